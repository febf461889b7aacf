interface Entry {
  value: Promise<unknown>;
  bytes: number;
}

/** Decoded data, of which the least recently used is dropped once the total passes a budget. */
export class Cache {
  private readonly entries = new Map<string, Entry>();
  private heldBytes = 0;

  constructor(private readonly maxBytes: number) {}

  get bytes(): number {
    return this.heldBytes;
  }

  /** The value for `key`, made at most once at a time. A failure is not remembered. */
  get<Value>(key: string, make: () => Promise<Value>, bytesOf: (value: Value) => number): Promise<Value> {
    const known = this.entries.get(key);
    if (known) {
      this.entries.delete(key);
      this.entries.set(key, known);
      return known.value as Promise<Value>;
    }
    const value = make();
    const entry: Entry = { value, bytes: 0 };
    this.entries.set(key, entry);
    value.then(
      (made) => this.settle(key, entry, bytesOf(made)),
      () => this.entries.get(key) === entry && this.entries.delete(key),
    );
    return value;
  }

  private settle(key: string, entry: Entry, bytes: number): void {
    if (this.entries.get(key) !== entry) return;
    entry.bytes = bytes;
    this.heldBytes += bytes;
    for (const [oldKey, old] of this.entries) {
      if (this.heldBytes <= this.maxBytes) return;
      if (old === entry || old.bytes === 0) continue;
      this.entries.delete(oldKey);
      this.heldBytes -= old.bytes;
    }
  }
}

let keysGiven = 0;

/** A key that no other caller has, so that a file replaced by one of the same name is decoded afresh. */
export function uniqueKey(): string {
  return `#${++keysGiven}`;
}
