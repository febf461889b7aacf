const COARSENINGS = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64];
/** A preview with fewer posts on a ray than this shows nothing of the terrain. */
const MIN_POSTS = 16;

/** Cells to sweep, and cells to composite. */
export interface Work {
  swept: number;
  drawn: number;
}

/** Learns how long this device takes for a cell, and sizes previews by it. */
export class PreviewBudget {
  private readonly msPerCell: Work = { swept: 5e-4, drawn: 5e-5 };

  record(stage: keyof Work, cells: number, ms: number): void {
    if (cells === 0) return;
    // One slow run, such as the one that compiled a shader, may at most double the estimate.
    const known = this.msPerCell[stage];
    this.msPerCell[stage] = (known + Math.min(ms / cells, 3 * known)) / 2;
  }

  /** How many times larger the cells must be for the work to fit. */
  coarsening(work: Work, withinMs: number, posts: number): number {
    const fullMs = work.swept * this.msPerCell.swept + work.drawn * this.msPerCell.drawn;
    const allowed = COARSENINGS.filter((factor) => factor === 1 || posts / factor >= MIN_POSTS);
    return allowed.find((factor) => fullMs / factor ** 2 <= withinMs) ?? allowed[allowed.length - 1];
  }
}
