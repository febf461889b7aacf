import { mix } from '../../../core/math';
import { antennaGainDbi, type GainTable } from '../antennas/gain-table';
import { fastDbFromPower } from '../decibels';
import { EARTH_RADIUS_KM, SpherePoint } from '../great-circle';
import { fastMax } from '../lookup-table';
import { polynomial } from '../polynomial';
import type { P533Band } from './band';
import {
  BLEND_TO_KM,
  FIRST_HOP,
  LAST_HOP,
  MID_PATH,
  NEAR_RX,
  NEAR_TX,
  type P533Circuit,
  P533ControlPoint,
} from './circuit';
import { ABSORBING_KM, Hop, MAX_HOP_KM, maxHopKm } from './hop';
import { type P533Path, sharedF2Maps } from './path';

/** Ly of P.533-14 §5.3: what the other terms leave out. */
export const LONG_PATH_LOSS_DB = -0.17;
const MIRROR_KM = 300;
/** fM takes the fewest equal hops of up to 4000 km, and one more if they leave below 3°; fL takes hops of 3000 km. */
const MAX_MUF_HOP_KM = maxHopKm(MIRROR_KM);
const MAX_ABSORBED_HOP_KM = 3000;
const MAX_HOPS = Math.ceil((2 * Math.PI * EARTH_RADIUS_KM) / MAX_ABSORBED_HOP_KM);
const MAX_FOCUSING_DB = 15;
/** By this much an hour fL falls after sunset. */
const EVENING_DECAY = 0.7945;
const MAX_ELEVATION_DEG = 8;

/** fD of P.533-14 §5.3.1 over the hop length in thousands of kilometres, highest power first. */
export const HOP_FACTOR = Float64Array.of(
  -2.4007463749479e-3,
  25.8520201885984e-3,
  -92.4986988833091e-3,
  102.342990689362e-3,
  22.0776941764705e-3,
  87.4376851991085e-3,
  29.1996868566837e-3,
  0,
);

/** The winter-anomaly factor Aw at 60° north, by month. The south has it six months later. */
export const WINTER_ANOMALIES = Float64Array.of(0.3, 0.15, 0.03, 0, 0, 0, 0, 0, 0, 0.03, 0.15, 0.3);

/** Aw of P.533-14 table 5. */
function winterAnomaly(month: number, lat: number): number {
  return WINTER_ANOMALIES[lat < 0 ? (month + 5) % 12 : month - 1] * Math.max(1 - Math.abs(Math.abs(lat) - 60) / 30, 0);
}

/** The lowest whole degree from 0° to 8° at which an antenna gains most. P.533-14 §5.3 and §6. */
export function bestLowElevationDeg(antenna: GainTable, bearingDeg: number): number {
  let bestDeg = 0;
  let bestDbi = Number.NEGATIVE_INFINITY;
  for (let elevationDeg = 0; elevationDeg <= MAX_ELEVATION_DEG; elevationDeg++) {
    const gainDbi =
      antenna.azimuths === 1 ? antenna.gainsDbi[elevationDeg] : antennaGainDbi(antenna, bearingDeg, elevationDeg);
    if (gainDbi > bestDbi) {
      bestDbi = gainDbi;
      bestDeg = elevationDeg;
    }
  }
  return bestDeg;
}

/** The field strength of P.533-14 §5.3, which sets the frequency between an upper and a lower reference. */
export class LongPathModel {
  private readonly hop = new Hop();
  private readonly crossings = new Float64Array(4 * MAX_HOPS);
  private readonly start = new SpherePoint();
  /** A quarter of the way round the earth. */
  private readonly ahead = new SpherePoint();
  private readonly blendEnds = [new P533ControlPoint(), new P533ControlPoint()];
  private readonly hourly = new Float64Array(24);
  /** Set by `findEndMuf`. */
  private basicMufMHz = Number.NaN;

  constructor(private readonly path: P533Path) {}

  /** All that does not depend on frequency. Beyond the blend that includes the path's MUFs and control points. */
  prepare(circuit: P533Circuit): void {
    const { distanceKm, points, long } = circuit;
    const { path, hop } = this;
    const isBeyondBlend = distanceKm > BLEND_TO_KM;
    const minHops = Math.ceil(distanceKm / MAX_HOP_KM);
    const hops = distanceKm / minHops > MAX_MUF_HOP_KM ? minHops + 1 : minHops;
    const hopKm = distanceKm / hops;
    const first = isBeyondBlend ? points[FIRST_HOP] : this.blendEnds[0];
    const last = isBeyondBlend ? points[LAST_HOP] : this.blendEnds[1];
    const hopFactor = polynomial(HOP_FACTOR, hopKm / 1000);
    const meridional = path.meridionalFraction(path.angle / 2);
    path.placeControlPoint(first, hopKm / 2);
    long.txCorrection = this.findEndMuf(first, hopFactor, meridional);
    const firstMHz = this.basicMufMHz;
    path.placeControlPoint(last, distanceKm - hopKm / 2);
    long.rxCorrection = this.findEndMuf(last, hopFactor, meridional);
    const lastMHz = this.basicMufMHz;
    hop.setGeometry(path.angle / hops, MIRROR_KM);
    long.slantKm = hops * hop.slantKm;
    long.freeSpaceDbuVm = 139.6 - 2 * fastDbFromPower(long.slantKm);
    long.focusingDb = Math.min(fastDbFromPower(path.angle / Math.abs(Math.sin(path.angle))), MAX_FOCUSING_DB);
    long.gyroMHz = (first.gyroMHz + last.gyroMHz) / 2;
    long.upperMHz = Math.min(long.txCorrection * firstMHz, long.rxCorrection * lastMHz);
    long.lowerMHz = this.lowerReferenceMHz(circuit);
    if (isBeyondBlend) this.setPathMufs(circuit, Math.min(firstMHz, lastMHz), firstMHz < lastMHz ? first : last);
  }

  /** Finds the basic MUF at a control point, and returns K, which the course of the whole day decides. §5.3.1. */
  private findEndMuf(point: P533ControlPoint, hopFactor: number, meridional: number): number {
    const { ionosphere } = this.path;
    const { hourly } = this;
    const maps = sharedF2Maps(ionosphere);
    maps.moveTo(point, ionosphere.referenceQuirks);
    maps.findDay();
    let minMHz = Number.POSITIVE_INFINITY;
    for (let hour = 0; hour < 24; hour++) {
      const foF2MHz = maps.foF2MHz[hour];
      hourly[hour] = mix(foF2MHz + point.gyroMHz / 2, 1.1 * foF2MHz * maps.m3000[hour], hopFactor);
      if (hourly[hour] < minMHz) minMHz = hourly[hour];
    }
    point.foF2MHz = maps.foF2MHz[ionosphere.hourUtc];
    point.m3000 = maps.m3000[ionosphere.hourUtc];
    this.basicMufMHz = hourly[ionosphere.hourUtc];
    const noonMHz = hourly[((12 - point.lon / 15) | 0) % 24];
    const nowOverNoon = this.basicMufMHz / noonMHz;
    const minOverNoon = minMHz / noonMHz;
    const w = mix(0.1, 0.2, meridional);
    const x = mix(1.2, 0.2, meridional);
    const y = mix(0.6, 0.4, meridional);
    return 1.2 + w * nowOverNoon + x * (1 / Math.cbrt(nowOverNoon) - 1) + y * minOverNoon * minOverNoon;
  }

  /** fL of §5.3.2, from the sunlight where the path passes 90 km. */
  private lowerReferenceMHz({ distanceKm, points, long }: P533Circuit): number {
    const { path, hop, hourly } = this;
    const { month, ssn, hourUtc } = path.ionosphere;
    const hops = Math.ceil(distanceKm / MAX_ABSORBED_HOP_KM);
    hop.setGeometry(path.angle / hops, MIRROR_KM);
    this.sumSunlight(hops);
    const scale = (1 + 0.009 * ssn) / (hop.cosIncidence(ABSORBING_KM) * Math.log(9.5e6 / long.slantKm));
    const winter = 1 + winterAnomaly(month, points[MID_PATH].lat);
    const nightMHz = Math.sqrt(distanceKm / 3000);
    for (let hour = 0; hour < 24; hour++)
      hourly[hour] = fastMax((5.3 * Math.sqrt(scale * hourly[hour]) - long.gyroMHz) * winter, nightMHz);
    // Absorption outlasts the sun: the day's first fall through twice the night value is drawn out over four hours.
    for (let dusk = 0; dusk < 24; dusk++) {
      const beforeMHz = hourly[(dusk + 23) % 24];
      if (beforeMHz < 2 * nightMHz || hourly[dusk] > 2 * nightMHz) continue;
      const fraction = (2 * nightMHz - hourly[dusk]) / (beforeMHz - hourly[dusk]);
      hourly[dusk] = EVENING_DECAY * beforeMHz * mix(EVENING_DECAY, 1, fraction);
      for (let hour = dusk + 1; hour < dusk + 4; hour++)
        hourly[hour % 24] = Math.max(hourly[hour % 24], EVENING_DECAY * hourly[(hour - 1) % 24]);
      break;
    }
    return hourly[hourUtc];
  }

  /** Σ √cos χ over the sunlit crossings, for each hour. */
  private sumSunlight(hops: number): void {
    const { path, start, ahead, crossings, hourly } = this;
    const { hourlySun } = path.ionosphere;
    this.hop.findCrossings(hops, crossings);
    path.pointAlong(start, 1, 0);
    path.pointAlong(ahead, 0, 1);
    for (let hour = 0; hour < 24; hour++) {
      // The sun as seen in the plane of the path.
      const x = hourlySun[3 * hour];
      const y = hourlySun[3 * hour + 1];
      const z = hourlySun[3 * hour + 2];
      const atStart = start.x * x + start.y * y + start.z * z;
      const atAhead = ahead.x * x + ahead.y * y + ahead.z * z;
      let sum = 0;
      for (let i = 0; i < 4 * hops; i += 2) {
        const cosZenith = crossings[i] * atStart + crossings[i + 1] * atAhead;
        // Twice the sunlit part, without a branch that the processor would mispredict.
        sum += Math.sqrt(cosZenith + Math.abs(cosZenith));
      }
      hourly[hour] = sum * Math.SQRT1_2;
    }
  }

  /** The outer control points become the places where the first and the last hop of fL rise through 90 km. */
  private setPathMufs(circuit: P533Circuit, basicMufMHz: number, weakerEnd: P533ControlPoint): void {
    const { path, crossings } = this;
    const { distanceKm, points, long } = circuit;
    const firstKm = EARTH_RADIUS_KM * Math.asin(crossings[1]);
    path.placeControlPoint(points[NEAR_TX], firstKm);
    const hopKm = distanceKm / Math.ceil(distanceKm / MAX_ABSORBED_HOP_KM);
    path.placeControlPoint(points[NEAR_RX], firstKm + distanceKm - hopKm);
    path.findDeciles(circuit, weakerEnd);
    circuit.dmaxKm = MAX_HOP_KM;
    circuit.basicMufMHz = basicMufMHz;
    circuit.muf50MHz = basicMufMHz;
    circuit.muf90MHz = basicMufMHz * circuit.lowerDecile;
    circuit.muf10MHz = basicMufMHz * circuit.upperDecile;
    circuit.operationalMufMHz = long.upperMHz;
    circuit.operationalMuf90MHz = long.upperMHz * circuit.lowerDecile;
    circuit.operationalMuf10MHz = long.upperMHz * circuit.upperDecile;
  }

  /** P.533-14 §5.3.3. */
  solve({ long, txBearingDeg }: P533Circuit, band: P533Band): void {
    const lower = (long.lowerMHz + long.gyroMHz) ** 2;
    const upper = (long.upperMHz + long.gyroMHz) ** 2;
    const wave = (band.frequencyMHz + long.gyroMHz) ** 2;
    long.frequencyFactor = 1 - (upper / (upper + lower)) * (lower / wave + wave / upper);
    long.txGainDbi = antennaGainDbi(band.txAntenna, txBearingDeg, bestLowElevationDeg(band.txAntenna, txBearingDeg));
    long.fieldDbuVm =
      long.freeSpaceDbuVm * long.frequencyFactor -
      30 +
      band.powerDbKw +
      long.txGainDbi +
      long.focusingDb -
      LONG_PATH_LOSS_DB;
  }
}
