import { clamp } from '../../core/math';
import { $device } from './activity';

/** How long a preview may take: 60 frames a second on a real GPU, else 30. */
export function previewFrameMs(): number {
  const device = $device.get();
  return device?.backend === 'gpu' && !device.software ? 1000 / 60 : 1000 / 30;
}

/** Below this a preview no longer resembles the map, and fixed costs outweigh the cells anyway. */
const FEWEST_CELLS = 64 * 64;
const MOST_CELLS = 2048 * 2048;

/** Learns from measured times how many cells can be computed in one frame of a drag. */
export class PreviewBudget {
  /** A power of two, so that the grid, and the terrain cached for it, stays the same while times are steady. */
  cells = 128 * 128;
  private slowFrames = 0;

  /** Takes note that a preview of `this.cells` took `ms`. */
  record(ms: number): void {
    const frameMs = previewFrameMs();
    // One slow frame may be the cost of changing size, or a hiccup.
    this.slowFrames = ms > frameMs ? this.slowFrames + 1 : 0;
    let doublings = ms < 0.4 * frameMs ? 1 : 0;
    if (this.slowFrames > 1) {
      doublings = -Math.ceil(Math.log2(ms / frameMs));
      this.slowFrames = 0;
    }
    this.cells = clamp(this.cells * 2 ** doublings, FEWEST_CELLS, MOST_CELLS);
  }
}
