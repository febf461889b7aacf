import { mix, wrap } from '../../../core/math';
import type { LatLon } from '../../../geo/sphere';
import { antennaGainDbi } from '../antennas/gain-table';
import { EARTH_RADIUS_KM } from '../great-circle';
import { findP372Noise, NoiseSite } from '../noise';
import type { P533Band, P533BandInputs } from './band';
import {
  BLEND_FROM_KM,
  BLEND_TO_KM,
  MID_PATH,
  MODE_COUNT,
  NEAR_RX,
  NEAR_TX,
  NO_SIGNAL_DB,
  P533Circuit,
} from './circuit';
import { localMeanHour, type P533Ionosphere } from './ionosphere';
import { bestLowElevationDeg, LongPathModel } from './long-path';
import { END_POINTS_FROM_KM, findP533Mufs } from './muf';
import { P533Path } from './path';
import { findSnr } from './reliability';
import { ShortPathModel } from './short-path';

const END_POINT_KM = 1000;

/** P.533-14 §5.4 mixes the two fields as 10^(E/100). */
function blendedDbuVm({ shortFieldDbuVm, long, distanceKm }: P533Circuit): number {
  const fraction = (distanceKm - BLEND_FROM_KM) / (BLEND_TO_KM - BLEND_FROM_KM);
  const scale = Math.LN10 / 100;
  return Math.log(mix(Math.exp(shortFieldDbuVm * scale), Math.exp(long.fieldDbuVm * scale), fraction)) / scale;
}

/** All the inputs of one circuit at one hour and frequency. */
export interface CircuitRequest {
  tx: LatLon;
  rx: LatLon;
  longPath: boolean;
  ionosphere: P533Ionosphere;
  band: P533BandInputs;
}

/** ITU-R P.533-14 at one hour. Call `preparePath` once, then `solveBand` for each frequency, and read `circuit`. */
export class P533Solver {
  readonly circuit = new P533Circuit();
  private readonly path: P533Path;
  private readonly short: ShortPathModel;
  private readonly long: LongPathModel;
  private readonly noiseSite = new NoiseSite();

  constructor(readonly ionosphere: P533Ionosphere) {
    this.path = new P533Path(ionosphere);
    this.short = new ShortPathModel(this.path);
    this.long = new LongPathModel(this.path);
  }

  /** The receiver's longitude is from −180 to 180. */
  preparePath(tx: LatLon, rx: LatLon, longPath: boolean): void {
    const { circuit, path, ionosphere } = this;
    const { points, modes } = circuit;
    path.setEnds(tx, rx, longPath);
    const distanceKm = path.angle * EARTH_RADIUS_KM;
    circuit.distanceKm = distanceKm;
    circuit.txBearingDeg = path.txBearingDeg;
    circuit.rxBearingDeg = path.rxBearingDeg;
    circuit.minEHops = 0;
    circuit.minF2Hops = 0;
    for (let i = 0; i < MODE_COUNT; i++) modes[i].mufMHz = 0;
    for (let i = NEAR_TX; i <= NEAR_RX; i++) points[i].distanceKm = -1;
    path.placeControlPoint(points[MID_PATH], distanceKm / 2);
    if (distanceKm <= BLEND_TO_KM) this.prepareShortPath();
    if (distanceKm > BLEND_FROM_KM) this.long.prepare(circuit);
    const localHour = wrap(localMeanHour(ionosphere, rx.lon), 24);
    this.noiseSite.moveTo(ionosphere.data.coefficients, rx.lat, rx.lon, localHour);
  }

  private prepareShortPath(): void {
    const { circuit, path } = this;
    const { points, distanceKm } = circuit;
    path.sampleLayers(points[MID_PATH]);
    if (distanceKm >= END_POINTS_FROM_KM) {
      path.placeControlPoint(points[NEAR_TX], END_POINT_KM);
      path.sampleLayers(points[NEAR_TX]);
      path.placeControlPoint(points[NEAR_RX], distanceKm - END_POINT_KM);
      path.sampleLayers(points[NEAR_RX]);
    }
    findP533Mufs(circuit, path);
    this.short.prepare(circuit);
  }

  solveBand(band: P533Band): void {
    const { circuit } = this;
    const { distanceKm, rxBearingDeg } = circuit;
    circuit.dominant = -1;
    if (distanceKm <= BLEND_TO_KM) this.short.solve(circuit, band);
    if (distanceKm > BLEND_FROM_KM) {
      this.long.solve(circuit, band);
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
    findP372Noise(circuit.noise, this.noiseSite, band.noise);
    findSnr(circuit, band.frequencyMHz);
  }
}
