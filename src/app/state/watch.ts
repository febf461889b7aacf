import type { TemplateResult } from 'lit';
import type { ReadableAtom } from 'nanostores';

/** What a view returns: anything that a Lit template can hold. Strings are always text, never markup. */
export type Content = TemplateResult | string | symbol | undefined | readonly Content[];

let reading: Set<ReadableAtom<unknown>> | undefined;

/** The store's value. Inside a view or a map callback it also has that function run again when the store changes. */
export function watch<Value>(store: ReadableAtom<Value>): Value {
  reading?.add(store);
  return store.get();
}

/** Tracks dependencies: `onChange` is called when a store changes that the last function run has passed to `watch`. */
export class Watcher {
  private readonly listening = new Map<ReadableAtom<unknown>, () => void>();

  constructor(private readonly onChange: () => void) {}

  run<Result>(read: () => Result): Result {
    const outer = reading;
    const stores = new Set<ReadableAtom<unknown>>();
    reading = stores;
    try {
      return read();
    } finally {
      reading = outer;
      this.follow(stores);
    }
  }

  stop(): void {
    this.follow(new Set());
  }

  private follow(stores: ReadonlySet<ReadableAtom<unknown>>): void {
    for (const [store, unlisten] of this.listening) {
      if (stores.has(store)) continue;
      unlisten();
      this.listening.delete(store);
    }
    for (const store of stores) {
      if (!this.listening.has(store)) this.listening.set(store, store.listen(this.onChange));
    }
  }
}

/** Runs `effect` now, and again in a microtask after a watched store changes. Returns a stop function. */
export function autorun(effect: () => void): () => void {
  let phase: 'idle' | 'queued' | 'stopped' = 'idle';
  const watcher = new Watcher(() => {
    if (phase !== 'idle') return;
    phase = 'queued';
    queueMicrotask(() => {
      if (phase === 'stopped') return;
      phase = 'idle';
      watcher.run(effect);
    });
  });
  watcher.run(effect);
  return () => {
    phase = 'stopped';
    watcher.stop();
  };
}

/** Whether two lists hold the very same objects and values, in the same order. */
export function sameItems(a: readonly unknown[] | undefined, b: readonly unknown[]): boolean {
  return a?.length === b.length && a.every((each, i) => Object.is(each, b[i]));
}

/** Joins several functions that each stop something into one. */
export function stopAll(...stops: (() => void)[]): () => void {
  return () => {
    for (const stop of stops) stop();
  };
}

/** Remembers the last call, so that a view or layer list gets the same object back while its inputs are the same. */
export function memo<Args extends unknown[], Result>(derive: (...args: Args) => Result): (...args: Args) => Result {
  let last: { args: Args; result: Result } | undefined;
  return (...args) => {
    if (!last || !sameItems(last.args, args)) last = { args, result: derive(...args) };
    return last.result;
  };
}
