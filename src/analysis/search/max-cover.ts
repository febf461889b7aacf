import { checkpoint, type Task } from '../../core/task';

/** Branch and bound stops after visiting this many cells, which takes a few seconds. */
const MAX_STEPS = 4e8;
/** Gains below this share of the whole weight are rounding. */
const NO_GAIN = 1e-9;

/** The weighted maximum coverage problem. */
export interface MaxCoverProblem {
  /** For each candidate, the cells it covers. */
  covers: readonly Int32Array[];
  /** What each cell is worth. */
  weights: Float64Array;
}

export interface MaxCoverSolution {
  /** Fewer than were asked for when no other candidate adds anything. */
  chosen: number[];
  weight: number;
  /** Whether every other choice was ruled out. Otherwise no exchange of one candidate improves it. */
  proven: boolean;
}

/** Merges the cells that the same candidates cover, which shrinks a map to a few thousand groups. */
function mergeEquivalentCells({ covers, weights }: MaxCoverProblem): MaxCoverProblem {
  const groupIndex = new Int32Array(weights.length);
  let groupCount = 1;
  for (const cells of covers) {
    const split = new Map<number, number>();
    for (const cell of cells) {
      if (!split.has(groupIndex[cell])) split.set(groupIndex[cell], groupCount++);
      groupIndex[cell] = split.get(groupIndex[cell]) ?? 0;
    }
  }
  const merged = new Float64Array(groupCount);
  weights.forEach((weight, cell) => {
    merged[groupIndex[cell]] += weight;
  });
  return {
    covers: covers.map((cells) => Int32Array.from(new Set(cells.map((cell) => groupIndex[cell])))),
    weights: merged,
  };
}

/** A set of candidates that grows and shrinks, with the weight it covers. */
class Selection {
  readonly chosen: number[] = [];
  weight = 0;
  steps = 0;
  readonly noGain: number;
  private readonly coverCounts: Uint16Array;

  constructor(private readonly problem: MaxCoverProblem) {
    this.coverCounts = new Uint16Array(problem.weights.length);
    this.noGain = NO_GAIN * problem.weights.reduce((sum, weight) => sum + weight, 0);
  }

  gain(candidate: number): number {
    const cells = this.problem.covers[candidate];
    const { weights } = this.problem;
    let gain = 0;
    for (let i = 0; i < cells.length; i++) if (this.coverCounts[cells[i]] === 0) gain += weights[cells[i]];
    this.steps += cells.length + 50;
    return gain;
  }

  /** The candidates that add anything, best first. */
  ranked(candidates: readonly number[]): { candidate: number; gain: number }[] {
    return candidates
      .map((candidate) => ({ candidate, gain: this.gain(candidate) }))
      .filter(({ gain }) => gain > this.noGain)
      .sort((a, b) => b.gain - a.gain);
  }

  add(candidate: number): void {
    this.weight += this.gain(candidate);
    for (const cell of this.problem.covers[candidate]) this.coverCounts[cell]++;
    this.chosen.push(candidate);
  }

  remove(candidate: number): void {
    this.chosen.splice(this.chosen.indexOf(candidate), 1);
    for (const cell of this.problem.covers[candidate]) this.coverCounts[cell]--;
    this.weight -= this.gain(candidate);
  }
}

/** Takes the best candidate in turn, then exchanges one at a time for as long as that helps. */
async function greedyCover(problem: MaxCoverProblem, count: number, task: Task): Promise<Selection> {
  const selection = new Selection(problem);
  const allCandidates = problem.covers.map((_, i) => i);
  const fill = async (): Promise<void> => {
    while (selection.chosen.length < count) {
      await checkpoint(task);
      const [best] = selection.ranked(allCandidates);
      if (!best) return;
      selection.add(best.candidate);
    }
  };
  await fill();
  for (let before = 0; selection.weight > before + selection.noGain; ) {
    before = selection.weight;
    for (const candidate of [...selection.chosen]) {
      selection.remove(candidate);
      await fill();
    }
  }
  return selection;
}

/** The `count` candidates that together cover the most weight: a greedy start, then branch and bound. */
export async function maxCover(whole: MaxCoverProblem, count: number, task: Task = {}): Promise<MaxCoverSolution> {
  const problem = mergeEquivalentCells(whole);
  const start = await greedyCover(problem, count, task);
  let best = { chosen: start.chosen, weight: start.weight };
  const selection = new Selection(problem);
  const branch = async (open: readonly number[]): Promise<void> => {
    if (selection.weight > best.weight + selection.noGain)
      best = { chosen: [...selection.chosen], weight: selection.weight };
    const remaining = count - selection.chosen.length;
    if (remaining === 0) return;
    task.onProgress?.({ stage: 'Comparing combinations', fraction: Math.min(selection.steps / MAX_STEPS, 1) });
    await checkpoint(task);
    const ranked = selection.ranked(open);
    for (let i = 0; i < ranked.length && selection.steps < MAX_STEPS; i++) {
      // A candidate adds no more later than it would now, so the sum of the best gains bounds the branch.
      const bound = ranked.slice(i, i + remaining).reduce((sum, { gain }) => sum + gain, selection.weight);
      if (bound <= best.weight + selection.noGain) return;
      selection.add(ranked[i].candidate);
      await branch(ranked.slice(i + 1).map(({ candidate }) => candidate));
      selection.remove(ranked[i].candidate);
    }
  };
  await branch(problem.covers.map((_, i) => i));
  return { ...best, proven: selection.steps < MAX_STEPS };
}
