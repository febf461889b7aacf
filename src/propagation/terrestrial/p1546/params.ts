import { normalDeviate } from '../../../core/normal';
import { knifeEdgeLossDb } from '../p526/knife-edge';
import type { ModelParameters } from '../parameters';
import { COLD_SEA, FREQUENCIES_MHZ, TIMES_PCT, WARM_SEA } from './curves';

/** Everything that follows from the inputs alone. WGSL receives it as the struct of the same name. */
export interface P1546Params {
  frequencyMHz: number;
  /** The first of the two nominal frequencies and times to blend, and the weight of the second. Eqs. (14), (16). */
  frequency: number;
  frequencyWeight: number;
  time: number;
  timeWeight: number;
  seaSurface: number;
  /** How far above free space a long sea path can get. Eq. (3). */
  seaGainDb: number;
  /** J(ν′) of eq. (32a). */
  clearanceOffsetDb: number;
  /** The terms of eq. (36) that do not depend on the path. */
  scatterDb: number;
  /** Kh2 of eq. (28f). */
  dbPerHeightDecade: number;
  locationDeviate: number;
  /** Eq. (34). */
  locationSigmaDb: number;
}

export function p1546Params(frequencyMHz: number, parameters: ModelParameters): P1546Params {
  const timePct = +parameters.timePct;
  const frequency = frequencyMHz < FREQUENCIES_MHZ[1] ? 0 : 1;
  const [lowMHz, highMHz] = FREQUENCIES_MHZ.slice(frequency);
  const time = timePct >= TIMES_PCT[1] ? 0 : 1;
  const [often, seldom, wanted] = [TIMES_PCT[time], TIMES_PCT[time + 1], timePct].map((pct) =>
    normalDeviate(pct / 100),
  );
  const logFrequency = Math.log10(frequencyMHz);
  const logRarity = Math.log10(50 / timePct);
  return {
    frequencyMHz,
    frequency,
    frequencyWeight: Math.log(frequencyMHz / lowMHz) / Math.log(highMHz / lowMHz),
    time,
    timeWeight: (wanted - often) / (seldom - often),
    seaSurface: parameters.sea === 'warm' ? WARM_SEA : COLD_SEA,
    seaGainDb: 2.38 * logRarity,
    clearanceOffsetDb: knifeEdgeLossDb(0.036 * Math.sqrt(frequencyMHz)),
    scatterDb: 24.4 - 5 * logFrequency + 2.5 * (logFrequency - 3.3) ** 2 + 0.15 * 325 + 10.1 * logRarity ** 0.7,
    dbPerHeightDecade: 3.2 + 6.2 * logFrequency,
    locationDeviate: normalDeviate(+parameters.locationPct / 100),
    locationSigmaDb: (0.52 + 0.024e-3 * frequencyMHz) * (+parameters.areaWidthM) ** 0.28,
  };
}
