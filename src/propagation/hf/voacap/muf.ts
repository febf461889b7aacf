import { clamp, DEGREES_PER_RADIAN, RADIANS_PER_DEGREE } from '../../../core/math';
import { LAYER_E, LAYER_ES, LAYER_F1, LAYER_F2 } from '../mode-code';
import type { Circuit } from './circuit';
import { E_MUF_ECHO, tangentRatio } from './e-layer';
import { trueHeightKm, virtualHeightKm } from './heights';
import { cosIncidence, curvatureCorrectionKm, hopCosElevation, hopElevation, minHops } from './hop';
import type { Ionosphere } from './ionosphere';
import { type ControlPoint, SPORADIC_E_KM } from './layers';
import { DECILE, exceedance } from './probability';
import type { PlasmaProfile } from './profile';
import type { LayerMuf } from './results';

/**
 * The fraction of days on which a hop supports a frequency. `layerMHz` is the layer's MUF, FOT or HPF, and `hopMHz` is
 * the hop's limit on such a day. VOACAP's PRBMUF.
 */
export function supportProbability(muf: LayerMuf, frequencyMHz: number, hopMHz: number, layerMHz: number): number {
  const excessMHz = frequencyMHz - hopMHz;
  const sigmaMHz = (hopMHz * (excessMHz > 0 ? muf.upperSigmaMHz : muf.lowerSigmaMHz)) / layerMHz;
  return exceedance(excessMHz / Math.max(sigmaMHz, 0.001));
}

function setSpread(muf: LayerMuf, lowerSigmaMHz: number, upperSigmaMHz: number): void {
  muf.lowerSigmaMHz = lowerSigmaMHz;
  muf.upperSigmaMHz = upperSigmaMHz;
  muf.fotMHz = muf.mufMHz - DECILE * lowerSigmaMHz;
  muf.hpfMHz = muf.mufMHz + DECILE * upperSigmaMHz;
}

/**
 * Fits the ray whose vertical frequency and heights are set to the path. With a `criticalMHz`, the virtual height is
 * corrected for curvature until the MUF settles to 0.1 MHz. VOACAP's CURMUF.
 */
function fitRay(muf: LayerMuf, { path, system }: Circuit, criticalMHz: number): void {
  const { verticalMHz, trueHeightKm: trueKm, virtualHeightKm: flatKm } = muf;
  muf.hops = minHops(path.arc, system.minElevationDeg * RADIANS_PER_DEGREE, flatKm);
  const halfArc = path.arc / (2 * muf.hops);
  const sine = Math.sin(halfArc);
  const cosine = Math.cos(halfArc);
  muf.mufMHz = verticalMHz / cosIncidence(hopCosElevation(sine, cosine, flatKm), trueKm);
  for (let round = 0; round < 5 && criticalMHz > 0; round++) {
    const lastMHz = muf.mufMHz;
    const fraction = (lastMHz * lastMHz - verticalMHz * verticalMHz) / (criticalMHz * criticalMHz);
    muf.virtualHeightKm = flatKm + curvatureCorrectionKm(fraction, trueKm, flatKm);
    muf.mufMHz = verticalMHz / cosIncidence(hopCosElevation(sine, cosine, muf.virtualHeightKm), trueKm);
    if (Math.abs(muf.mufMHz - lastMHz) <= 0.1) break;
  }
  muf.elevationDeg = hopElevation(halfArc, muf.virtualHeightKm) * DEGREES_PER_RADIAN;
  const sigmaMHz = Math.max(0.1 * muf.mufMHz, 0.01);
  setSpread(muf, sigmaMHz, sigmaMHz);
}

function setEcho(muf: LayerMuf, verticalMHz: number, trueKm: number, virtualKm: number): void {
  muf.verticalMHz = verticalMHz;
  muf.trueHeightKm = trueKm;
  muf.virtualHeightKm = virtualKm;
}

function setEchoFromProfile(muf: LayerMuf, profile: PlasmaProfile, verticalMHz: number): void {
  const trueKm = trueHeightKm(profile, verticalMHz);
  setEcho(muf, verticalMHz, trueKm, virtualHeightKm(profile, verticalMHz, trueKm));
}

/** The F2 MUF's spread, from the tables by local time, solar activity and latitude. VOACAP's F2DIS. */
function spreadF2(muf: LayerMuf, { coefficients, ssn }: Ionosphere, { latDeg, localTimeH }: ControlPoint): void {
  const block = Math.floor(localTimeH / 4 + 0.55) % 6;
  const activity = (ssn > 50 ? 1 : 0) + (ssn > 100 ? 1 : 0) + (latDeg > 0 ? 0 : 3);
  const zone = clamp(Math.floor(8.5 - Math.abs(latDeg) / 10), 0, 7);
  const upper = (block * 6 + activity) * 16 + zone;
  const { mufDeciles } = coefficients;
  const lowerMHz = (muf.mufMHz * Math.abs(1 - mufDeciles[upper + 8])) / DECILE;
  const upperMHz = (muf.mufMHz * Math.abs(1 - mufDeciles[upper])) / DECILE;
  setSpread(muf, Math.max(lowerMHz, 0.01), Math.max(upperMHz, 0.01));
}

/** The Es MUF at the weakest control point. It also narrows that point's lower decile. VOACAP's CURMUF. */
function findSporadicEMuf(muf: LayerMuf, circuit: Circuit, foEMHz: number): void {
  let weakest: ControlPoint | undefined;
  for (let i = 0; i < circuit.path.pointCount; i++) {
    const point = circuit.points[i];
    if (point.foEsMHz > 0 && (!weakest || point.foEsMHz < weakest.foEsMHz)) weakest = point;
  }
  muf.mufMHz = 0;
  if (!weakest) return;
  setEcho(muf, weakest.foEsMHz, SPORADIC_E_KM, SPORADIC_E_KM);
  fitRay(muf, circuit, 0);
  const upperMHz = (weakest.foEsUpperMHz - weakest.foEsMHz) / DECILE;
  const mappedMHz = (weakest.foEsMHz - weakest.foEsLowerMHz) / DECILE;
  // The maps hold the greater of foEs and foE. Where their lower decile is the E layer, the upper spread stands in.
  const hidden = clamp((foEMHz - weakest.foEsLowerMHz + 0.1) / 0.2, 0, 1);
  const lowerMHz = Math.min(mappedMHz + hidden * (upperMHz - mappedMHz), (weakest.foEsMHz - 0.1) / 3.1);
  weakest.foEsLowerMHz = weakest.foEsMHz - DECILE * lowerMHz;
  const secant = muf.mufMHz / muf.verticalMHz;
  setSpread(muf, lowerMHz * secant, upperMHz * secant);
}

/** Finds each layer's MUF, and the circuit's, which leaves out sporadic E. VOACAP's CURMUF. */
export function findMufs(circuit: Circuit): void {
  const { mufs, path, controlling } = circuit;
  const { layers, profile } = circuit.ionogram;
  const e = mufs[LAYER_E];
  const f1 = mufs[LAYER_F1];
  const f2 = mufs[LAYER_F2];
  setEcho(e, E_MUF_ECHO.ratioToFoE * layers.foEMHz, E_MUF_ECHO.trueHeightKm, E_MUF_ECHO.virtualHeightKm);
  fitRay(e, circuit, 0);
  if (layers.foF1MHz > 0) setEchoFromProfile(f1, profile, tangentRatio(layers.ymF1Km, layers.hmF1Km) * layers.foF1MHz);
  else setEcho(f1, e.verticalMHz, e.trueHeightKm, E_MUF_ECHO.virtualHeightKm);
  fitRay(f1, circuit, layers.foF1MHz);
  // As the path shortens, the MUF ray moves up to the critical frequency itself.
  const fraction = tangentRatio(layers.ymF2Km, layers.hmF2Km);
  const nearness = path.distanceKm < 2000 ? Math.exp((-9.5 * path.distanceKm) / 2000) : 0;
  setEchoFromProfile(f2, profile, (fraction + (1 - fraction) * nearness) * layers.f2CriticalMHz);
  fitRay(f2, circuit, layers.f2CriticalMHz);
  let point = circuit.points[controlling];
  if (circuit.system.corrected) point = path.pointCount > 1 ? circuit.points[controlling + 1] : circuit.stalePoint;
  spreadF2(f2, circuit.ionosphere, point);
  findSporadicEMuf(mufs[LAYER_ES], circuit, layers.foEMHz);
  circuit.mufMHz = Math.max(e.mufMHz, f1.mufMHz, f2.mufMHz);
  circuit.fotMHz = Math.max(e.fotMHz, f1.fotMHz, f2.fotMHz);
  circuit.hpfMHz = Math.max(e.hpfMHz, f1.hpfMHz, f2.hpfMHz);
  circuit.mufLayer = LAYER_E;
  while (mufs[circuit.mufLayer].mufMHz < circuit.mufMHz) circuit.mufLayer++;
}
