import type { Compute } from '../../compute/compute';
import { InputError } from '../../core/errors';
import type { Task } from '../../core/task';
import { type CircuitMufs, type DeckHour, type DeckHourResult, predictHours } from '../../engine/hf/voacap/deck-hours';
import { frequencyComplement, lowestUsableMHz } from '../../engine/hf/voacap/frequencies';
import { longFromKm } from '../../propagation/hf/voacap/circuit';
import { pathBetween } from '../../propagation/hf/voacap/path';
import type { AbsorptionVariant } from '../../propagation/hf/voacap/system';
import { type Deck, type DeckRun, isGroupComment } from './deck';
import { CARD_COLUMNS } from './fields';
import { formatA, formatF, formatI } from './fortran';
import { DEFAULT_ROWS, hourBlock } from './hour-block';
import { pageHeader, voacapVersion } from './page-header';
import { type PreparedRun, runHoursUtc, shiftedHour } from './prepared-run';

/** Some 170 MB of text. */
const MAX_LISTED_HOURS = 100_000;
const SECTIONS_PER_BATCH = 40;
const SWEEPS_MHZ = [
  [2, 10],
  [11, 20],
  [21, 30],
].map(([from, to]) => Array.from({ length: to - from + 1 }, (_, i) => from + i));

/** The hours of one month on one set of frequencies. Each starts a page. */
interface ListingSection {
  job: PreparedRun;
  month: DeckRun['months'][number];
  /** The first of its run. */
  opens: boolean;
  hours: DeckHour[];
}

/** For each pass of a month, an hour's frequencies without the MUF. */
function frequencyChoices({ method, frequencies }: DeckRun): ((mufs: CircuitMufs) => number[])[] {
  if (method === 26 || frequencies === 'complement') return [frequencyComplement];
  if (frequencies === 'sweep') return SWEEPS_MHZ.map((sweep) => () => sweep);
  return [({ fotMHz }) => [frequencies[0] || fotMHz, ...frequencies.slice(1)]];
}

function planSections(jobs: readonly PreparedRun[]): ListingSection[] {
  const sections: ListingSection[] = [];
  let previous: DeckHour | undefined;
  let count = 0;
  for (const job of jobs) {
    const { run } = job;
    for (const month of run.months) {
      for (const choose of frequencyChoices(run)) {
        const frequenciesFor = (mufs: CircuitMufs): number[] => [...choose(mufs), mufs.mufMHz];
        const hours = runHoursUtc(run).map((hourUtc) => {
          previous = { setup: job, rx: run.circuit.rx, ...month, hourUtc, previous, frequenciesFor };
          return previous;
        });
        sections.push({ job, month, opens: sections.at(-1)?.job !== job, hours });
        count += hours.length;
      }
    }
    if (count > MAX_LISTED_HOURS) {
      throw new InputError(
        `${run.place}: a listing holds ${MAX_LISTED_HOURS} hours at most; split the deck before here`,
      );
    }
  }
  return sections;
}

function mufTable({ job, hours }: ListingSection, results: readonly DeckHourResult[]): string[] {
  const rows = hours.map(({ hourUtc }, i) => {
    const { fotMHz, hpfMHz, esMufMHz, mufMHz } = results[i].outputs[0];
    const lufMHz = lowestUsableMHz(results[i], job.system.requiredReliabilityPct / 100);
    const times = [hourUtc, shiftedHour(hourUtc, job.tx, 1)].map((hour) => formatF(hour, 6, 1));
    const frequencies = [fotMHz, hpfMHz, esMufMHz, mufMHz, lufMHz].map((mhz) => formatF(mhz, 7, 2));
    return { order: Math.floor(hourUtc) || 24, text: `   ${times.join('')}${frequencies.join('')}` };
  });
  const sorted = rows.sort((a, b) => a.order - b.order).map(({ text }) => text);
  return ['', '', '      GMT   LMT    FOT    HPF  ESMUF    MUF    LUF', '', ...sorted];
}

/** Lays passes out on numbered pages. */
class ListingPages {
  readonly texts: string[] = [];
  private page = 0;

  constructor(private readonly version: string) {}

  write(lines: readonly string[]): void {
    if (lines.length > 0) this.texts.push(`${lines.join('\n')}\n`);
  }

  /** A tilde marks the page of a pass's first hour. */
  private startPage({ job: { run } }: ListingSection, top: readonly string[], isFirst: boolean): void {
    const method = `${isFirst ? '~' : ' '}METHOD${formatI(run.method, 3)}`;
    const title = `\f     ${run.foF2Map} Coefficients        ${method}   VOACAP L ${this.version}  PAGE${formatI(++this.page, 4)}`;
    this.write([title, '', ...top]);
  }

  add(section: ListingSection, results: readonly DeckHourResult[]): void {
    const { job, hours } = section;
    const { run } = job;
    const top = pageHeader(job, section.month);
    if (section.opens) {
      this.write(run.groups.map((line) => ` ${formatA(line, CARD_COLUMNS)}`));
      if (run.firstPage) this.page = run.firstPage - 1;
    }
    if (run.method === 26) {
      this.startPage(section, top, hours.length === 1);
      this.write(mufTable(section, results));
      return;
    }
    const byEnds = pathBetween(job.tx, run.circuit.rx, job.system.longPath).distanceKm >= longFromKm(job.system);
    const rows = (run.rows ?? DEFAULT_ROWS).length;
    let used = run.pageLines;
    for (const [i, { hourUtc }] of hours.entries()) {
      // VOACAP's count of a page's lines leaves out RANGLE, and is one over for an hour without a mode.
      if (used + rows >= run.pageLines) {
        this.startPage(section, top, i === 0);
        used = top.length + 2;
      }
      const block = hourBlock(job, hourUtc, results[i], byEnds);
      this.write(block);
      used += block.length === 2 && rows > 0 ? 3 : rows + 2;
    }
  }
}

function banner({ lines }: Deck, version: string): string[] {
  return [
    '  IONOSPHERIC COMMUNICATIONS ANALYSIS AND PREDICTION PROGRAM',
    `                     VOACAP   VERSION ${version} (Farfield)`,
    '',
    '',
    '          1         2         3         4         5         6         7',
    ` ${'1234567890'.repeat(7)}12345`,
    '',
    ...lines.filter((line) => !isGroupComment(line)).map((line) => ` ${line.slice(0, CARD_COLUMNS).trimEnd()}`),
  ];
}

/** Runs a deck's circuits and gives their listing, in VOACAP's columns. */
export async function runCircuitListing(
  deck: Deck,
  jobs: readonly PreparedRun[],
  absorption: AbsorptionVariant,
  compute: Compute,
  task: Task,
): Promise<string> {
  const sections = planSections(jobs);
  const version = voacapVersion(absorption);
  const pages = new ListingPages(version);
  pages.write(banner(deck, version));
  for (let start = 0; start < sections.length; start += SECTIONS_PER_BATCH) {
    const batch = sections.slice(start, start + SECTIONS_PER_BATCH);
    const hours = batch.flatMap((section) => section.hours);
    const results = await predictHours(hours, compute, { signal: task.signal });
    for (const section of batch) pages.add(section, results.splice(0, section.hours.length));
    task.onProgress?.({ stage: 'Running VOACAP', fraction: (start + batch.length) / sections.length });
  }
  pages.write([` *****END OF RUN*****     VOACAP ${version}`]);
  return pages.texts.join('');
}
