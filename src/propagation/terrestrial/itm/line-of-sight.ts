import { DB_PER_LOG, fastLog, fastNegativeExp } from '../../../core/fast-math';
import type { ItmParams } from './params';
import { type ItmPath, irregularityFactor, roughnessM } from './path';

const probe = { distanceM: 0.5, lossDb: 0.5 };

/** sin x within ±π/2, by its Taylor series to x^13. */
function sine(x: number): number {
  const s = x * x;
  const tail = 1 / 362880 - s * (1 / 39916800 - s * (1 / 6227020800));
  return x * (1 - s * (1 / 6 - s * (1 / 120 - s * (1 / 5040 - s * tail))));
}

/** Direct and ground ray, blended with the diffraction line as the terrain gets rough. Algorithm eqs. 4.44 to 4.50. */
function probeTwoRays(params: ItmParams, path: ItmPath): void {
  const { distanceM } = probe;
  const { impedanceReal, impedanceImaginary, wavenumber } = params;
  const txM = path.tx.effectiveHeightM;
  const rxM = path.rx.effectiveHeightM;
  const sinGrazing = (txM + rxM) / Math.sqrt(distanceM * distanceM + (txM + rxM) * (txM + rxM));

  // (sin ψ − Zg) / (sin ψ + Zg), weakened by roughness but never to less than √(sin ψ).
  const inverseNorm =
    1 / ((sinGrazing + impedanceReal) * (sinGrazing + impedanceReal) + impedanceImaginary * impedanceImaginary);
  const real =
    (sinGrazing * sinGrazing - impedanceReal * impedanceReal - impedanceImaginary * impedanceImaginary) * inverseNorm;
  const imaginary = -2 * sinGrazing * impedanceImaginary * inverseNorm;
  const smoothPower = real * real + imaginary * imaginary;
  const perRoughnessM = wavenumber * sinGrazing;
  // Most terrain is so rough that the least it can be already halves the ray.
  const isRough = 0.2 * path.horizonRoughnessM * perRoughnessM > Math.LN2;
  let scale = isRough
    ? 0
    : fastNegativeExp(perRoughnessM * roughnessM(path.irregularityM * irregularityFactor(distanceM)));
  if (smoothPower * scale * scale < Math.max(0.25, sinGrazing)) scale = Math.sqrt(sinGrazing / smoothPower);

  let phaseRad = (2 * wavenumber * txM * rxM) / distanceM;
  if (phaseRad > Math.PI / 2) phaseRad = Math.PI - (Math.PI * Math.PI) / 4 / phaseRad;
  const sumReal = real * scale + sine(Math.PI / 2 - phaseRad);
  const sumImaginary = imaginary * scale - sine(Math.min(phaseRad, Math.PI - phaseRad));
  const raysDb = -DB_PER_LOG * fastLog(sumReal * sumReal + sumImaginary * sumImaginary);

  const lineDb = path.diffractionInterceptDb + path.diffractionDbPerM * distanceM;
  const spanM = Math.max(10e3, path.smoothHorizonsM);
  probe.lossDb = lineDb + ((raysDb - lineDb) * spanM) / (spanM + params.frequencyMHz * path.irregularityM);
}

/**
 * Within the smooth-earth horizons the attenuation is a + k1·d + k2·ln d, drawn through two probes and the point
 * where it meets the diffraction line, with k1 and k2 never negative. ERL 79-ITS 67 eqs. 3.16 to 3.21.
 */
export function attenuateWithinHorizon(params: ItmParams, path: ItmPath): void {
  const { horizonsM, diffractionInterceptDb, diffractionDbPerM } = path;
  const endM = path.smoothHorizonsM;
  const endDb = diffractionInterceptDb + diffractionDbPerM * endM;
  let nearM = 0.04 * params.frequencyMHz * path.tx.effectiveHeightM * path.rx.effectiveHeightM;
  let middleM = Math.max(-diffractionInterceptDb / diffractionDbPerM, 0.25 * horizonsM);
  if (diffractionInterceptDb >= 0) {
    nearM = Math.min(nearM, 0.5 * horizonsM);
    middleM = nearM + 0.25 * (horizonsM - nearM);
  }
  probe.distanceM = middleM;
  probeTwoRays(params, path);
  const middleDb = probe.lossDb;

  let dbPerM = Math.max(endDb - middleDb, 0) / (endM - middleM);
  let dbPerLog = 0;
  if (nearM < middleM) {
    probe.distanceM = nearM;
    probeTwoRays(params, path);
    const riseDb = endDb - probe.lossDb;
    const logSpan = fastLog(endM / nearM);
    const bend =
      ((endM - nearM) * (middleDb - probe.lossDb) - (middleM - nearM) * riseDb) /
      ((endM - nearM) * fastLog(middleM / nearM) - (middleM - nearM) * logSpan);
    if (diffractionInterceptDb > 0 || bend > 0) {
      dbPerLog = Math.max(bend, 0);
      dbPerM = (riseDb - dbPerLog * logSpan) / (endM - nearM);
      if (dbPerM < 0) {
        dbPerM = 0;
        dbPerLog = Math.max(riseDb, 0) / logSpan;
      }
    }
  }
  if (dbPerM === 0 && dbPerLog === 0) dbPerM = diffractionDbPerM;
  path.referenceDb = endDb - dbPerM * (endM - path.distanceM) - dbPerLog * fastLog(endM / path.distanceM);
}
