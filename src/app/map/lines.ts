import type { Layer } from '@deck.gl/core';
import { PathLayer } from '@deck.gl/layers';
import { unwrapLon } from '../../geo/grid';
import { bearingDeg, destination, distanceM, type LatLon } from '../../geo/sphere';
import type { MapPosition } from '../state/map-content';

export type Rgb = [number, number, number];

export const INK: Rgb = [16, 22, 31];
export const WHITE: Rgb = [255, 255, 255];
/** Okabe and Ito's orange and vermilion. */
export const AMBER: Rgb = [230, 159, 0];
export const VERMILION: Rgb = [213, 60, 0];

export interface Line {
  path: MapPosition[];
  colour: Rgb;
  widthPx: number;
}

/** The place a share of the way along the great circle, with a longitude that runs on across 180°. */
export function placeAlong(from: LatLon, to: LatLon, share: number): LatLon {
  const { lat, lon } = destination(from, bearingDeg(from, to), share * distanceM(from, to));
  return { lat, lon: unwrapLon(lon, from.lon) };
}

/** Lines with a dark edge, so that they read on any colours, and in front of the terrain. */
export function casedLines(id: string, lines: readonly Line[], is3d: boolean): Layer[] {
  return [2.5, 0].map(
    (edgePx) =>
      new PathLayer<Line>({
        id: `${id}-${edgePx}-${is3d}`,
        data: lines,
        getPath: ({ path }) => path,
        getColor: ({ colour }) => (edgePx ? INK : colour),
        getWidth: ({ widthPx }) => widthPx + edgePx,
        widthUnits: 'pixels',
        jointRounded: true,
        billboard: is3d,
        parameters: { depthCompare: 'always', depthWriteEnabled: false },
      }),
  );
}
