import type { Compute } from '../../compute/compute';
import { InputError } from '../../core/errors';
import type { Task } from '../../core/task';
import { type CircuitMufs, type DeckHour, predictHours } from '../../engine/hf/voacap/deck-hours';
import { frequencyComplement } from '../../engine/hf/voacap/frequencies';
import type { Deck, DeckRun } from '../../formats/voacap/deck';
import { Listing, type ListingSection } from '../../formats/voacap/listing';
import { type PreparedRun, runHoursUtc } from '../../formats/voacap/prepared-run';

/** Some 170 MB of text. */
const MAX_LISTED_HOURS = 100_000;
const SECTIONS_PER_BATCH = 40;
const SWEEPS_MHZ = [
  [2, 10],
  [11, 20],
  [21, 30],
].map(([from, to]) => Array.from({ length: to - from + 1 }, (_, i) => from + i));

/** For each section of a month, a function that chooses an hour's frequencies other than the MUF. */
function frequencyChoices({ method, frequencies }: DeckRun): ((mufs: CircuitMufs) => number[])[] {
  if (method === 26 || frequencies === 'complement') return [frequencyComplement];
  if (frequencies === 'sweep') return SWEEPS_MHZ.map((sweep) => () => sweep);
  return [({ fotMHz }) => [frequencies[0] || fotMHz, ...frequencies.slice(1)]];
}

function planSections(runs: readonly PreparedRun[]): ListingSection[] {
  const sections: ListingSection[] = [];
  let previous: DeckHour | undefined;
  let count = 0;
  for (const prepared of runs) {
    const { run } = prepared;
    for (const month of run.months) {
      for (const choose of frequencyChoices(run)) {
        const frequenciesFor = (mufs: CircuitMufs): number[] => [...choose(mufs), mufs.mufMHz];
        const hours = runHoursUtc(run).map((hourUtc) => {
          previous = { setup: prepared, rx: run.circuit.rx, ...month, hourUtc, previous, frequenciesFor };
          return previous;
        });
        sections.push({ prepared, month, isFirstOfRun: sections.at(-1)?.prepared !== prepared, hours });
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

/** Runs a deck's circuits and gives their listing, in VOACAP's columns. */
export async function runCircuitListing(
  deck: Deck,
  runs: readonly PreparedRun[],
  compute: Compute,
  task: Task,
): Promise<string> {
  const sections = planSections(runs);
  const listing = new Listing(deck, runs[0].absorption);
  for (let start = 0; start < sections.length; start += SECTIONS_PER_BATCH) {
    const batch = sections.slice(start, start + SECTIONS_PER_BATCH);
    const hours = batch.flatMap((section) => section.hours);
    const results = await predictHours(hours, compute, { signal: task.signal });
    for (const section of batch) listing.add(section, results.splice(0, section.hours.length));
    task.onProgress?.({ stage: 'Running VOACAP', fraction: (start + batch.length) / sections.length });
  }
  return listing.finish();
}
