import { atom, computed } from 'nanostores';
import type { Device } from '../../compute/compute';
import type { Progress, Task } from '../../core/task';
import { showError } from './toasts';

/** Work that the user can follow and stop. */
export interface RunningJob {
  label: string;
  progress?: Progress;
  cancel(): void;
}

/** Why the map does not show the project as it now stands. */
export interface OutdatedMap {
  cause: 'cancelled' | 'failed';
  text: string;
  retry(): void;
}

/** How long the map on screen took to compute, and whether it is a coarse preview. */
export interface LastCompute {
  ms: number;
  preview: boolean;
}

export const $jobs = atom<readonly RunningJob[]>([]);
export const $outdated = atom<OutdatedMap | undefined>(undefined);
export const $device = atom<Device | undefined>(undefined);
export const $lastCompute = atom<LastCompute | undefined>(undefined);

const $holds = atom(0);

/** The value of `data-state` on `<html>`. */
export const $appState = computed([$holds, $outdated, $lastCompute], (holds, outdated, lastCompute) => {
  if (!lastCompute && !outdated) return 'loading';
  if (holds > 0) return 'computing';
  return outdated?.cause === 'failed' ? 'error' : 'ready';
});

/** Keeps the app out of the `ready` state until the returned function is called. */
export function holdBusy(): () => void {
  let held = true;
  $holds.set($holds.get() + 1);
  return () => {
    if (held) $holds.set($holds.get() - 1);
    held = false;
  };
}

/** Keeps the app out of the `ready` state while `work` runs. */
export function whileBusy<Result>(work: () => Promise<Result>): Promise<Result> {
  const release = holdBusy();
  return work().finally(release);
}

/** Runs `work` under a progress bar whose Cancel button aborts `controller`. */
export async function trackProgress<Result>(
  label: string,
  controller: AbortController,
  work: (task: Task) => Promise<Result>,
): Promise<Result> {
  const job: RunningJob = { label, cancel: () => controller.abort() };
  const release = holdBusy();
  $jobs.set([...$jobs.get(), job]);
  try {
    return await work({
      signal: controller.signal,
      onProgress: (progress) => {
        job.progress = progress;
        $jobs.set([...$jobs.get()]);
      },
    });
  } finally {
    $jobs.set($jobs.get().filter((other) => other !== job));
    release();
  }
}

/** Runs one-off work with progress and Cancel on the map. Gives undefined when cancelled, or after showing an error. */
export async function runWithProgress<Result>(
  label: string,
  work: (task: Task) => Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await trackProgress(label, new AbortController(), work);
  } catch (error) {
    showError(error);
    return undefined;
  }
}
