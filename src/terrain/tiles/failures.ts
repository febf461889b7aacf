import { formatCount, formatList } from '../../core/format';
import { type TileId, tileName } from '../../geo/mercator';
import { TileError } from './download';

/** The tiles that failed, by cause. */
export class TileFailures {
  private readonly byCause = new Map<string, string[]>();

  /** Notes a `TileError`, and throws anything else on. */
  add(tile: TileId, error: unknown): void {
    if (!(error instanceof TileError)) throw error;
    this.byCause.set(error.message, [...(this.byCause.get(error.message) ?? []), tileName(tile)]);
  }

  get count(): number {
    return [...this.byCause.values()].flat().length;
  }

  /** "2 tiles from example.org failed: 11/385/803, 11/386/803 (not found, HTTP 404)". */
  describe(host: string): string {
    const groups = [...this.byCause].map(([cause, names]) => `${formatList(names.sort())} (${cause})`);
    return `${formatCount(this.count, 'tile')} from ${host} failed: ${groups.sort().join('; ')}`;
  }
}
