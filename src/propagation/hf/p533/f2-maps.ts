import { mix } from '../../../core/math';
import type { LatLon } from '../../../geo/sphere';
import { type HfCoefficients, LIMITS_PER_MAP, MAP_ROWS } from '../coefficients';
import { LATTICE_COLUMNS, LATTICE_NODES, LatticeCell, magneticLattice, nodeLatRad, nodeLonRad } from './lattice';

/** foF2, M(3000)F2, foE and absorption stop rising here. P.533-14 §3.4. */
export const MAX_EFFECTIVE_SSN = 160;

/** Powers of the sine of modified dip in the CCIR series of foF2, by order in longitude. M(3000)F2 has fewer. */
export const POWERS_BY_ORDER = [12, 12, 9, 5, 2, 1, 1, 1, 1];
const SPATIAL_TERMS = 76;
/** A day is a Fourier series: the mean, then sine and cosine of each harmonic. Each is padded to whole vec4s. */
const FOF2_HARMONICS = 6;
const M3000_HARMONICS = 4;
const M3000_START = 16;
export const DAY_SIZE = 28;
/** The CPU's lattice has no padding. */
const FOF2_SIZE = 2 * FOF2_HARMONICS + 1;
const NODE_SIZE = FOF2_SIZE + 2 * M3000_HARMONICS + 1;

/** For each spatial term of the CCIR maps (ITU-R P.1239 §2), its part of the day's series, at one sunspot number. */
export function f2Series(
  coefficients: HfCoefficients,
  ssn: number,
  foF2OverrideMHz: number | null,
  foF2Map: 'foF2Ccir' | 'foF2Ursi' = 'foF2Ccir',
): Float32Array {
  const series = new Float32Array(SPATIAL_TERMS * DAY_SIZE);
  const activity = ssn / 100;
  const add = (map: Float32Array, row: number, start: number): void => {
    const limits = coefficients.termLimits.subarray(row * LIMITS_PER_MAP, (row + 1) * LIMITS_PER_MAP);
    const times = 2 * limits[LIMITS_PER_MAP - 1] + 1;
    let term = 0;
    let first = 0;
    for (const [order, powers] of POWERS_BY_ORDER.entries()) {
      for (let slot = first; term <= limits[order]; term++, slot++) {
        for (let time = 0; time < times; time++) {
          const i = term * times + time;
          series[slot * DAY_SIZE + start + time] = mix(map[i], map[map.length / 2 + i], activity);
        }
      }
      first += order === 0 ? powers : 2 * powers;
    }
  };
  if (foF2OverrideMHz === null) add(coefficients[foF2Map], MAP_ROWS.foF2, 0);
  else series[0] = foF2OverrideMHz;
  add(coefficients.m3000, MAP_ROWS.m3000, M3000_START);
  return series;
}

/** For each UTC hour, what multiplies each entry of a day's series. The angle is 15° × hour − 180°. */
const TIME_TERMS = Float64Array.from({ length: 24 * M3000_START }, (_, i) => {
  const slot = i % M3000_START;
  const angle = Math.ceil(slot / 2) * (Math.floor(i / M3000_START) / 12 - 1) * Math.PI;
  return slot % 2 === 1 ? Math.sin(angle) : Math.cos(angle);
});

/** The series at one hour, and twelve hours later, when its odd harmonics have changed sign. */
function sumDay(day: Float64Array, start: number, harmonics: number, hour: number, hourly: Float64Array): void {
  let even = day[start];
  let odd = 0;
  for (let i = 1, t = hour * M3000_START + 1; i < 2 * harmonics; i += 4, t += 4) {
    odd += day[start + i] * TIME_TERMS[t] + day[start + i + 1] * TIME_TERMS[t + 1];
    even += day[start + i + 2] * TIME_TERMS[t + 2] + day[start + i + 3] * TIME_TERMS[t + 3];
  }
  hourly[hour] = even + odd;
  hourly[(hour + 12) % 24] = even - odd;
}

/** foF2 and M(3000)F2 of one month and sunspot number. A lattice node is summed when it is first needed. */
export class F2Maps {
  /** By UTC hour, at the place last moved to; `findHour` and `findDay` fill them. */
  readonly foF2MHz = new Float64Array(24);
  readonly m3000 = new Float64Array(24);
  private used: Float32Array | undefined;
  private readonly series = new Float64Array(SPATIAL_TERMS * NODE_SIZE);
  private readonly nodes = new Float32Array(LATTICE_NODES * NODE_SIZE);
  private readonly isSummed = new Uint8Array(LATTICE_NODES);
  private readonly terms = new Float64Array(SPATIAL_TERMS);
  private readonly day = new Float64Array(NODE_SIZE);
  private readonly cell = new LatticeCell();

  use(series: Float32Array): void {
    if (series === this.used) return;
    this.used = series;
    for (let term = 0; term < SPATIAL_TERMS; term++) {
      const day = series.subarray(term * DAY_SIZE);
      this.series.set(day.subarray(0, FOF2_SIZE), term * NODE_SIZE);
      this.series.set(day.subarray(M3000_START, M3000_START + NODE_SIZE - FOF2_SIZE), term * NODE_SIZE + FOF2_SIZE);
    }
    this.isSummed.fill(0);
  }

  /** `mirrored` exchanges the nodes' weights in the south and the west, as the ITU's program does. */
  moveTo(place: LatLon, mirrored: boolean): void {
    const { cell, nodes, day } = this;
    cell.moveTo(place);
    const north = mirrored && place.lat < 0 ? 1 - cell.north : cell.north;
    const east = mirrored && place.lon < 0 ? 1 - cell.east : cell.east;
    const southWest = this.nodeStart(cell.node);
    const southEast = this.nodeStart(cell.node + 1);
    const northWest = this.nodeStart(cell.node + LATTICE_COLUMNS);
    const northEast = this.nodeStart(cell.node + LATTICE_COLUMNS + 1);
    const northEastWeight = north * east;
    const northWestWeight = north - northEastWeight;
    const southEastWeight = east - northEastWeight;
    const southWestWeight = 1 - north - southEastWeight;
    for (let i = 0; i < NODE_SIZE; i++) {
      day[i] =
        nodes[southWest + i] * southWestWeight +
        nodes[southEast + i] * southEastWeight +
        nodes[northWest + i] * northWestWeight +
        nodes[northEast + i] * northEastWeight;
    }
  }

  findHour(hourUtc: number): void {
    sumDay(this.day, 0, FOF2_HARMONICS, hourUtc, this.foF2MHz);
    sumDay(this.day, FOF2_SIZE, M3000_HARMONICS, hourUtc, this.m3000);
  }

  findDay(): void {
    for (let hour = 0; hour < 12; hour++) this.findHour(hour);
  }

  private nodeStart(node: number): number {
    if (this.isSummed[node] === 0) this.sumNode(node);
    return node * NODE_SIZE;
  }

  private sumNode(node: number): void {
    const { terms, nodes } = this;
    const column = node % LATTICE_COLUMNS;
    const cosLat = Math.cos(nodeLatRad((node - column) / LATTICE_COLUMNS));
    const lon = nodeLonRad(column);
    spatialTerms(terms, magneticLattice().sinModifiedDip[node], cosLat * Math.cos(lon), cosLat * Math.sin(lon));
    sumTerms(terms, this.series, 0, nodes, node * NODE_SIZE);
    sumTerms(terms, this.series, NODE_SIZE / 2, nodes, node * NODE_SIZE + NODE_SIZE / 2);
    this.isSummed[node] = 1;
  }
}

/** Half of a node's entries, from `first` on. Eleven sums in one pass stay in the processor's registers. */
function sumTerms(terms: Float64Array, series: Float64Array, first: number, nodes: Float32Array, start: number): void {
  // biome-ignore format: a row of sums
  let a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0, i = 0, j = 0, k = 0;
  for (let term = 0, at = first; term < SPATIAL_TERMS; term++, at += NODE_SIZE) {
    const value = terms[term];
    a += value * series[at];
    b += value * series[at + 1];
    c += value * series[at + 2];
    d += value * series[at + 3];
    e += value * series[at + 4];
    f += value * series[at + 5];
    g += value * series[at + 6];
    h += value * series[at + 7];
    i += value * series[at + 8];
    j += value * series[at + 9];
    k += value * series[at + 10];
  }
  nodes[start] = a;
  nodes[start + 1] = b;
  nodes[start + 2] = c;
  nodes[start + 3] = d;
  nodes[start + 4] = e;
  nodes[start + 5] = f;
  nodes[start + 6] = g;
  nodes[start + 7] = h;
  nodes[start + 8] = i;
  nodes[start + 9] = j;
  nodes[start + 10] = k;
}

/** sinᵠ(modified dip) · cosᵐ(lat) · cos or sin(m lon), the last two factors being the parts of (x + iy)ᵐ. */
function spatialTerms(terms: Float64Array, sinModifiedDip: number, x: number, y: number): void {
  let real = 1;
  let imaginary = 0;
  let term = 0;
  for (let order = 0; order < POWERS_BY_ORDER.length; order++) {
    for (let q = 0, power = 1; q < POWERS_BY_ORDER[order]; q++, power *= sinModifiedDip) {
      terms[term++] = power * real;
      if (order > 0) terms[term++] = power * imaginary;
    }
    const nextReal = real * x - imaginary * y;
    imaginary = imaginary * x + real * y;
    real = nextReal;
  }
}
