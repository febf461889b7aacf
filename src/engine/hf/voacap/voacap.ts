import type * as z from 'zod';
import type { DataLoader } from '../../../core/data';
import { placeSchema, validate } from '../../../core/validate';
import type { LatLon } from '../../../geo/sphere';
import { type HfCoefficients, loadHfCoefficients } from '../../../propagation/hf/coefficients';
import { THERMAL_NOISE_DBW_PER_HZ } from '../../../propagation/hf/man-made-noise';
import { LAYER_NAMES } from '../../../propagation/hf/mode-code';
import { Circuit } from '../../../propagation/hf/voacap/circuit';
import { sampleIonosphere } from '../../../propagation/hf/voacap/control-point';
import { type Echo, generateIonogram, Ionogram, listEchoes } from '../../../propagation/hf/voacap/ionogram';
import { makeIonosphere } from '../../../propagation/hf/voacap/ionosphere';
import { ControlPoint, combineLayers } from '../../../propagation/hf/voacap/layers';
import { findNoise, locateNoise, NO_NOISE_DB } from '../../../propagation/hf/voacap/noise';
import { pathBetween, toLatLon, unitVectorAt } from '../../../propagation/hf/voacap/path';
import { listModes, predictBand, prepareCircuit } from '../../../propagation/hf/voacap/predict';
import { buildProfile } from '../../../propagation/hf/voacap/profile';
import type { LayerMuf, VoacapMode } from '../../../propagation/hf/voacap/results';
import { OUTPUT_NAMES, type VoacapOutputs } from './batch';
import { runFromInput, type VoacapInput, voacapFrequencyMHz, voacapSettingsSchema } from './input';
import { predictOutputs } from './outputs';
import { toPrediction, type VoacapPrediction } from './prediction';

export type VoacapSettings = z.input<typeof voacapSettingsSchema>;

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
type LayerSummary = Omit<ControlPoint, keyof SunPosition | keyof GeomagneticField | 'latDeg' | 'lonDeg' | 'isLand'>;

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

/**
 * VOACAP's Method 30 stage by stage, for one month, hour and sunspot number. It computes on the calling thread.
 *
 * @example
 * ```ts
 * const voacap = await Voacap.open(compute, { month: 6, hourUtc: 18, ssn: 100 });
 * const { snrDbHz } = voacap.predict({ lat: 35.8, lon: -5.9 }, { lat: 44.9, lon: 20.5 }, 11.85);
 * ```
 */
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

  /**
   * Checks the settings and loads the month's coefficients. `source` is a `Host` or a `Compute`.
   *
   * @example
   * ```ts
   * const voacap = await Voacap.open(compute, { month: 1, hourUtc: 0, ssn: 20, txPowerW: 100, coefficients: 'URSI' });
   * ```
   */
  static async open(source: { loadData: DataLoader }, settings: VoacapSettings): Promise<Voacap> {
    const checked = validate(voacapSettingsSchema, settings);
    return new Voacap(checked, await loadHfCoefficients(source.loadData, checked.month));
  }

  /**
   * The great circle between two places, and the control points at which the ionosphere is sampled.
   *
   * @example
   * ```ts
   * const voacap = await Voacap.open(compute, { month: 6, hourUtc: 18, ssn: 100 });
   * const { distanceKm, controlPoints } = voacap.path({ lat: 35.8, lon: -5.9 }, { lat: 44.9, lon: 20.5 });
   * ```
   */
  path(tx: LatLon, rx: LatLon): PathSummary {
    const path = pathBetween(validate(placeSchema, tx, 'tx'), validate(placeSchema, rx, 'rx'), this.settings.longPath);
    return {
      distanceKm: path.distanceKm,
      azimuthTxDeg: path.txBearingDeg,
      azimuthRxDeg: path.rxBearingDeg,
      controlPoints: path.points.slice(0, path.pointCount).map(toLatLon),
    };
  }

  /**
   * The local mean time and the sun's zenith angle at a place.
   *
   * @example
   * ```ts
   * const voacap = await Voacap.open(compute, { month: 6, hourUtc: 18, ssn: 100 });
   * const isDay = voacap.sun({ lat: 44.9, lon: 20.5 }).zenithDeg < 90;
   * ```
   */
  sun(place: LatLon): SunPosition {
    const { localTimeH, zenithDeg } = this.sample(place);
    return { localTimeH, zenithDeg };
  }

  /**
   * The geomagnetic field 300 km above a place.
   *
   * @example
   * ```ts
   * const voacap = await Voacap.open(compute, { month: 6, hourUtc: 18, ssn: 100 });
   * const { gyrofrequencyMHz, dipDeg } = voacap.field({ lat: 44.9, lon: 20.5 });
   * ```
   */
  field(place: LatLon): GeomagneticField {
    const { gyrofrequencyMHz, dipDeg, geomagneticLatDeg } = this.sample(place);
    return { gyrofrequencyMHz, dipDeg, geomagneticLatDeg };
  }

  /**
   * The layers' critical frequencies, peak heights and semi-thicknesses above a place.
   *
   * @example
   * ```ts
   * const voacap = await Voacap.open(compute, { month: 6, hourUtc: 18, ssn: 100 });
   * const { foEMHz, f2CriticalMHz, hmF2Km } = voacap.layers({ lat: 44.9, lon: 20.5 });
   * ```
   */
  layers(place: LatLon): LayerSummary {
    const { latDeg, lonDeg, isLand, localTimeH, zenithDeg, gyrofrequencyMHz, dipDeg, geomagneticLatDeg, ...layers } =
      this.sample(place);
    return layers;
  }

  /**
   * The electron density above a place, as plasma frequency, from 70 km to the F2 peak.
   *
   * @example
   * ```ts
   * const voacap = await Voacap.open(compute, { month: 6, hourUtc: 18, ssn: 100 });
   * for (const { heightKm, plasmaMHz } of voacap.profile({ lat: 44.9, lon: 20.5 })) console.log(heightKm, plasmaMHz);
   * ```
   */
  profile(place: LatLon): { heightKm: number; plasmaMHz: number }[] {
    const { heightsKm, plasmaMHz2 } = this.ionogramAt(place).profile;
    return Array.from(heightsKm, (heightKm, i) => ({ heightKm, plasmaMHz: Math.sqrt(plasmaMHz2[i]) }));
  }

  /**
   * The thirty echoes that an ionosonde at a place would receive from that profile.
   *
   * @example
   * ```ts
   * const voacap = await Voacap.open(compute, { month: 6, hourUtc: 18, ssn: 100 });
   * const heightsKm = voacap.ionogram({ lat: 44.9, lon: 20.5 }).map((echo) => echo.virtualHeightKm);
   * ```
   */
  ionogram(place: LatLon): Echo[] {
    return listEchoes(this.ionogramAt(place));
  }

  /**
   * The MUF, FOT and HPF of a circuit, and of each layer on it.
   *
   * @example
   * ```ts
   * const voacap = await Voacap.open(compute, { month: 6, hourUtc: 18, ssn: 100 });
   * const { mufMHz, fotMHz, layers } = voacap.muf({ lat: 35.8, lon: -5.9 }, { lat: 44.9, lon: 20.5 });
   * ```
   */
  muf(tx: LatLon, rx: LatLon): MufSummary {
    const { mufMHz, fotMHz, hpfMHz, mufs } = this.prepare(tx, rx);
    const [E, F1, F2, Es] = mufs.map((muf) => ({ ...muf }));
    return { mufMHz, fotMHz, hpfMHz, layers: { E, F1, F2, ...(Es.mufMHz > 0 && { Es }) } };
  }

  /**
   * The short model's modes up to 10000 km, and the long model's one mode where it gives the result.
   *
   * @example
   * ```ts
   * const voacap = await Voacap.open(compute, { month: 6, hourUtc: 18, ssn: 100 });
   * const modes = voacap.modes({ lat: 35.8, lon: -5.9 }, { lat: 44.9, lon: 20.5 }, 11.85);
   * for (const { hops, layer, lossDb } of modes) console.log(`${hops}${layer}`, lossDb);
   * ```
   */
  modes(tx: LatLon, rx: LatLon, frequencyMHz: number): ModeSummary[] {
    const circuit = this.prepare(tx, rx);
    const [band] = runFromInput(this.inputFor(tx, rx, frequencyMHz), this.coefficients).bands;
    predictBand(circuit, band);
    return listModes(circuit).map((mode) => ({
      ...mode,
      layer: LAYER_NAMES[mode.layer],
      rxLayer: LAYER_NAMES[mode.rxLayer],
      model: mode === circuit.longModes.all[0] ? 'long' : 'short',
    }));
  }

  /**
   * The noise at a place, under its own ionosphere. A circuit's galactic noise depends on its last control point.
   *
   * @example
   * ```ts
   * const voacap = await Voacap.open(compute, { month: 6, hourUtc: 18, ssn: 100 });
   * const { noiseDbw, atmosphericDbw } = voacap.noise({ lat: 44.9, lon: 20.5 }, 11.85);
   * ```
   */
  noise(place: LatLon, frequencyMHz: number): NoiseSummary {
    const circuit = this.prepare(place, place);
    // The path has moved the receiver off the transmitter.
    locateNoise(circuit.noise, circuit.ionosphere, place.lat, place.lon);
    const { f2CriticalMHz } = circuit.ionograms[1].layers;
    findNoise(circuit.noise, circuit, f2CriticalMHz, validate(voacapFrequencyMHz, frequencyMHz, 'frequencyMHz'));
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

  /**
   * Every row of a Method 30 listing at one frequency, as `farfield predict` gives them.
   *
   * @example
   * ```ts
   * const voacap = await Voacap.open(compute, { month: 6, hourUtc: 18, ssn: 100 });
   * const { mode, reliability } = voacap.predict({ lat: 35.8, lon: -5.9 }, { lat: 44.9, lon: 20.5 }, 11.85);
   * ```
   */
  predict(tx: LatLon, rx: LatLon, frequencyMHz: number): VoacapPrediction {
    const circuit = this.prepare(tx, rx);
    const input = this.inputFor(tx, rx, frequencyMHz);
    const values = new Float64Array(OUTPUT_NAMES.length);
    predictOutputs(values, circuit, runFromInput(input, this.coefficients).bands[0]);
    const outputs = Object.fromEntries(OUTPUT_NAMES.map((name, i) => [name, values[i]])) as VoacapOutputs;
    return toPrediction(input, outputs);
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

  private ionogramAt(place: LatLon): Ionogram {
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
