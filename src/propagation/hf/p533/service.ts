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
