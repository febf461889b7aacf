export interface Progress {
  /** What is being done, in the user's words: "Loading terrain". */
  stage: string;
  /** Share of the stage that is finished, 0 to 1. */
  fraction: number;
}

/** How a caller follows and stops long work. Stopped work rejects with the signal's `AbortError`. */
export interface Task {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** Passes progress on at most once in `intervalMs`, and not before the first interval is over. */
export function throttleProgress(
  intervalMs: number,
  report: (progress: Progress) => void,
): (progress: Progress) => void {
  let lastMs = performance.now();
  return (progress) => {
    if (performance.now() - lastMs < intervalMs) return;
    lastMs = performance.now();
    report(progress);
  };
}

/** Something the user should know about a result that was computed nonetheless. */
export interface Notice {
  level: 'info' | 'warning';
  text: string;
}

/** A notice for each text. Write `condition && text` for one that applies only sometimes. */
export function noticesFrom(level: Notice['level'], texts: readonly (string | false)[]): Notice[] {
  return texts.flatMap((text) => (text ? { level, text } : []));
}

/** Drops notices that repeat another's text. */
export function distinctNotices(notices: readonly Notice[]): Notice[] {
  return [...new Map(notices.map((notice) => [notice.text, notice])).values()];
}

const SLICE_MS = 20;
let lastPauseMs = 0;

/** Called between slices of a long loop: lets messages and signals in now and then, and throws once cancelled. */
export async function checkpoint(task: Task): Promise<void> {
  if (performance.now() - lastPauseMs > SLICE_MS) {
    // A message, since nested timers are held back by 4 ms each and by a second in a hidden tab.
    const { port1, port2 } = new MessageChannel();
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(0);
    });
    port1.close();
    lastPauseMs = performance.now();
  }
  task.signal?.throwIfAborted();
}

/** Rejects as soon as the task is cancelled, and leaves the work itself to finish. */
export function untilCancelled<Value>(work: Promise<Value>, { signal }: Task): Promise<Value> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const cancel = (): void => reject(signal.reason);
    if (signal.aborted) cancel();
    signal.addEventListener('abort', cancel);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', cancel));
  });
}

/**
 * Starts `loops` loops that between them do `work` for each index below `count`, and returns their promises. After a
 * failure no further index is started.
 */
export function runConcurrently(
  count: number,
  loops: number,
  work: (index: number, loop: number) => Promise<void>,
): Promise<void>[] {
  let next = 0;
  return Array.from({ length: loops }, async (_, loop) => {
    try {
      while (next < count) await work(next++, loop);
    } finally {
      next = count;
    }
  });
}
