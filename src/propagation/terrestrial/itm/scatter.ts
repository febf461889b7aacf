import { DB_PER_LOG, fastLog, fastNegativeExp } from '../../../core/fast-math';
import { clamp } from '../../../core/math';
import type { ItmParams } from './params';
import { ITM_TROPOSCATTER, type ItmPath } from './path';

/** The frequency gain for scatter efficiencies 1 to 5 is 10 log(1 + a/r⁴ + b/r²). Algorithm eq. 6.13. */
export const GAIN_QUARTIC = [25, 80, 177, 395, 705];
export const GAIN_QUADRATIC = [24, 45, 68, 80, 105];

const NEAR_PROBE_M = 200e3;
const FAR_PROBE_M = 400e3;
/** Stands for the frequency gain where both antennas are too low, in wavelengths, for scatter to be defined. */
const NO_SCATTER = -1e9;

function gainCurveDb(curve: number, r: number): number {
  const inverseSquare = 1 / (r * r);
  return DB_PER_LOG * fastLog(1 + inverseSquare * (GAIN_QUADRATIC[curve] + inverseSquare * GAIN_QUARTIC[curve]));
}

function terminalGainDb(r: number, efficiency: number): number {
  const position = clamp(efficiency, 1, 5) - 1;
  const curve = Math.min(Math.floor(position), 3);
  const lowerDb = gainCurveDb(curve, r);
  return position > curve ? lowerDb + (position - curve) * (gainCurveDb(curve + 1, r) - lowerDb) : lowerDb;
}

/** H0, the loss of antennas that stand few wavelengths above the ground. TN 101 eqs. 9.3 to 9.5. */
function frequencyGainDb(params: ItmParams, path: ItmPath, distanceM: number): number {
  const { tx, rx, surfaceRefractivity } = path;
  const angleRad = tx.horizonAngleRad + rx.horizonAngleRad + distanceM / path.earthRadiusM;
  const txR = 2 * params.wavenumber * angleRad * tx.effectiveHeightM;
  const rxR = 2 * params.wavenumber * angleRad * rx.effectiveHeightM;
  if (txR < 0.2 && rxR < 0.2) return NO_SCATTER;

  const offsetM = Math.abs(tx.horizonM - rx.horizonM);
  const asymmetry = (distanceM - offsetM) / (distanceM + offsetM);
  const heightRatio = tx.horizonM < rx.horizonM ? txR / rxR : rxR / txR;
  const crossoverM = ((distanceM - offsetM) * (distanceM + offsetM) * angleRad * 0.25) / distanceM;
  const level = Math.min(1.7, crossoverM / 8000);
  const cube = level * level * level;
  const refraction = 0.031 + surfaceRefractivity * (surfaceRefractivity * 5.67e-6 - 2.32e-3);
  const efficiency = (crossoverM / 1755.6) * (1 + refraction * fastNegativeExp(cube * cube));

  const meanDb = (terminalGainDb(txR, efficiency) + terminalGainDb(rxR, efficiency)) / 2;
  const skewDb =
    6 *
    (0.6 - Math.LOG10E * fastLog(Math.max(efficiency, 1))) *
    (Math.LOG10E * fastLog(Math.max(asymmetry, 0.1))) *
    (Math.LOG10E * fastLog(clamp(heightRatio / asymmetry, 0.1, 10)));
  const gainDb = Math.max(meanDb + Math.min(meanDb, skewDb), 0);
  if (efficiency >= 1) return gainDb;
  const product = (1 + Math.SQRT2 / txR) * (1 + Math.SQRT2 / rxR);
  const uniformDb = DB_PER_LOG * fastLog((product * product * (txR + rxR)) / (txR + rxR + 2 * Math.SQRT2));
  return uniformDb + efficiency * (gainDb - uniformDb);
}

/** Scatter attenuation without the frequency gain. Algorithm eqs. 4.63, 6.8 and 6.9. */
function scatterDb(params: ItmParams, path: ItmPath, distanceM: number): number {
  const angleRad = distanceM / path.earthRadiusM + path.horizonAnglesRad;
  const productM = angleRad * distanceM;
  const logProduct = Math.LOG10E * fastLog(productM);
  let attenuationDb = 71.8 + 0.157e-3 * productM + 5 * logProduct;
  if (productM <= 10e3) attenuationDb = 133.4 + 0.332e-3 * productM - 10 * logProduct;
  else if (productM <= 70e3) attenuationDb = 104.6 + 0.212e-3 * productM - 2.5 * logProduct;
  const refractionDb = 0.1 * (path.surfaceRefractivity - 301) * fastNegativeExp(productM / 40e3);
  return attenuationDb + DB_PER_LOG * (params.logFrequency + 4 * fastLog(angleRad)) - refractionDb;
}

/** Takes the path from the diffraction line to the scatter line if it is longer than where they cross. */
export function applyScatter(params: ItmParams, path: ItmPath): void {
  const { distanceM, horizonsM, diffractionDbPerM, diffractionInterceptDb } = path;
  const earliestM = Math.max(path.smoothHorizonsM, horizonsM + 1.088 * path.shadowScaleM * params.logFrequency);
  if (distanceM <= earliestM) return;

  // A frequency gain above 15 dB at either probe gives way to the far probe's.
  const nearM = horizonsM + NEAR_PROBE_M;
  const farM = horizonsM + FAR_PROBE_M;
  const farGainDb = frequencyGainDb(params, path, farM);
  let nearGainDb = farGainDb > 15 ? farGainDb : frequencyGainDb(params, path, nearM);
  if (nearGainDb === NO_SCATTER) return;
  if (nearGainDb > 15) nearGainDb = farGainDb;

  const nearDb = scatterDb(params, path, nearM) + nearGainDb;
  const dbPerM = (scatterDb(params, path, farM) + farGainDb - nearDb) / (FAR_PROBE_M - NEAR_PROBE_M);
  const crossingM = Math.max(
    earliestM,
    (nearDb - diffractionInterceptDb - dbPerM * nearM) / (diffractionDbPerM - dbPerM),
  );
  if (distanceM <= crossingM) return;
  path.referenceDb = diffractionInterceptDb + diffractionDbPerM * crossingM + dbPerM * (distanceM - crossingM);
  path.mode = ITM_TROPOSCATTER;
}
