import { dbFromPower } from '../../../core/math';
import { type DigitalNeeds, findMultipath, type Multipath, spreadReliabilities } from './digital';
import { reliabilityPct } from './reliability';
import type { Sky } from './sky';
import type { Circuit } from './state';

export interface Needs {
  bandwidthHz: number;
  requiredSnrDb: number;
  /** Left out for analogue modulation. */
  digital?: DigitalNeeds;
}

/** How well a circuit that has been tuned serves a receiver. The optional parts are those of digital modulation. */
export interface Service {
  snrDb: number;
  /** The basic circuit reliability. */
  reliabilityPct: number;
  multipath?: Multipath & { overallPct: number; overallWithScatterPct: number };
  spreads?: { timePct: number; frequencyPct: number };
}

/** P.533-14 §9 and §10. It is cheap, and runs on the CPU whatever found the circuit. */
export function findService(sky: Sky, circuit: Circuit, frequencyMHz: number, needs: Needs): Service {
  const { digital } = needs;
  const modes = digital && findMultipath(sky, circuit, frequencyMHz, digital);
  const lostDb = modes ? circuit.receivedPowerDbw - modes.wantedDbw : 0;
  const snrDb = circuit.snrDbHz - lostDb - dbFromPower(needs.bandwidthHz);
  const basicPct = reliabilityPct(snrDb - needs.requiredSnrDb, circuit.snrUpperDb, circuit.snrLowerDb);
  const overallPct = (basicPct * (modes?.multimodePct ?? 0)) / 100;
  return {
    snrDb,
    reliabilityPct: basicPct,
    multipath: modes && { ...modes, overallPct, overallWithScatterPct: overallPct * (1 - modes.scatterPct / 100) },
    spreads: digital && spreadReliabilities(sky, circuit, frequencyMHz, digital),
  };
}

/** The normal deviate below which lies `share` of all values, by Newton's method on the series of the distribution. */
function normalDeviate(share: number): number {
  let x = 0;
  for (let step = 0; step < 12; step++) {
    let series = 0;
    for (let term = x, n = 3; n < 100; term *= (x * x) / n, n += 2) series += term;
    x += (share - 0.5) * Math.sqrt(2 * Math.PI) * Math.exp((x * x) / 2) - series;
  }
  return x;
}

/** How many decile deviations above its median an SNR is on this share of the days, from 1 to 99 %. */
export function decilesAbove(sharePct: number): number {
  return normalDeviate(1 - sharePct / 100) / normalDeviate(0.9);
}
