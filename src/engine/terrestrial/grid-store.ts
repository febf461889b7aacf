import { LRUCache } from 'lru-cache';

/** Grids that no map uses are kept up to these limits, for undo and for previews. */
const MAX_SPARE_BYTES = 64 * 1024 ** 2;
const MAX_SPARE_GRIDS = 48;

/**
 * Holds path-loss grids by key. Those in use are never dropped, whatever their size. Of the spare ones, the least
 * recently used are released first.
 */
export class GridStore<Entry extends { bytes: number }> {
  private readonly inUse = new Map<string, Entry>();
  private readonly spare = new LRUCache<string, Entry>({
    max: MAX_SPARE_GRIDS,
    maxSize: MAX_SPARE_BYTES,
    sizeCalculation: ({ bytes }) => bytes,
    dispose: (entry, _key, reason) => reason === 'evict' && this.release(entry),
  });

  /** `release` frees a grid's memory, which on a GPU is not collected as garbage. */
  constructor(private readonly release: (entry: Entry) => void) {}

  has(key: string): boolean {
    return this.inUse.has(key) || this.spare.has(key);
  }

  /** The new grid is in use until the next `trim`. */
  add(key: string, entry: Entry): void {
    this.inUse.set(key, entry);
  }

  /** The grid, if there is one. It is in use until the next `trim`. */
  use(key: string): Entry | undefined {
    const entry = this.spare.get(key);
    if (entry) this.inUse.set(key, entry);
    this.spare.delete(key);
    return this.inUse.get(key);
  }

  /** Makes all grids spare but those with these keys. */
  trim(keys: ReadonlySet<string>): void {
    for (const key of keys) this.use(key);
    for (const [key, entry] of this.inUse) {
      if (keys.has(key)) continue;
      this.inUse.delete(key);
      if (entry.bytes > MAX_SPARE_BYTES) this.release(entry);
      else this.spare.set(key, entry);
    }
  }

  clear(): void {
    for (const entry of [...this.inUse.values(), ...this.spare.values()]) this.release(entry);
    this.inUse.clear();
    this.spare.clear();
  }
}
