import { mix, wrap } from '../../../core/math';
import type { LatLon } from '../../../geo/sphere';
import { antennaGainDbi } from '../antennas/gain-table';
import { EARTH_RADIUS_KM } from '../great-circle';
import { findNoise, NoiseSite } from '../noise';
import type { Band } from './band';
import { bestLowElevationDeg, LongPathModel } from './long-path';
import { END_POINTS_FROM_KM, findMufs } from './muf';
import { Path } from './path';
import { localHourOf } from './quirks';
import { findSnr } from './reliability';
import { ShortPathModel } from './short-path';
import type { Sky } from './sky';
import { BLEND_FROM_KM, BLEND_TO_KM, Circuit, MID_PATH, MODES, NEAR_RX, NEAR_TX, NO_SIGNAL_DB } from './state';

const END_POINT_KM = 1000;

/** P.533-14 §5.4 mixes the two fields as 10^(E/100). */
function blendedDbuVm({ shortFieldDbuVm, long, distanceKm }: Circuit): number {
  const share = (distanceKm - BLEND_FROM_KM) / (BLEND_TO_KM - BLEND_FROM_KM);
  const scale = Math.LN10 / 100;
  return Math.log(mix(Math.exp(shortFieldDbuVm * scale), Math.exp(long.fieldDbuVm * scale), share)) / scale;
}

/** ITU-R P.533-14 under one sky. `trace` a path once, `tune` it to each frequency, and read `circuit` after each. */
export class Solver {
  readonly circuit = new Circuit();
  private readonly path: Path;
  private readonly short: ShortPathModel;
  private readonly long: LongPathModel;
  private readonly noiseSite = new NoiseSite();

  constructor(readonly sky: Sky) {
    this.path = new Path(sky);
    this.short = new ShortPathModel(this.path);
    this.long = new LongPathModel(this.path);
  }

  /** The receiver's longitude is from −180 to 180. */
  trace(tx: LatLon, rx: LatLon, longPath: boolean): void {
    const { circuit, path, sky } = this;
    const { points, modes } = circuit;
    path.join(tx, rx, longPath);
    const distanceKm = path.angle * EARTH_RADIUS_KM;
    circuit.distanceKm = distanceKm;
    circuit.txBearingDeg = path.txBearingDeg;
    circuit.rxBearingDeg = path.rxBearingDeg;
    circuit.minEHops = 0;
    circuit.minF2Hops = 0;
    for (let i = 0; i < MODES; i++) modes[i].mufMHz = 0;
    for (let i = NEAR_TX; i <= NEAR_RX; i++) points[i].distanceKm = -1;
    path.place(points[MID_PATH], distanceKm / 2);
    if (distanceKm <= BLEND_TO_KM) this.traceShort();
    if (distanceKm > BLEND_FROM_KM) this.long.trace(circuit);
    this.noiseSite.moveTo(
      sky.data.coefficients,
      rx.lat,
      rx.lon,
      wrap(localHourOf(sky.conventions, sky.sunHour, rx.lon), 24),
    );
  }

  private traceShort(): void {
    const { circuit, path } = this;
    const { points, distanceKm } = circuit;
    path.sound(points[MID_PATH]);
    if (distanceKm >= END_POINTS_FROM_KM) {
      path.place(points[NEAR_TX], END_POINT_KM);
      path.sound(points[NEAR_TX]);
      path.place(points[NEAR_RX], distanceKm - END_POINT_KM);
      path.sound(points[NEAR_RX]);
    }
    findMufs(circuit, path);
    this.short.trace(circuit);
  }

  tune(band: Band): void {
    const { circuit } = this;
    const { distanceKm, rxBearingDeg } = circuit;
    circuit.dominant = -1;
    if (distanceKm <= BLEND_TO_KM) this.short.tune(circuit, band);
    if (distanceKm > BLEND_FROM_KM) {
      this.long.tune(circuit, band);
      circuit.dominant = -1;
      circuit.fieldDbuVm = distanceKm > BLEND_TO_KM ? circuit.long.fieldDbuVm : blendedDbuVm(circuit);
      circuit.rxElevationDeg = bestLowElevationDeg(band.rxAntenna, rxBearingDeg);
      circuit.rxGainDbi = antennaGainDbi(band.rxAntenna, rxBearingDeg, circuit.rxElevationDeg);
      circuit.receivedPowerDbw = circuit.fieldDbuVm + circuit.rxGainDbi + band.apertureDb;
    } else {
      const strongest = circuit.modes[Math.max(circuit.dominant, 0)];
      circuit.fieldDbuVm = circuit.shortFieldDbuVm;
      circuit.rxElevationDeg = circuit.dominant < 0 ? 0 : strongest.elevationDeg;
      circuit.rxGainDbi = circuit.dominant < 0 ? NO_SIGNAL_DB : strongest.rxGainDbi;
    }
    findNoise(circuit.noise, this.noiseSite, band.noise);
    findSnr(circuit, band.frequencyMHz);
  }
}
