import * as z from 'zod';
import type { DataLoader } from '../../../core/data';
import { DEGREES_PER_RADIAN } from '../../../core/math';
import { latitude, longitude, validate } from '../../../core/validate';
import type { LatLon } from '../../../geo/sphere';
import { type HfCoefficients, loadHfCoefficients } from '../../../propagation/hf/coefficients';
import { THERMAL_NOISE_DBW_PER_HZ } from '../../../propagation/hf/man-made-noise';
import { Circuit, prepareCircuit } from '../../../propagation/hf/voacap/circuit';
import { sampleIonosphere } from '../../../propagation/hf/voacap/control-point';
import { ECHOES, generateIonogram, Ionogram, resolveEcho } from '../../../propagation/hf/voacap/ionogram';
import { makeIonosphere } from '../../../propagation/hf/voacap/ionosphere';
import { ControlPoint, combineLayers } from '../../../propagation/hf/voacap/layers';
import type { VoacapMode } from '../../../propagation/hf/voacap/mode';
import type { LayerMuf } from '../../../propagation/hf/voacap/muf';
import { findNoise, locateNoise, NO_NOISE_DB } from '../../../propagation/hf/voacap/noise';
import { pathBetween, unitVectorAt } from '../../../propagation/hf/voacap/path';
import { predictBand } from '../../../propagation/hf/voacap/predict';
import { buildProfile } from '../../../propagation/hf/voacap/profile';
import { OUTPUT_NAMES, type VoacapOutputs } from './batch';
import { runFromInput, type VoacapInput, voacapFrequencyMHz, voacapSettingsSchema } from './input';
import { writeOutputs } from './outputs';
import { toPrediction, type VoacapPrediction } from './prediction';

export type VoacapSettings = z.input<typeof voacapSettingsSchema>;

const LAYER_NAMES = ['E', 'F1', 'F2', 'Es'] as const;
type LayerName = (typeof LAYER_NAMES)[number];

export interface PathSummary {
  distanceKm: number;
  azimuthTxDeg: number;
  azimuthRxDeg: number;
  /** One, three or five, from the transmitter to the receiver. */
  controlPoints: LatLon[];
}

type SunPosition = Pick<ControlPoint, 'localTimeH' | 'zenithDeg'>;
type GeomagneticField = Pick<ControlPoint, 'gyrofrequencyMHz' | 'dipDeg' | 'geomagneticLatDeg'>;
type Layers = Omit<ControlPoint, keyof SunPosition | keyof GeomagneticField | 'latDeg' | 'lonDeg' | 'isLand'>;

export interface MufSummary {
  mufMHz: number;
  fotMHz: number;
  hpfMHz: number;
  /** Without an F1 layer, F1 repeats E. `Es` is there when `fprob` turns it on, and has no part in the three above. */
  layers: Record<Exclude<LayerName, 'Es'>, LayerMuf> & { Es?: LayerMuf };
}

export type ModeSummary = Omit<VoacapMode, 'layer' | 'rxLayer'> & {
  layer: LayerName;
  rxLayer: LayerName;
  model: 'short' | 'long';
};

/** Medians in dBW per Hz, and the total's decile deviations. Galactic noise is null below the F2 critical frequency. */
export interface NoiseSummary {
  noiseDbw: number;
  lowerDecileDb: number;
  upperDecileDb: number;
  atmosphericDbw: number;
  galacticDbw: number | null;
  manMadeDbw: number;
}

const placeSchema = z.object({ lat: latitude, lon: longitude });

/** VOACAP's Method 30 stage by stage, for one month, hour and sunspot number. It computes on the calling thread. */
export class Voacap {
  private readonly circuit: Circuit;

  private constructor(
    private readonly settings: z.output<typeof voacapSettingsSchema>,
    private readonly coefficients: HfCoefficients,
  ) {
    const origin = { lat: 0, lon: 0 };
    const { conditions, system } = runFromInput(this.inputFor(origin, origin, 1), coefficients);
    this.circuit = new Circuit(makeIonosphere(coefficients, conditions), system);
  }

  /** `source` is a `Host` or a `Compute`. */
  static async open(source: { loadData: DataLoader }, settings: VoacapSettings): Promise<Voacap> {
    const checked = validate(voacapSettingsSchema, settings);
    return new Voacap(checked, await loadHfCoefficients(source.loadData, checked.month));
  }

  path(tx: LatLon, rx: LatLon): PathSummary {
    const path = pathBetween(validate(placeSchema, tx, 'tx'), validate(placeSchema, rx, 'rx'), this.settings.longPath);
    const controlPoints = path.points.slice(0, path.pointCount).map(({ x, y, z }) => ({
      lat: Math.asin(z) * DEGREES_PER_RADIAN,
      lon: Math.atan2(y, x) * DEGREES_PER_RADIAN,
    }));
    return {
      distanceKm: path.distanceKm,
      azimuthTxDeg: path.txBearingDeg,
      azimuthRxDeg: path.rxBearingDeg,
      controlPoints,
    };
  }

  sun(place: LatLon): SunPosition {
    const { localTimeH, zenithDeg } = this.sample(place);
    return { localTimeH, zenithDeg };
  }

  /** The geomagnetic field 300 km up. */
  field(place: LatLon): GeomagneticField {
    const { gyrofrequencyMHz, dipDeg, geomagneticLatDeg } = this.sample(place);
    return { gyrofrequencyMHz, dipDeg, geomagneticLatDeg };
  }

  layers(place: LatLon): Layers {
    const { latDeg, lonDeg, isLand, localTimeH, zenithDeg, gyrofrequencyMHz, dipDeg, geomagneticLatDeg, ...layers } =
      this.sample(place);
    return layers;
  }

  /** Electron density overhead, as plasma frequency, from 70 km to the F2 peak. */
  profile(place: LatLon): { heightKm: number; plasmaMHz: number }[] {
    const { heightsKm, plasmaMHz2 } = this.soundOverhead(place).profile;
    return Array.from(heightsKm, (heightKm, i) => ({ heightKm, plasmaMHz: Math.sqrt(plasmaMHz2[i]) }));
  }

  /** The vertical echoes of that profile. */
  ionogram(place: LatLon): { frequencyMHz: number; trueHeightKm: number; virtualHeightKm: number }[] {
    const ionogram = this.soundOverhead(place);
    return Array.from({ length: ECHOES }, (_, echo) => {
      resolveEcho(ionogram, echo);
      const { frequenciesMHz, trueHeightsKm, virtualHeightsKm } = ionogram;
      return {
        frequencyMHz: frequenciesMHz[echo],
        trueHeightKm: trueHeightsKm[echo],
        virtualHeightKm: virtualHeightsKm[echo],
      };
    });
  }

  muf(tx: LatLon, rx: LatLon): MufSummary {
    const { mufMHz, fotMHz, hpfMHz, mufs } = this.prepare(tx, rx);
    const [E, F1, F2, Es] = mufs.map((muf) => ({ ...muf }));
    return { mufMHz, fotMHz, hpfMHz, layers: { E, F1, F2, ...(Es.mufMHz > 0 && { Es }) } };
  }

  /** The short model's modes up to 10000 km, and the long model's one mode where it gives the result. */
  modes(tx: LatLon, rx: LatLon, frequencyMHz: number): ModeSummary[] {
    const circuit = this.prepare(tx, rx);
    const [band] = runFromInput(this.inputFor(tx, rx, frequencyMHz), this.coefficients).bands;
    const main = predictBand(circuit, band).mode;
    const [long] = circuit.longModes.all;
    const found = [...circuit.modes.all.slice(0, circuit.modes.count), ...(main === long ? [long] : [])];
    return found
      .filter(({ hops }) => hops > 0)
      .map((mode) => ({
        ...mode,
        layer: LAYER_NAMES[mode.layer],
        rxLayer: LAYER_NAMES[mode.rxLayer],
        model: mode === long ? 'long' : 'short',
      }));
  }

  /** At a place, under its own ionosphere. A circuit's galactic noise depends on its last control point instead. */
  noise(place: LatLon, frequencyMHz: number): NoiseSummary {
    const circuit = this.prepare(place, place);
    // The path has moved the receiver off the transmitter.
    locateNoise(circuit.noise, circuit.ionosphere, place.lat, place.lon);
    findNoise(circuit.noise, circuit, validate(voacapFrequencyMHz, frequencyMHz, 'frequencyMHz'));
    const { medianDbw, lowerDb, upperDb, atmospheric, galactic, manMade } = circuit.noise;
    return {
      noiseDbw: medianDbw,
      lowerDecileDb: lowerDb,
      upperDecileDb: upperDb,
      atmosphericDbw: atmospheric.medianDb + THERMAL_NOISE_DBW_PER_HZ,
      galacticDbw: galactic.medianDb === NO_NOISE_DB ? null : galactic.medianDb + THERMAL_NOISE_DBW_PER_HZ,
      manMadeDbw: manMade.medianDb + THERMAL_NOISE_DBW_PER_HZ,
    };
  }

  /** What `farfield predict` gives. */
  predict(tx: LatLon, rx: LatLon, frequencyMHz: number): VoacapPrediction {
    const circuit = this.prepare(tx, rx);
    const input = this.inputFor(tx, rx, frequencyMHz);
    const values = new Float64Array(OUTPUT_NAMES.length);
    writeOutputs(values, circuit, runFromInput(input, this.coefficients).bands[0]);
    return toPrediction(
      input,
      Object.fromEntries(OUTPUT_NAMES.map((column, i) => [column, values[i]])) as VoacapOutputs,
    );
  }

  private inputFor(tx: LatLon, rx: LatLon, mhz: number): VoacapInput {
    const frequencyMHz = validate(voacapFrequencyMHz, mhz, 'frequencyMHz');
    return { ...this.settings, txLat: tx.lat, txLon: tx.lon, rxLat: rx.lat, rxLon: rx.lon, frequencyMHz };
  }

  private sample(place: LatLon): ControlPoint {
    const point = new ControlPoint();
    sampleIonosphere(point, this.circuit.ionosphere, unitVectorAt(validate(placeSchema, place, 'place')));
    return point;
  }

  private soundOverhead(place: LatLon): Ionogram {
    const point = this.sample(place);
    const ionogram = new Ionogram(this.circuit.mufs);
    combineLayers(ionogram.layers, point, point);
    buildProfile(ionogram.profile, ionogram.layers);
    generateIonogram(ionogram);
    return ionogram;
  }

  private prepare(tx: LatLon, rx: LatLon): Circuit {
    prepareCircuit(this.circuit, validate(placeSchema, tx, 'tx'), validate(placeSchema, rx, 'rx'));
    return this.circuit;
  }
}
