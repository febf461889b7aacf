import type { Radio } from '../../project/radio';
import type { AntennaPattern, Sector } from '../../project/site';
import { type Antenna, makeAntenna } from '../../propagation/antenna';
import { noiseDbm } from '../../propagation/link-budget';

/** One direction of a link, line by line. Losses are positive. */
export interface OneWayBudget {
  powerDbm: number;
  txLossDb: number;
  /** Towards the other end. */
  txGainDbi: number;
  eirpDbm: number;
  pathLossDb: number;
  rxGainDbi: number;
  rxLossDb: number;
  receivedDbm: number;
  noiseDbm: number;
  /** Noise plus the required SNR. */
  sensitivityDbm: number;
  fadeMarginDb: number;
  /** What is left after the fade margin. The link works at 0 and above. */
  marginDb: number;
}

type BudgetTerms = Omit<OneWayBudget, 'eirpDbm' | 'receivedDbm' | 'sensitivityDbm' | 'fadeMarginDb' | 'marginDb'>;

/** Adds up the lines, for a radio's required SNR and fade margin. */
export function totalBudget(lines: BudgetTerms, { requiredSnrDb, fadeMarginDb }: Radio): OneWayBudget {
  const eirpDbm = lines.powerDbm - lines.txLossDb + lines.txGainDbi;
  const receivedDbm = eirpDbm - lines.pathLossDb + lines.rxGainDbi - lines.rxLossDb;
  const sensitivityDbm = lines.noiseDbm + requiredSnrDb;
  const marginDb = receivedDbm - sensitivityDbm - fadeMarginDb;
  return { ...lines, eirpDbm, receivedDbm, sensitivityDbm, fadeMarginDb, marginDb };
}

/** From a sector to the radio. `patternDb` is how far the sector's gain that way lies below its peak. */
export function downlinkBudget(sector: Sector, radio: Radio, pathLossDb: number, patternDb: number): OneWayBudget {
  const tx = { powerDbm: sector.powerDbm, txLossDb: sector.feederLossDb, txGainDbi: sector.gainDbi - patternDb };
  const rx = { rxGainDbi: radio.gainDbi, rxLossDb: radio.lossDb };
  return totalBudget({ ...tx, pathLossDb, ...rx, noiseDbm: noiseDbm(radio.bandwidthKHz, radio.noiseFigureDb) }, radio);
}

/** From the radio back to a sector. */
export function uplinkBudget(sector: Sector, radio: Radio, pathLossDb: number, patternDb: number): OneWayBudget {
  const tx = { powerDbm: radio.txPowerDbm, txLossDb: radio.lossDb, txGainDbi: radio.gainDbi };
  const rx = { rxGainDbi: sector.gainDbi - patternDb, rxLossDb: sector.feederLossDb };
  const noise = noiseDbm((radio.bandwidthKHz * radio.uplinkSharePct) / 100, radio.siteNoiseFigureDb);
  return totalBudget({ ...tx, pathLossDb, ...rx, noiseDbm: noise }, radio);
}

/** The received power at which the link margin is zero. */
export function thresholdDbm(radio: Radio): number {
  return noiseDbm(radio.bandwidthKHz, radio.noiseFigureDb) + radio.requiredSnrDb + radio.fadeMarginDb;
}

export function sectorAntenna(sector: Sector, patterns: readonly AntennaPattern[]): Antenna {
  return makeAntenna(
    sector,
    patterns.find((pattern) => pattern.id === sector.patternId),
  );
}
