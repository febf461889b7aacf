import { clamp, dbFromPower, mix } from '../../../core/math';
import { LAYER_ES, LAYER_F2 } from '../mode-code';
import { type Circuit, pointOfProfile } from './circuit';
import { supportProbability } from './muf';
import type { LayerMuf, PathLossTerms } from './results';

/** VOACAP's TIMVAR and SIGDIS. */
export function absorptionIndex(foEMHz: number, floored: boolean): number {
  const index = Math.exp(0.8445 * foEMHz - 2.937) - 0.04;
  return floored ? Math.max(index, 0.1) : index;
}

const ZONES = 9;
const LOSS_TABLE = 16 * ZONES;
const ERROR_TABLE = 4 * ZONES;

/** Averages the excess-loss tables over the profiles. Returns the mean |geomagnetic latitude|. VOACAP's SYSSY. */
function averageTables(loss: PathLossTerms, circuit: Circuit): number {
  const { excessLoss, predictionErrors } = circuit.ionosphere.coefficients;
  const weight = 1 / circuit.profileCount;
  let latDeg = 0;
  loss.excessDb = loss.lowerDecileDb = loss.upperDecileDb = loss.errorDb = loss.lowerErrorDb = loss.upperErrorDb = 0;
  for (let i = 0; i < circuit.profileCount; i++) {
    const { geomagneticLatDeg, localTimeH } = pointOfProfile(circuit, i);
    const isSouth = geomagneticLatDeg < 0;
    const zone = clamp(Math.floor((Math.abs(geomagneticLatDeg) - 37.5) / 5), 0, ZONES - 1);
    const hour = Math.floor(localTimeH + 0.5);
    const block = (Math.floor((hour + 23) / 3) % 8) + (isSouth ? 8 : 0);
    const entry = (circuit.path.distanceKm > 2500 ? 3 : 0) * LOSS_TABLE + block * ZONES + zone;
    const error = (isSouth ? 3 : 0) * ERROR_TABLE + (Math.floor((hour + 22) / 6) % 4) * ZONES + zone;
    loss.upperDecileDb += weight * excessLoss[entry];
    loss.excessDb += weight * excessLoss[entry + LOSS_TABLE];
    loss.lowerDecileDb += weight * excessLoss[entry + 2 * LOSS_TABLE];
    loss.errorDb += weight * predictionErrors[error];
    loss.lowerErrorDb += weight * predictionErrors[error + ERROR_TABLE];
    loss.upperErrorDb += weight * predictionErrors[error + 2 * ERROR_TABLE];
    latDeg += weight * Math.abs(geomagneticLatDeg);
  }
  return latDeg;
}

/** What sporadic E and the F2 MUF took from the measurements behind the tables, on days with these two limits. */
function tabulatedLossDb(f2: LayerMuf, es: LayerMuf, tableMHz: number, f2MHz: number, esMHz: number): number {
  const blocked = es.mufMHz > 0 ? clamp(supportProbability(es, tableMHz, esMHz, esMHz), 0.1, 0.9) : 0;
  return -dbFromPower((1 - blocked) * Math.max(supportProbability(f2, tableMHz, f2MHz, f2MHz), 0.1));
}

/**
 * Finds the losses that hold at every frequency. Each mode adds its own sporadic-E and over-the-MUF losses, so those
 * are taken out of the tables here. VOACAP's SIGDIS.
 */
export function findPathLoss(loss: PathLossTerms, circuit: Circuit): void {
  const { profileCount, path } = circuit;
  const f2 = circuit.mufs[LAYER_F2];
  const es = circuit.mufs[LAYER_ES];
  const polarWeight = clamp((averageTables(loss, circuit) - 40) / 10, 0, 1);
  const tableMHz = mix(f2.fotMHz, 10, polarWeight);
  const medianDb = tabulatedLossDb(f2, es, tableMHz, f2.mufMHz, es.mufMHz);
  const goodDayDb = tabulatedLossDb(f2, es, tableMHz, f2.hpfMHz, es.fotMHz);
  const badDayDb = tabulatedLossDb(f2, es, tableMHz, f2.fotMHz, es.hpfMHz);
  loss.excessDb = Math.max(loss.excessDb - medianDb, 0);
  loss.upperDecileDb = Math.max(loss.upperDecileDb - (medianDb - goodDayDb), 0.5);
  loss.lowerDecileDb = Math.max(loss.lowerDecileDb - (badDayDb - medianDb), 1);

  let foEMHz = 0;
  loss.absorptionIndex = 0;
  for (let i = 0; i < profileCount; i++) {
    foEMHz += circuit.profiles[i].foEMHz / profileCount;
    loss.absorptionIndex += absorptionIndex(circuit.profiles[i].foEMHz, circuit.system.floorsAbsorption) / profileCount;
  }
  const daylight = clamp((foEMHz - 0.5) / 1.5, 0, 1);
  loss.eOffsetDb = 1.359 * daylight;
  loss.eSlopeDb = 8.617 * daylight;
  // The ratio of the echo from 90 km, which lies between the third and the fourth.
  const { frequenciesMHz, trueHeightsKm, layers } = circuit.ionogram;
  const weight = (90 - trueHeightsKm[2]) / (trueHeightsKm[3] - trueHeightsKm[2]);
  loss.minERatio = mix(frequenciesMHz[2], frequenciesMHz[3], weight) / layers.foEMHz;

  let land = 0;
  for (let i = 0; i < path.pointCount; i++) if (circuit.points[i].isLand) land++;
  loss.landFraction = land / path.pointCount;
}
