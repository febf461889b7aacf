import { DEGREES_PER_RADIAN } from '../../../core/math';
import { GreatCircleOffsets } from '../../../geo/offsets';
import { packDirection, packLoss } from '../packed-loss';
import { columnSpans, nearestRay, type RadialGrid, type RadialRange } from '../radial-grid';
import type { RaySolver } from './ray-solver';

/** The cells of a range of rays, as one linked list for each ray. */
interface CellsByRay {
  count: number;
  /** `heads` has each ray's first cell, and `next` each cell's successor on its ray. −1 ends a list. */
  heads: Int32Array;
  next: Int32Array;
  index: Int32Array;
  distanceM: Float64Array;
  azimuthRad: Float64Array;
}

function findCells(radials: RadialGrid, range: RadialRange): CellsByRay {
  const { lefts, rights } = columnSpans(radials, range);
  const { columns, rows, radiusM } = radials;
  const capacity = lefts.reduce((sum, left, row) => sum + Math.max(rights[row] - left + 1, 0), 0);
  const heads = new Int32Array(range.end - range.first).fill(-1);
  const [next, index] = [new Int32Array(capacity), new Int32Array(capacity)];
  const [distanceM, azimuthRad] = [new Float64Array(capacity), new Float64Array(capacity)];
  const [sinHalfLon, cosHalfLon] = [new Float64Array(columns), new Float64Array(columns)];
  for (let column = 0; column < columns; column++) {
    sinHalfLon[column] = Math.sin((radials.firstLonRad + column * radials.stepLonRad) / 2);
    cosHalfLon[column] = Math.sqrt(1 - sinHalfLon[column] ** 2);
  }
  const offsets = new GreatCircleOffsets(radials.sinLat, radials.cosLat);
  let count = 0;
  for (let row = 0; row < rows; row++) {
    const sinHalfLat = Math.sin((radials.firstLatRad - row * radials.stepLatRad) / 2);
    const cosHalfLat = Math.sqrt(1 - sinHalfLat * sinHalfLat);
    for (let column = lefts[row]; column <= rights[row]; column++) {
      offsets.solveInverse(sinHalfLat, cosHalfLat, sinHalfLon[column], cosHalfLon[column]);
      const ray = nearestRay(radials, offsets.azimuthRad) - range.first;
      if (offsets.distanceM > radiusM || ray < 0 || ray >= heads.length) continue;
      index[count] = row * columns + column;
      distanceM[count] = offsets.distanceM;
      azimuthRad[count] = offsets.azimuthRad;
      next[count] = heads[ray];
      heads[ray] = count++;
    }
  }
  return { count, heads, next, index, distanceM, azimuthRad };
}

function solveCells(
  ray: RaySolver,
  head: number,
  { next, index, distanceM, azimuthRad }: CellsByRay,
  words: Int32Array,
): void {
  for (let cell = head; cell >= 0; cell = next[cell]) {
    ray.distanceM = distanceM[cell];
    ray.solveReceiver();
    const reflection = ray.clutter?.strongerReflection;
    const leavesRad = reflection ? reflection.azimuthRad : azimuthRad[cell];
    words[3 * cell] = index[cell];
    words[3 * cell + 1] = packLoss(ray.curveDb + ray.terrainDb + ray.clutterDb + ray.calibrationDb, ray.status);
    words[3 * cell + 2] = packDirection(leavesRad * DEGREES_PER_RADIAN, ray.elevationDeg);
  }
}

/** Returns three words for each cell of the range: its index in the grid, its packed loss and its packed direction. */
export function sweepRadials(ray: RaySolver, radials: RadialGrid, range: RadialRange): Int32Array {
  const cells = findCells(radials, range);
  const words = new Int32Array(3 * cells.count);
  for (const [i, head] of cells.heads.entries()) {
    if (head < 0) continue;
    ray.cast((2 * Math.PI * (range.first + i)) / radials.rays);
    solveCells(ray, head, cells, words);
  }
  return words;
}
