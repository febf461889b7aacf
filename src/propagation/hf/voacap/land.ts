import { RADIANS_PER_DEGREE, wrap } from '../../../core/math';
import type { HfCoefficients } from '../coefficients';
import { SERIES_COLUMNS, SERIES_ROWS, sineSeries } from './series';

const NODES_ACROSS = 361;
/**
 * Interpolation between whole degrees misses the series by less than this: an eighth of the step squared, times the
 * sum of each term's size and its two harmonics squared.
 */
const MAX_INTERPOLATION_ERROR = 0.0621;

/** The series at whole degrees, summed when first needed. Every month has the same map. */
const nodes = new Float32Array(NODES_ACROSS * 182).fill(Number.NaN);

/**
 * The land-mass map, which is positive over land. The angles are degrees from the south pole and from Greenwich.
 * VOACAP's NOISY.
 */
export function landSeries({ landMap, mapTrends }: HfCoefficients, northDeg: number, eastDeg: number): number {
  const north = northDeg * RADIANS_PER_DEGREE;
  const cosHalfEast = Math.cos((eastDeg * RADIANS_PER_DEGREE) / 2);
  const waves = sineSeries(landMap, SERIES_ROWS - 1, SERIES_COLUMNS, cosHalfEast, Math.cos(north));
  return waves + mapTrends[0] + mapTrends[1] * north;
}

function fillNodes(coefficients: HfCoefficients, row: number, column: number): void {
  for (let north = row; north <= row + 1; north++) {
    for (let east = column; east <= column + 1; east++) {
      const index = north * NODES_ACROSS + east;
      if (Number.isNaN(nodes[index])) nodes[index] = landSeries(coefficients, north, east);
    }
  }
}

/** The sign of `landSeries`, interpolated from stored nodes except near a coast. VOACAP's GEOM. */
export function isLand(coefficients: HfCoefficients, latDeg: number, lonDeg: number): boolean {
  const northDeg = latDeg + 90;
  const eastDeg = wrap(lonDeg, 360);
  const row = Math.floor(northDeg);
  const column = Math.floor(eastDeg);
  fillNodes(coefficients, row, column);
  const i = row * NODES_ACROSS + column;
  const below = nodes[i] + (nodes[i + 1] - nodes[i]) * (eastDeg - column);
  const above = nodes[i + NODES_ACROSS] + (nodes[i + NODES_ACROSS + 1] - nodes[i + NODES_ACROSS]) * (eastDeg - column);
  const estimate = below + (above - below) * (northDeg - row);
  return (Math.abs(estimate) > MAX_INTERPOLATION_ERROR ? estimate : landSeries(coefficients, northDeg, eastDeg)) >= 0;
}
