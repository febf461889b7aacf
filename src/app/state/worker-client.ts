import { proxy, type Remote, wrap } from 'comlink';
import { atom } from 'nanostores';
import { BACKEND_CHOICES, type BackendChoice } from '../../compute/compute';
import type { InputOf, OutputOf } from '../../compute/cpu/task-runner';
import { PendingCalls } from '../../compute/pending-calls';
import type { Task } from '../../core/task';
import type { Call, CoordinatorThread, PageListener } from '../worker/coordinator-thread';
import threadUrl from '../worker/coordinator-thread?thread';
import type { WorkerModules } from '../worker/modules';
import { $device } from './activity';
import { $tileHosts, askAboutHost } from './tile-hosts';
import { notify } from './toasts';

class ThreadDied extends Error {}

const requested = new URLSearchParams(location.search).get('backend');
const forced = BACKEND_CHOICES.find((choice) => choice === requested);
if (requested !== null && !forced) {
  notify({
    level: 'warning',
    text: `The address asks for backend "${requested}". It can be ${BACKEND_CHOICES.join(', ')}.`,
  });
}

/** What the user asked to compute on. A mode watches it, so as to compute again when it changes. */
export const $backendChoice = atom<BackendChoice>(forced ?? 'auto');

const tasks = new Map<number, Task>();
let lastCallId = 0;

const listener: PageListener = {
  onProgress: (id, progress) => tasks.get(id)?.onProgress?.(progress),
  onDevice: (device) => {
    $device.set(device);
    if (!device.gpuFailure) return;
    const text = 'The GPU failed, so computing carries on with the CPU.';
    notify({ level: 'warning', text, details: [device.gpuFailure] });
  },
  onHostRefused: askAboutHost,
};

/** The coordinator's thread, from its start to its death. */
class Connection {
  readonly remote: Remote<CoordinatorThread>;
  alive = true;
  readonly calls = new PendingCalls();

  constructor() {
    const worker = new Worker(threadUrl, { type: 'module', name: 'farfield-coordinator' });
    this.remote = wrap<CoordinatorThread>(worker);
    // Messages arrive in order, so nothing need wait for these.
    void this.remote.start(document.baseURI, $backendChoice.get(), proxy(listener));
    const stopFollowing = $tileHosts.subscribe((hosts) => void this.remote.allowTileHosts(hosts));
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.alive = false;
      stopFollowing();
      worker.terminate();
      const cause = event.message || 'its script could not be loaded';
      this.calls.rejectAll(new ThreadDied(`The computing thread stopped: ${cause}`));
    });
  }
}

let connection: Connection | undefined;

/** Starts the thread, or a new one if the last has died. */
export function connect(): Connection {
  if (!connection?.alive) connection = new Connection();
  return connection;
}

async function send(call: Call, task: Task): Promise<unknown> {
  task.signal?.throwIfAborted();
  const thread = connect();
  const cancel = (): void => void thread.remote.cancel(call.id);
  tasks.set(call.id, task);
  task.signal?.addEventListener('abort', cancel);
  try {
    const result = await thread.calls.track(thread.remote.run(call));
    task.signal?.throwIfAborted();
    return result;
  } finally {
    tasks.delete(call.id);
    task.signal?.removeEventListener('abort', cancel);
  }
}

/** Runs a function of `WORKER_MODULES` off the main thread. If the thread dies, it gets one more try on a new one. */
export async function inWorker<Module extends keyof WorkerModules, Name extends keyof WorkerModules[Module] & string>(
  module: Module,
  name: Name,
  input: InputOf<WorkerModules[Module][Name]>,
  task: Task = {},
): Promise<OutputOf<WorkerModules[Module][Name]>> {
  const call = { id: ++lastCallId, module, name, input };
  const result = await send(call, task).catch((error) => {
    if (!(error instanceof ThreadDied)) throw error;
    notify({ level: 'info', text: 'The computing thread stopped and was started again.' });
    return send(call, task);
  });
  return result as OutputOf<WorkerModules[Module][Name]>;
}

/** Throws, and changes nothing, if that back end cannot be had. */
export async function chooseBackend(choice: BackendChoice): Promise<void> {
  const thread = connect();
  await thread.calls.track(thread.remote.useBackend(choice));
  $backendChoice.set(choice);
  const url = new URL(location.href);
  if (choice === 'auto') url.searchParams.delete('backend');
  else url.searchParams.set('backend', choice);
  history.replaceState(null, '', url);
}
