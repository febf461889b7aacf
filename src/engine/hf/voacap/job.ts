import { clamp, dbFromPower, mix } from '../../../core/math';
import type { LatLon } from '../../../geo/sphere';
import {
  antennaGainDbi,
  ELEVATIONS,
  type GainTable,
  isotropicTable,
} from '../../../propagation/hf/antennas/gain-table';
import { type GainPattern, patternTable } from '../../../propagation/hf/antennas/pattern';
import type { HfCoefficients } from '../../../propagation/hf/coefficients';
import type { Band, FoF2Map, System } from '../../../propagation/hf/voacap/system';
import type { Run } from './batch';

/** An antenna for a range of frequencies. */
export interface JobAntenna {
  fromMHz: number;
  toMHz: number;
  pattern: GainPattern;
  /** One for each slice of `pattern`. */
  efficienciesDb: readonly number[];
  beamDeg: number;
  /** Of a transmitting antenna. */
  powerKw: number;
}

/** A transmitter and its equipment, as a deck gives them. */
export interface Job {
  tx: LatLon;
  system: System;
  foF2Map: FoF2Map;
  fprob: readonly number[];
  /** The first that holds the frequency is used; without one, an isotrope and 1 kW. */
  txAntennas: readonly JobAntenna[];
  rxAntennas: readonly JobAntenna[];
}

export interface Moment {
  month: number;
  ssn: number;
  hourUtc: number;
}

const ISOTROPE = isotropicTable();

export function antennaFor<Antenna extends Pick<JobAntenna, 'fromMHz' | 'toMHz'>>(
  antennas: readonly Antenna[],
  frequencyMHz: number,
): Antenna | undefined {
  return antennas.find(({ fromMHz, toMHz }) => fromMHz <= frequencyMHz && frequencyMHz <= toMHz);
}

/** The antenna with only the gains that it has towards one bearing, which then serve every bearing. */
export function seenFrom<Antenna extends JobAntenna>(antenna: Antenna, bearingDeg: number): Antenna {
  if (antenna.pattern.azimuths === 1) return antenna;
  const table = { ...antenna.pattern, beamDeg: antenna.beamDeg };
  const gainsDbi = new Float32Array(ELEVATIONS).map((_, elevation) => antennaGainDbi(table, bearingDeg, elevation));
  return { ...antenna, pattern: { slices: 1, azimuths: 1, gainsDbi } };
}

function gainsOf(antenna: JobAntenna | undefined, frequencyMHz: number): GainTable {
  if (!antenna) return ISOTROPE;
  const { pattern, beamDeg } = antenna;
  return { ...(pattern.slices === 1 ? pattern : patternTable(pattern, frequencyMHz)), beamDeg };
}

export function efficiencyDb({ efficienciesDb }: Pick<JobAntenna, 'efficienciesDb'>, frequencyMHz: number): number {
  const slice = clamp(frequencyMHz - 1, 0, efficienciesDb.length - 1);
  return mix(efficienciesDb[Math.floor(slice)], efficienciesDb[Math.ceil(slice)], slice % 1);
}

/** Outside 2 to 30 MHz the power is that of the nearer end of this range. */
export function powerKwAt({ txAntennas }: Pick<Job, 'txAntennas'>, frequencyMHz: number): number {
  return antennaFor(txAntennas, clamp(frequencyMHz, 2, 30))?.powerKw ?? 1;
}

export function powerDbwAt(job: Job, frequencyMHz: number): number {
  return dbFromPower(1000 * powerKwAt(job, frequencyMHz));
}

function bandAt(job: Job, frequencyMHz: number): Band {
  const receiving = antennaFor(job.rxAntennas, frequencyMHz);
  return {
    frequencyMHz,
    powerDbw: powerDbwAt(job, frequencyMHz),
    txGains: gainsOf(antennaFor(job.txAntennas, frequencyMHz), frequencyMHz),
    rxGains: gainsOf(receiving, frequencyMHz),
    rxEfficiencyDb: receiving ? efficiencyDb(receiving, frequencyMHz) : 0,
  };
}

export function runOfJob(
  job: Job,
  moment: Moment,
  coefficients: HfCoefficients,
  frequenciesMHz: readonly number[],
): Run {
  const { tx, system, foF2Map, fprob } = job;
  const conditions = { ssn: moment.ssn, hourUtc: moment.hourUtc, foF2Map, fprob, foF2OverrideMHz: 0 };
  return {
    coefficients,
    conditions,
    system,
    tx,
    bands: frequenciesMHz.map((frequencyMHz) => bandAt(job, frequencyMHz)),
  };
}
