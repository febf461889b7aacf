/** A number for each kind of work, such as `{ sweep: 90_000, composite: 250_000 }`. */
type ByKind = Readonly<Record<string, number>>;

/** When an estimate and a measurement are averaged, the greater counts as at most this many times the lesser. */
const MAX_RATIO = 3;

/** Learns how long the device takes for one cell of each kind of work, and sizes previews to fit a frame. */
export class PreviewBudget {
  private readonly msPerCell: Map<string, number>;

  /** Work with no first guess is taken to be too slow for any frame until it has been timed. */
  constructor(guessedMsPerCell: ByKind = {}) {
    this.msPerCell = new Map(Object.entries(guessedMsPerCell));
  }

  /**
   * Averages a measurement into the estimate. One slow run, such as the one that compiled a shader, at most doubles
   * the estimate, and is forgotten after a few quick ones.
   */
  record(kind: string, cells: number, ms: number): void {
    // A browser's coarse clock gives no time at all for very short work.
    if (cells === 0 || ms === 0) return;
    const measured = ms / cells;
    const known = this.msPerCell.get(kind) ?? measured;
    const lesser = Math.min(known, measured);
    this.msPerCell.set(kind, (lesser + Math.min(Math.max(known, measured), MAX_RATIO * lesser)) / 2);
  }

  /** The first of `sizes`, which run from fine to coarse, whose cells should take at most `withinMs`; else the last. */
  choose(sizes: readonly number[], cellsAt: (size: number) => ByKind, withinMs: number): number {
    return sizes.find((size) => this.estimateMs(cellsAt(size)) <= withinMs) ?? sizes[sizes.length - 1];
  }

  private estimateMs(work: ByKind): number {
    return Object.entries(work).reduce((sum, [kind, cells]) => sum + cells * (this.msPerCell.get(kind) ?? Infinity), 0);
  }
}
