import type { DataLoader } from '../../core/data';
import { dbFromPower } from '../../core/math';
import type { LatLon } from '../../geo/sphere';
import type { HfSettings } from '../../project/hf';
import { loadHfCoefficients } from '../../propagation/hf/coefficients';
import { LAYER_E, LAYER_ES, LAYER_F1, LAYER_F2, MANY_HOPS, modeCode, modeName } from '../../propagation/hf/mode-code';
import { type DensityProfile, fitHop, type RayPath, traceRay } from '../../propagation/hf/ray-paths';
import { Circuit } from '../../propagation/hf/voacap/circuit';
import { type Echo, type Ionogram, listEchoes } from '../../propagation/hf/voacap/ionogram';
import { makeIonosphere } from '../../propagation/hf/voacap/ionosphere';
import { E_PEAK_KM } from '../../propagation/hf/voacap/layers';
import { listModes, predictBand, prepareCircuit } from '../../propagation/hf/voacap/predict';
import type { VoacapMode } from '../../propagation/hf/voacap/results';
import { ionosphereConditions, systemParameters, voacapBand } from './voacap/settings';

const TOPSIDE_POINTS = 16;
const FAN_DEG = [2, 5, 8, 12, 16, 20, 25, 30, 36, 42, 50, 60, 70, 80, 87];

interface SoundedLayer {
  name: string;
  criticalMHz: number;
  peakKm: number;
  /** The highest frequency that this layer carries over the path on half of the days. */
  mufMHz: number;
}

export interface SoundedMode {
  /** "2F2", or "Many hops" for the long-path model's one mode. */
  name: string;
  /** The most reliable, which the prediction is named after. */
  isMain: boolean;
  elevationDeg: number;
  virtualHeightKm: number;
  delayMs: number;
  /** Percentage of days on which the layer returns the ray. */
  mufDayPct: number;
  /** From the transmitter's output to the receiver's input, antennas included. */
  lossDb: number;
  /** Part of the loss. NaN for the long-path model, which does not keep it apart. */
  absorptionDb: number;
  /** In the bandwidth. */
  snrDb: number;
  reliabilityPct: number;
  /** From the transmitter to the receiver. The long-path model has a ray at each end, and none between. */
  rays: RayPath[];
}

/** VOACAP's view of one circuit at one hour and frequency. */
export interface HfSounding {
  distanceKm: number;
  layers: SoundedLayer[];
  /** Where the ionosphere is weakest along the path. Above the F2 peak it is that layer's parabola. */
  profile: DensityProfile;
  /** Vertical echoes of that profile, a trace for each layer. */
  ionogram: Echo[][];
  /** From the strongest down. */
  modes: SoundedMode[];
  /** The first hop of rays at many elevations, wherever they end. */
  fan: RayPath[];
}

function densityProfile({ profile, layers }: Ionogram): DensityProfile {
  const above = Array.from({ length: TOPSIDE_POINTS }, (_, i) => (i + 1) / TOPSIDE_POINTS);
  return {
    heightsKm: [...profile.heightsKm, ...above.map((fraction) => layers.hmF2Km + fraction * layers.ymF2Km)],
    plasmaMHz: [
      ...profile.plasmaMHz2.map(Math.sqrt),
      ...above.map((fraction) => layers.f2CriticalMHz * Math.sqrt(1 - fraction ** 2)),
    ],
  };
}

function soundedLayers({ ionogram: { layers }, mufs }: Circuit): SoundedLayer[] {
  return [
    { name: 'E', criticalMHz: layers.foEMHz, peakKm: E_PEAK_KM, mufMHz: mufs[LAYER_E].mufMHz },
    { name: 'F1', criticalMHz: layers.foF1MHz, peakKm: layers.hmF1Km, mufMHz: mufs[LAYER_F1].mufMHz },
    { name: 'F2', criticalMHz: layers.f2CriticalMHz, peakKm: layers.hmF2Km, mufMHz: mufs[LAYER_F2].mufMHz },
  ].filter(({ criticalMHz }) => criticalMHz > 0);
}

function ionogramTraces(ionogram: Ionogram, layers: readonly SoundedLayer[]): HfSounding['ionogram'] {
  const echoes = listEchoes(ionogram);
  return layers.map(({ criticalMHz }, i) =>
    echoes.filter(
      ({ frequencyMHz }) => frequencyMHz <= criticalMHz && frequencyMHz > (layers[i - 1]?.criticalMHz ?? 0),
    ),
  );
}

function modeRays(mode: VoacapMode, profile: DensityProfile, distanceKm: number): RayPath[] {
  const hopKm = distanceKm / mode.hops;
  // Sporadic E is a thin sheet, which reflects as a mirror does.
  const bending = mode.layer === LAYER_ES ? { heightsKm: [], plasmaMHz: [] } : profile;
  const hop = fitHop(bending, mode.elevationDeg, mode.trueHeightKm, hopKm);
  return Array.from({ length: mode.hops }, (_, i) =>
    hop.map(([groundKm, heightKm]) => [i * hopKm + groundKm, heightKm]),
  );
}

function endRays({ txEnd, rxEnd, ionograms, path }: Circuit): RayPath[] {
  const [first, last] = [txEnd, rxEnd].map(({ ray }, end) =>
    fitHop(densityProfile(ionograms[end]), ray.elevationDeg, ray.trueHeightKm, ray.groundKm),
  );
  return [first, last.map(([groundKm, heightKm]): RayPath[number] => [path.distanceKm - groundKm, heightKm]).reverse()];
}

/** Runs VOACAP for the circuit to `receiver`, whichever model the settings name, and returns its layers, modes and rays. */
export async function soundCircuit(settings: HfSettings, receiver: LatLon, loadData: DataLoader): Promise<HfSounding> {
  const coefficients = await loadHfCoefficients(loadData, settings.month);
  const ionosphere = makeIonosphere(coefficients, ionosphereConditions(settings, settings.hourUtc));
  const circuit = new Circuit(ionosphere, systemParameters(settings));
  prepareCircuit(circuit, settings.transmitter, receiver);
  const band = voacapBand(settings, settings.frequencyMHz);
  const main = predictBand(circuit, band).mode;
  const { distanceKm } = circuit.path;
  const profile = densityProfile(circuit.ionogram);
  const layers = soundedLayers(circuit);
  const noiseDbw = circuit.noise.medianDbw + band.rxEfficiencyDb + dbFromPower(settings.bandwidthHz);
  const modes = listModes(circuit).map((mode): SoundedMode => {
    const hasEndsOnly = mode === circuit.longModes.all[0];
    return {
      name: modeName(hasEndsOnly ? MANY_HOPS : modeCode(mode.hops, mode.layer)),
      isMain: mode === main,
      elevationDeg: mode.elevationDeg,
      virtualHeightKm: mode.virtualHeightKm,
      delayMs: mode.delayMs,
      mufDayPct: 100 * mode.mufDay,
      lossDb: mode.lossDb,
      absorptionDb: hasEndsOnly ? Number.NaN : mode.hops * (mode.absorptionPerHopDb + mode.deviativeLossPerHopDb),
      snrDb: band.powerDbw - mode.lossDb - noiseDbw,
      reliabilityPct: 100 * mode.reliability,
      rays: hasEndsOnly ? endRays(circuit) : modeRays(mode, profile, distanceKm),
    };
  });
  return {
    distanceKm,
    layers,
    profile,
    ionogram: ionogramTraces(circuit.ionogram, layers),
    modes: modes.sort((a, b) => a.lossDb - b.lossDb),
    fan: FAN_DEG.map((elevationDeg) => traceRay(profile, settings.frequencyMHz, elevationDeg)),
  };
}
