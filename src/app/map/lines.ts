import type { Layer } from '@deck.gl/core';
import { PathLayer, type PathLayerProps } from '@deck.gl/layers';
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

/** How much wider than its line the dark casing is, its opacity from 0 to 255, and any other props for deck.gl. */
type LineStyle = { casingPx?: number; casingAlpha?: number } & Partial<PathLayerProps<Line>>;

/** Lines on a dark casing, so that they show on any colours. They are drawn in front of the terrain. */
export function casedLines(id: string, lines: readonly Line[], is3d: boolean, style: LineStyle = {}): Layer[] {
  const { casingPx = 2.5, casingAlpha = 255, ...props } = style;
  return [casingPx, 0].map(
    (extraPx) =>
      new PathLayer<Line>({
        id: `${id}-${extraPx}-${is3d}`,
        data: lines,
        getPath: ({ path }) => path,
        getColor: ({ colour }) => (extraPx ? [...INK, casingAlpha] : colour),
        getWidth: ({ widthPx }) => widthPx + extraPx,
        widthUnits: 'pixels',
        jointRounded: true,
        billboard: is3d,
        parameters: { depthCompare: 'always', depthWriteEnabled: false },
        ...props,
      }),
  );
}
