import { dbFromPower } from '../../../core/math';
import type { SolvedCircuit } from './circuit';
import { type DigitalRequirements, findMultipath, type Multipath, spreadReliabilities } from './digital';
import { reliabilityPct } from './reliability';

export interface ServiceRequirements {
  bandwidthHz: number;
  requiredSnrDb: number;
  /** Left out for analogue modulation. */
  digital?: DigitalRequirements;
}

/** How well a solved circuit serves a receiver. The optional parts are those of digital modulation. */
export interface ServiceQuality {
  snrDb: number;
  /** The basic circuit reliability. */
  reliabilityPct: number;
  multipath?: Multipath & { overallPct: number; overallWithScatterPct: number };
  spreads?: { timePct: number; frequencyPct: number };
}

/** P.533-14 §9 and §10. It is cheap, and runs on the CPU whatever found the circuit. */
export function findServiceQuality(solved: SolvedCircuit, requirements: ServiceRequirements): ServiceQuality {
  const { circuit } = solved;
  const { digital } = requirements;
  const modes = digital && findMultipath(solved, digital);
  const lostDb = modes ? circuit.receivedPowerDbw - modes.wantedDbw : 0;
  const snrDb = circuit.snrDbHz - lostDb - dbFromPower(requirements.bandwidthHz);
  const basicPct = reliabilityPct(snrDb - requirements.requiredSnrDb, circuit.snrUpperDb, circuit.snrLowerDb);
  const overallPct = (basicPct * (modes?.multimodePct ?? 0)) / 100;
  return {
    snrDb,
    reliabilityPct: basicPct,
    multipath: modes && { ...modes, overallPct, overallWithScatterPct: overallPct * (1 - modes.scatterPct / 100) },
    spreads: digital && spreadReliabilities(solved, digital),
  };
}
