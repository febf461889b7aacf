import type { Layer } from '@deck.gl/core';
import type { Raster } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';
import type { Legend } from '../../layers/legend';
import type { MapViewKind } from './map';

export type MapPosition = [lon: number, lat: number, z: number];

/** What code that draws on the map needs to know of it. The same object is passed until any of this changes. */
export interface MapScene {
  view: MapViewKind;
  theme: 'light' | 'dark';
  /** For deck.gl: `altitudeM` above sea level, else on the ground. The height is dropped outside the 3D view. */
  position(place: LatLon, altitudeM?: number): MapPosition;
  /** Height of the terrain on screen; NaN where there is none. */
  groundM(place: LatLon): number;
}

/** A grid of values, coloured on the GPU, and draped on the terrain in 3D. */
export interface ColouredRaster {
  raster: Raster;
  legend: Legend;
  opacity: number;
  /** Hatches the cells whose `flags` have `bit` set. */
  hatched?: { flags: Uint8Array; bit: number };
  /** Draws a line where `values`, on the same grid, cross `level`. */
  contour?: { values: Float32Array; level: number };
}

/** The lobe of a sector, drawn from its pin. It has a handle for turning while the pin is selected. */
export interface PinBeam {
  label: string;
  azimuthDeg: number;
  /** 360 draws a ring. */
  widthDeg: number;
  colour: string;
  dimmed?: boolean;
  onTurn?(azimuthDeg: number): void;
}

/** A labelled marker that pointer and keyboard can move. Where pins crowd, most are drawn as plain dots. */
export interface Pin {
  id: string;
  label: string;
  place: LatLon;
  /** For the 3D view, where the pin then stands on a mast. */
  heightAboveGroundM?: number;
  /** A `point` is smaller than a site, which is the default. An `offer` is a button that shows its label. */
  kind?: 'site' | 'point' | 'offer';
  selected?: boolean;
  dimmed?: boolean;
  beams?: readonly PinBeam[];
  onSelect?(): void;
  /** Called all through a drag, which is one gesture. */
  onMove?(place: LatLon): void;
  onDelete?(): void;
}

/** What a mode or a tool puts on the map. Each function runs again when a store that it passed to `watch` changes. */
export interface MapContent {
  /** A tool's takes the place of the mode's, legend and all. */
  raster?(): ColouredRaster | undefined;
  /** Make new layer objects on each call, with ids of your own; keep their `data` the same while it is. */
  layers?(scene: MapScene): Layer[];
  /** As `layers`, but under the raster. Give each layer `beforeId`, which keeps it under the base map's lines. */
  underlay?(scene: MapScene, beforeId: string | undefined): Layer[];
  pins?(scene: MapScene): Pin[];
  /** A tool that has this takes the clicks from the mode. `pin` is the one that was hit, if any. */
  onMapClick?(place: LatLon, pin?: Pin): void;
}
