import { DEGREES_PER_RADIAN } from '../../../core/math';
import { Offsets } from '../../../geo/offsets';
import { packDirection, packLoss } from '../packed-loss';
import { type Fan, nearestRay, type Wedge, wedgeSpans } from '../radial-grid';
import type { Ray } from './ray-solver';

/** A wedge's cells, chained ray by ray. */
interface Cells {
  count: number;
  /** For each ray of the wedge its first cell, and for each cell the next of its ray; −1 ends a chain. */
  heads: Int32Array;
  next: Int32Array;
  index: Int32Array;
  distanceM: Float64Array;
  azimuthRad: Float64Array;
}

function findCells(fan: Fan, wedge: Wedge): Cells {
  const { lefts, rights } = wedgeSpans(fan, wedge);
  const { columns, rows, radiusM } = fan;
  const room = lefts.reduce((sum, left, row) => sum + Math.max(rights[row] - left + 1, 0), 0);
  const heads = new Int32Array(wedge.end - wedge.first).fill(-1);
  const [next, index] = [new Int32Array(room), new Int32Array(room)];
  const [distanceM, azimuthRad] = [new Float64Array(room), new Float64Array(room)];
  const [sinHalfLon, cosHalfLon] = [new Float64Array(columns), new Float64Array(columns)];
  for (let column = 0; column < columns; column++) {
    sinHalfLon[column] = Math.sin((fan.firstLonRad + column * fan.stepLonRad) / 2);
    cosHalfLon[column] = Math.sqrt(1 - sinHalfLon[column] ** 2);
  }
  const offsets = new Offsets(fan.sinLat, fan.cosLat);
  let count = 0;
  for (let row = 0; row < rows; row++) {
    const sinHalfLat = Math.sin((fan.firstLatRad - row * fan.stepLatRad) / 2);
    const cosHalfLat = Math.sqrt(1 - sinHalfLat * sinHalfLat);
    for (let column = lefts[row]; column <= rights[row]; column++) {
      offsets.measure(sinHalfLat, cosHalfLat, sinHalfLon[column], cosHalfLon[column]);
      const ray = nearestRay(fan, offsets.azimuthRad) - wedge.first;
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

function receiveChain(ray: Ray, head: number, { next, index, distanceM, azimuthRad }: Cells, words: Int32Array): void {
  for (let cell = head; cell >= 0; cell = next[cell]) {
    ray.distanceM = distanceM[cell];
    ray.receive();
    const reflection = ray.clutter?.strongerReflection;
    const leavesRad = reflection ? reflection.azimuthRad : azimuthRad[cell];
    words[3 * cell] = index[cell];
    words[3 * cell + 1] = packLoss(ray.curveDb + ray.terrainDb + ray.clutterDb + ray.calibrationDb, ray.status);
    words[3 * cell + 2] = packDirection(leavesRad * DEGREES_PER_RADIAN, ray.elevationDeg);
  }
}

/** Three words for each cell of the wedge: its index in the field, then the field's two. */
export function sweepWedge(ray: Ray, fan: Fan, wedge: Wedge): Int32Array {
  const cells = findCells(fan, wedge);
  const words = new Int32Array(3 * cells.count);
  for (const [i, head] of cells.heads.entries()) {
    if (head < 0) continue;
    ray.cast((2 * Math.PI * (wedge.first + i)) / fan.rays);
    receiveChain(ray, head, cells, words);
  }
  return words;
}
