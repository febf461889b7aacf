import type { VoacapOutputs } from '../../engine/hf/voacap/batch';
import type { DeckHourResult } from '../../engine/hf/voacap/deck-hours';
import { powerDbwAt } from '../../engine/hf/voacap/deck-setup';
import { MAX_FREQUENCIES } from '../../engine/hf/voacap/frequencies';
import { modeLabel } from '../../engine/hf/voacap/mode-label';
import { formatA, formatF, formatI } from './fortran';
import type { PreparedRun } from './prepared-run';

const WIDTH = 5;
const DASH = '   - ';
/** The antenna tables end here, and with them the results at the MUF. */
const HIGHEST_MUF_MHZ = 30;

interface ListedValues extends VoacapOutputs {
  lossDb: number;
  snrAtReliabilityDbHz: number;
  receivedPowerDbm: number;
}

/** A row of the listing: its name, its value and its decimals; no decimals means a whole number. */
type ListingRow = readonly [name: string, value: keyof ListedValues, decimals?: number];

/** In the order of their numbers on a BOTLINES card, from 1. */
const LISTING_ROWS: readonly ListingRow[] = [
  ['MODE', 'hops'],
  ['TANGLE', 'elevationDeg', 1],
  ['DELAY', 'delayMs', 1],
  ['V HITE', 'virtualHeightKm'],
  ['MUFday', 'mufDay', 2],
  ['LOSS', 'lossDb'],
  ['DBU', 'fieldStrengthDbuVm'],
  ['S DBW', 'receivedPowerDbw'],
  ['N DBW', 'noiseDbw'],
  ['SNR', 'snrDbHz'],
  ['RPWRG', 'requiredPowerGainDb'],
  ['REL', 'reliability', 2],
  ['MPROB', 'multipathProbability', 2],
  ['S PRB', 'serviceProbability', 2],
  ['SIG LW', 'signalLowerDecileDb', 1],
  ['SIG UP', 'signalUpperDecileDb', 1],
  ['SNR LW', 'snrLowerDecileDb', 1],
  ['SNR UP', 'snrUpperDecileDb', 1],
  ['TGAIN', 'txGainDbi', 1],
  ['RGAIN', 'rxGainDbi', 1],
  ['SNRxx', 'snrAtReliabilityDbHz'],
  ['DBM', 'receivedPowerDbm'],
];
const RX_ANGLE: ListingRow = ['RANGLE', 'rxElevationDeg', 1];

/** Without a BOTLINES card, every row but DBM is listed. */
export const DEFAULT_ROWS = LISTING_ROWS.slice(1).map((_, i) => i + 1);

const NOT_AVAILABLE: Partial<ListedValues> = {
  hops: 0,
  elevationDeg: 99.9,
  delayMs: 99.9,
  virtualHeightKm: 1000,
  lossDb: 1000,
  fieldStrengthDbuVm: -999,
  receivedPowerDbw: -999,
  receivedPowerDbm: -969,
  snrDbHz: -999,
  requiredPowerGainDb: -999,
  snrAtReliabilityDbHz: -999,
  reliability: 0,
  multipathProbability: 0,
  serviceProbability: 0,
};

function withDerivedValues(row: VoacapOutputs, prepared: PreparedRun, frequencyMHz: number): ListedValues {
  return {
    ...row,
    lossDb: powerDbwAt(prepared, frequencyMHz) - row.receivedPowerDbw,
    snrAtReliabilityDbHz: prepared.system.requiredSnrDbHz - row.requiredPowerGainDb,
    receivedPowerDbm: row.receivedPowerDbw + 30,
  };
}

/**
 * One hour of the listing. The result's last frequency is the MUF, which is printed first. Where VOACAP's long-path model
 * has a part, each end of the path has its own layer and angle.
 */
export function hourBlock(
  prepared: PreparedRun,
  hourUtc: number,
  { frequenciesMHz, outputs }: DeckHourResult,
  usesLongModel: boolean,
): string[] {
  const listed = outputs.map((row, i) => withDerivedValues(row, prepared, frequenciesMHz[i]));
  const [atMuf] = listed.splice(-1);
  if (atMuf.mufMHz > HIGHEST_MUF_MHZ) Object.assign(atMuf, NOT_AVAILABLE);
  const headings = Array.from({ length: MAX_FREQUENCIES }, (_, i) => (i < listed.length ? frequenciesMHz[i] : 0));
  const top = [
    '',
    `  ${formatF(hourUtc, 4, 1)}${[atMuf.mufMHz, ...headings].map((mhz) => formatF(mhz, WIDTH, 1)).join('')} FREQ`,
  ];
  const cells = [atMuf, ...listed.slice(0, listed.findLastIndex(({ hops }) => hops > 0) + 1)];
  if (cells.length === 1) return top;
  const print = ([name, value, decimals]: ListingRow): string => {
    const printed = cells.map((cell, i) => {
      if (headings[i - 1] === 0) return DASH;
      if (name === 'MODE') return ` ${modeLabel(cell, usesLongModel)}`;
      return decimals === undefined ? formatI(cell[value], WIDTH) : formatF(cell[value], WIDTH, decimals);
    });
    return `      ${printed.join('')}${DASH.repeat(1 + MAX_FREQUENCIES - cells.length)} ${formatA(name, 6)}`;
  };
  const lines = (prepared.run.rows ?? DEFAULT_ROWS).map((number) => LISTING_ROWS[number - 1]);
  return [
    ...top,
    ...lines.flatMap((line) => (usesLongModel && line[0] === 'TANGLE' ? [line, RX_ANGLE] : [line])).map(print),
  ];
}
