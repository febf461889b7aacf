import { transfer } from 'comlink';
import { clamp, RADIANS_PER_DEGREE } from '../../core/math';
import { type Bounds, cellCentre, type Raster } from '../../geo/grid';
import { METRES_PER_DEGREE } from '../../geo/sphere';
import type { DataSource, TerrainSettings } from '../../terrain/surface';
import type { WorkerContext } from './context';

/** Terrain with its shaded relief: 1 is darkest, 128 level, 255 brightest and 0 missing. */
export interface Relief {
  elevation: Raster;
  shade: Uint8Array;
  lowestM: number;
  highestM: number;
  sources: DataSource[];
}

interface ReliefRequest {
  bounds: Bounds;
  resolutionM: number;
  settings: TerrainSettings;
}

/** The relief is for looking at, so it needs no more posts than a screen has pixels. */
const MAX_POSTS_ACROSS = 1600;

/** Shading for a sun in the north-west, scaled to this area's slopes so that plains show their folds too. */
function hillshade({ grid, values }: Raster): Uint8Array {
  const { columns, rows } = grid;
  const slopes = new Float32Array(values.length);
  let [sumOfSquares, count] = [0, 0];
  for (let row = 0; row < rows; row++) {
    const northM = grid.stepLat * METRES_PER_DEGREE;
    const eastM = grid.stepLon * METRES_PER_DEGREE * Math.cos(cellCentre(grid, 0, row).lat * RADIANS_PER_DEGREE);
    for (let column = 0, i = row * columns; column < columns; column++, i++) {
      const across = values[column + 1 < columns ? i + 1 : i] - values[column > 0 ? i - 1 : i];
      const down = values[row + 1 < rows ? i + columns : i] - values[row > 0 ? i - columns : i];
      slopes[i] = (across / eastM + down / northM) / (2 * Math.SQRT2) || 0;
      sumOfSquares += slopes[i] ** 2;
      count += slopes[i] ? 1 : 0;
    }
  }
  const fullSlope = 3 * clamp(Math.sqrt(sumOfSquares / count) || 0, 0.04, 0.4);
  const shade = new Uint8Array(values.length);
  for (let i = 0; i < shade.length; i++) {
    if (!Number.isNaN(values[i])) shade[i] = Math.round(128 + 127 * Math.tanh(slopes[i] / fullSlope));
  }
  return shade;
}

/** The terrain of an area with its shaded relief; undefined where none is known. */
export async function relief(
  { bounds, resolutionM, settings }: ReliefRequest,
  { terrain, task }: WorkerContext,
): Promise<Relief | undefined> {
  const widthDeg = (bounds.east - bounds.west) * Math.cos(((bounds.north + bounds.south) / 2) * RADIANS_PER_DEGREE);
  const coarsestM = (Math.max(widthDeg, bounds.north - bounds.south) * METRES_PER_DEGREE) / MAX_POSTS_ACROSS;
  const spacingM = Math.max(resolutionM, coarsestM);
  const { elevation, sources } = await (await terrain()).surface(bounds, spacingM, settings, task);
  let [lowestM, highestM] = [Infinity, -Infinity];
  for (const heightM of elevation.values) {
    if (heightM < lowestM) lowestM = heightM;
    if (heightM > highestM) highestM = heightM;
  }
  if (lowestM > highestM) return undefined;
  const shade = hillshade(elevation);
  return transfer({ elevation, shade, lowestM, highestM, sources }, [elevation.values.buffer, shade.buffer]);
}
