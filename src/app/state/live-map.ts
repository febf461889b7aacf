import { isCancelled } from '../../core/errors';
import type { Task } from '../../core/task';
import { $lastCompute, $outdated, type LastCompute } from './activity';
import { $gesture } from './gesture';
import { LiveJob } from './live-job';
import { messageForUser } from './toasts';
import { autorun, sameItems, watch } from './watch';

/** A drag that rests this long gets the full map without waiting for the button to come up. */
const DRAG_REST_MS = 300;

/** The map that a mode wants for the project as it now stands. */
export interface MapRequest {
  /** All that the map depends on. It is computed again when one of these is no longer the same object or value. */
  inputs: readonly unknown[];
  /** Computes and stores the map, coarsely if `preview`. What it returns corrects the device badge. */
  compute(preview: boolean, task: Task): Promise<Partial<LastCompute>>;
}

function markOutdated(error: unknown, retry: () => void): void {
  $outdated.set(
    isCancelled(error)
      ? { cause: 'cancelled', text: 'Cancelled. The map does not show your last change.', retry }
      : { cause: 'failed', text: messageForUser(error), retry },
  );
}

/**
 * Keeps a mode's map up to date: previews during a drag, then the full map when the drag rests or ends.
 * `describe` runs again whenever a store that it watches changes. Returns a stop function.
 */
export function startLiveMap(label: string, describe: () => MapRequest): () => void {
  const job = new LiveJob({ label, onError: markOutdated });
  let requested: MapRequest | undefined;
  /** It is set for as long as the newest request is a preview. */
  let restTimer: ReturnType<typeof setTimeout> | undefined;

  const request = (map: MapRequest, preview: boolean): void => {
    requested = map;
    clearTimeout(restTimer);
    restTimer = preview ? setTimeout(() => request(map, false), DRAG_REST_MS) : undefined;
    const work = async (task: Task): Promise<void> => {
      const startMs = performance.now();
      const corrections = await map.compute(preview, task);
      $outdated.set(undefined);
      $lastCompute.set({ ms: performance.now() - startMs, preview, ...corrections });
    };
    job.request(work, { letFinish: preview });
  };

  const stopWatching = autorun(() => {
    const map = describe();
    const isDragging = watch($gesture) !== undefined;
    const dragHasEnded = restTimer !== undefined && !isDragging;
    if (dragHasEnded || !sameItems(requested?.inputs, map.inputs)) request(map, isDragging);
  });

  return () => {
    stopWatching();
    clearTimeout(restTimer);
    job.stop();
    $outdated.set(undefined);
  };
}
