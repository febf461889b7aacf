import { LRUCache } from 'lru-cache';

/**
 * Results of costly work, of which the least recently used are dropped once their total size passes `maxSize`. The
 * size is in bytes for a cache that is filled by `get`, and in entries for one that is filled by `memo`.
 */
export class Cache {
  private entries: LRUCache<string, { value: unknown }>;
  private readonly pending = new Map<string, Promise<unknown>>();

  constructor(maxSize: number) {
    this.entries = new LRUCache({ maxSize });
  }

  has(key: string): boolean {
    return this.entries.has(key);
  }

  /**
   * The value for `key`. Callers that ask while it is being made share that work, and a failure is not remembered. A
   * value larger than the whole cache is kept alone, until the next one is stored.
   */
  get<Value>(key: string, make: () => Promise<Value>, bytesOf: (value: Value) => number): Promise<Value> {
    const known = this.entries.get(key)?.value ?? this.pending.get(key);
    if (known) return known as Promise<Value>;
    const value = make();
    this.pending.set(key, value);
    // False if the cache was cleared in the meantime.
    const endPending = (): boolean => this.pending.get(key) === value && this.pending.delete(key);
    value.then((made) => {
      const size = Math.min(Math.ceil(bytesOf(made)) || 1, this.entries.maxSize);
      if (endPending()) this.entries.set(key, { value }, { size });
    }, endPending);
    return value;
  }

  /** The result of `compute`, remembered by the JSON of its inputs. */
  memo<Value>(inputs: unknown, compute: () => Value): Value {
    const key = JSON.stringify(inputs);
    const known = this.entries.get(key);
    if (known) return known.value as Value;
    const value = compute();
    this.entries.set(key, { value }, { size: 1 });
    return value;
  }

  /** Changes the limit, and keeps the most recently used entries that fit. */
  resize(maxSize: number): void {
    if (maxSize === this.entries.maxSize) return;
    const kept = this.entries.dump();
    this.entries = new LRUCache({ maxSize });
    this.entries.load(kept);
  }

  clear(): void {
    this.entries.clear();
    this.pending.clear();
  }
}

let keysGiven = 0;

/** A key that no other caller has, so that a file replaced by one of the same name is decoded afresh. */
export function uniqueKey(): string {
  return `#${++keysGiven}`;
}
