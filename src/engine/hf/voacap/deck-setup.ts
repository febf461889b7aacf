import { clamp, dbFromPower, mix } from '../../../core/math';
import type { LatLon } from '../../../geo/sphere';
import {
  antennaGainDbi,
  ELEVATIONS,
  type GainTable,
  isotropicTable,
} from '../../../propagation/hf/antennas/gain-table';
import { type GainPattern, gainTableFromPattern } from '../../../propagation/hf/antennas/pattern';
import type { HfCoefficients } from '../../../propagation/hf/coefficients';
import type { FoF2Map, SystemParameters, VoacapBand } from '../../../propagation/hf/voacap/system';
import type { VoacapRun } from './batch';

/** An antenna for a range of frequencies. */
export interface DeckSetupAntenna {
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
export interface DeckSetup {
  tx: LatLon;
  system: SystemParameters;
  foF2Map: FoF2Map;
  fprob: readonly number[];
  /** The first that holds the frequency is used; without one, an isotrope and 1 kW. */
  txAntennas: readonly DeckSetupAntenna[];
  rxAntennas: readonly DeckSetupAntenna[];
}

export interface PredictionTime {
  month: number;
  ssn: number;
  hourUtc: number;
}

const ISOTROPE = isotropicTable();

export function antennaFor<Antenna extends Pick<DeckSetupAntenna, 'fromMHz' | 'toMHz'>>(
  antennas: readonly Antenna[],
  frequencyMHz: number,
): Antenna | undefined {
  return antennas.find(({ fromMHz, toMHz }) => fromMHz <= frequencyMHz && frequencyMHz <= toMHz);
}

/** The antenna with only the gains that it has towards one bearing, which then serve every bearing. */
export function antennaTowards<Antenna extends DeckSetupAntenna>(antenna: Antenna, bearingDeg: number): Antenna {
  if (antenna.pattern.azimuths === 1) return antenna;
  const table = { ...antenna.pattern, beamDeg: antenna.beamDeg };
  const gainsDbi = new Float32Array(ELEVATIONS).map((_, elevation) => antennaGainDbi(table, bearingDeg, elevation));
  return { ...antenna, pattern: { slices: 1, azimuths: 1, gainsDbi } };
}

function gainTableFor(antenna: DeckSetupAntenna | undefined, frequencyMHz: number): GainTable {
  if (!antenna) return ISOTROPE;
  const { pattern, beamDeg } = antenna;
  return { ...(pattern.slices === 1 ? pattern : gainTableFromPattern(pattern, frequencyMHz)), beamDeg };
}

export function efficiencyDb(
  { efficienciesDb }: Pick<DeckSetupAntenna, 'efficienciesDb'>,
  frequencyMHz: number,
): number {
  const slice = clamp(frequencyMHz - 1, 0, efficienciesDb.length - 1);
  return mix(efficienciesDb[Math.floor(slice)], efficienciesDb[Math.ceil(slice)], slice % 1);
}

/** Outside 2 to 30 MHz the power is that of the nearer end of this range. VOACAP's PWRDB. */
export function powerKwAt({ txAntennas }: Pick<DeckSetup, 'txAntennas'>, frequencyMHz: number): number {
  return antennaFor(txAntennas, clamp(frequencyMHz, 2, 30))?.powerKw ?? 1;
}

export function powerDbwAt(setup: DeckSetup, frequencyMHz: number): number {
  return dbFromPower(1000 * powerKwAt(setup, frequencyMHz));
}

function bandAt(setup: DeckSetup, frequencyMHz: number): VoacapBand {
  const receiving = antennaFor(setup.rxAntennas, frequencyMHz);
  return {
    frequencyMHz,
    powerDbw: powerDbwAt(setup, frequencyMHz),
    txAntenna: gainTableFor(antennaFor(setup.txAntennas, frequencyMHz), frequencyMHz),
    rxAntenna: gainTableFor(receiving, frequencyMHz),
    rxEfficiencyDb: receiving ? efficiencyDb(receiving, frequencyMHz) : 0,
  };
}

export function runFromDeck(
  setup: DeckSetup,
  time: PredictionTime,
  coefficients: HfCoefficients,
  frequenciesMHz: readonly number[],
): VoacapRun {
  const { tx, system, foF2Map, fprob } = setup;
  const conditions = { ssn: time.ssn, hourUtc: time.hourUtc, foF2Map, fprob, foF2OverrideMHz: 0 };
  const bands = frequenciesMHz.map((frequencyMHz) => bandAt(setup, frequencyMHz));
  return { coefficients, conditions, system, tx, bands };
}
