import { InputError } from '../../core/errors';
import type { Task } from '../../core/task';
import type { Compute } from '../../engine/compute';
import { frequencyComplement, lowestUsableMHz } from '../../engine/hf/voacap/frequencies';
import { type Hour, type HourResult, type Mufs, predictHours } from '../../engine/hf/voacap/hours';
import { longFromKm } from '../../propagation/hf/voacap/circuit';
import { pathBetween } from '../../propagation/hf/voacap/path';
import type { AbsorptionVariant } from '../../propagation/hf/voacap/system';
import { type Deck, type DeckRun, isGroupComment } from './deck';
import { CARD_COLUMNS } from './fields';
import { fixed, padded, whole } from './fortran';
import { hourBlock, USUAL_ROWS } from './hour-block';
import { type DeckJob, hoursUtcOf, shiftedHour } from './job';
import { pageTop, versionOf } from './page-top';

/** Some 170 MB of text. */
const MAX_LISTED_HOURS = 100_000;
const PASSES_PER_BATCH = 40;
const SWEEPS_MHZ = [
  [2, 10],
  [11, 20],
  [21, 30],
].map(([from, to]) => Array.from({ length: to - from + 1 }, (_, i) => from + i));

/** The hours of one month on one set of frequencies. Each starts a page. */
interface Pass {
  job: DeckJob;
  month: DeckRun['months'][number];
  /** The first of its run. */
  opens: boolean;
  hours: Hour[];
}

/** For each pass of a month, an hour's frequencies without the MUF. */
function choicesOf({ method, frequencies }: DeckRun): ((mufs: Mufs) => number[])[] {
  if (method === 26 || frequencies === 'complement') return [frequencyComplement];
  if (frequencies === 'sweep') return SWEEPS_MHZ.map((sweep) => () => sweep);
  return [({ fotMHz }) => [frequencies[0] || fotMHz, ...frequencies.slice(1)]];
}

function passesOf(jobs: readonly DeckJob[]): Pass[] {
  const passes: Pass[] = [];
  let previous: Hour | undefined;
  let count = 0;
  for (const job of jobs) {
    const { run } = job;
    for (const month of run.months) {
      for (const choose of choicesOf(run)) {
        const frequenciesFor = (mufs: Mufs): number[] => [...choose(mufs), mufs.mufMHz];
        const hours = hoursUtcOf(run).map((hourUtc) => {
          previous = { job, rx: run.circuit.rx, ...month, hourUtc, previous, frequenciesFor };
          return previous;
        });
        passes.push({ job, month, opens: passes.at(-1)?.job !== job, hours });
        count += hours.length;
      }
    }
    if (count > MAX_LISTED_HOURS) {
      throw new InputError(
        `${run.place}: a listing holds ${MAX_LISTED_HOURS} hours at most; split the deck before here`,
      );
    }
  }
  return passes;
}

function mufTable({ job, hours }: Pass, results: readonly HourResult[]): string[] {
  const rows = hours.map(({ hourUtc }, i) => {
    const { fotMHz, hpfMHz, esMufMHz, mufMHz } = results[i].rows[0];
    const lufMHz = lowestUsableMHz(results[i], job.system.requiredReliabilityPct / 100);
    const times = [hourUtc, shiftedHour(hourUtc, job.tx, 1)].map((hour) => fixed(hour, 6, 1));
    const frequencies = [fotMHz, hpfMHz, esMufMHz, mufMHz, lufMHz].map((mhz) => fixed(mhz, 7, 2));
    return { order: Math.floor(hourUtc) || 24, text: `   ${times.join('')}${frequencies.join('')}` };
  });
  const sorted = rows.sort((a, b) => a.order - b.order).map(({ text }) => text);
  return ['', '', '      GMT   LMT    FOT    HPF  ESMUF    MUF    LUF', '', ...sorted];
}

/** Lays passes out on numbered pages. */
class Pages {
  readonly texts: string[] = [];
  private page = 0;

  constructor(private readonly version: string) {}

  write(lines: readonly string[]): void {
    if (lines.length > 0) this.texts.push(`${lines.join('\n')}\n`);
  }

  /** A tilde marks the page of a pass's first hour. */
  private turn({ job: { run } }: Pass, top: readonly string[], isFirst: boolean): void {
    const method = `${isFirst ? '~' : ' '}METHOD${whole(run.method, 3)}`;
    const title = `\f     ${run.foF2Map} Coefficients        ${method}   VOACAP L ${this.version}  PAGE${whole(++this.page, 4)}`;
    this.write([title, '', ...top]);
  }

  add(pass: Pass, results: readonly HourResult[]): void {
    const { job, hours } = pass;
    const { run } = job;
    const top = pageTop(job, pass.month);
    if (pass.opens) {
      this.write(run.groups.map((line) => ` ${padded(line, CARD_COLUMNS)}`));
      if (run.firstPage) this.page = run.firstPage - 1;
    }
    if (run.method === 26) {
      this.turn(pass, top, hours.length === 1);
      this.write(mufTable(pass, results));
      return;
    }
    const byEnds = pathBetween(job.tx, run.circuit.rx, job.system.longPath).distanceKm >= longFromKm(job.system);
    const rows = (run.rows ?? USUAL_ROWS).length;
    let used = run.pageLines;
    for (const [i, { hourUtc }] of hours.entries()) {
      // VOACAP's count of a page's lines leaves out RANGLE, and is one over for an hour without a mode.
      if (used + rows >= run.pageLines) {
        this.turn(pass, top, i === 0);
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
export async function listCircuits(
  deck: Deck,
  jobs: readonly DeckJob[],
  absorption: AbsorptionVariant,
  compute: Compute,
  task: Task,
): Promise<string> {
  const passes = passesOf(jobs);
  const version = versionOf(absorption);
  const pages = new Pages(version);
  pages.write(banner(deck, version));
  for (let start = 0; start < passes.length; start += PASSES_PER_BATCH) {
    const batch = passes.slice(start, start + PASSES_PER_BATCH);
    const hours = batch.flatMap((pass) => pass.hours);
    const results = await predictHours(hours, compute, { signal: task.signal });
    for (const pass of batch) pages.add(pass, results.splice(0, pass.hours.length));
    task.onProgress?.({ stage: 'Running VOACAP', fraction: (start + batch.length) / passes.length });
  }
  pages.write([` *****END OF RUN*****     VOACAP ${version}`]);
  return pages.texts.join('');
}
