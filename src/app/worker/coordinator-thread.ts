/** The worker that owns the device and runs the page's requests on it. If the GPU fails, they run on the CPU. */
import './no-eval';
import { expose } from 'comlink';
import type { BackendChoice, Device } from '../../compute/compute';
import { ComputeWithFallback } from '../../compute/fallback';
import type { Host } from '../../compute/host';
import { type Progress, throttleProgress } from '../../core/task';
import { openCompute } from '../../engine/open-compute';
import type { WorkerContext } from './context';
import { browserHost } from './host';
import { WORKER_MODULES, type WorkerModules } from './modules';
import { allowTileHosts, browserTerrain } from './terrain';

/** The page's callbacks, for what the coordinator reports outside its replies. */
export interface PageListener {
  onProgress(callId: number, progress: Progress): void;
  onDevice(device: Device): void;
  /** A project wants tiles from a host that the user has not allowed. */
  onHostRefused(host: string): void;
}

export interface Call {
  id: number;
  module: keyof WorkerModules;
  name: string;
  input: unknown;
}

type WorkerFunction = (input: unknown, context: WorkerContext) => unknown;

const PROGRESS_INTERVAL_MS = 60;

const calls = new Map<number, AbortController>();
let page: PageListener;
let host: Host;
let terrain: WorkerContext['terrain'];
let fallback: ComputeWithFallback;

/** The page calls this before anything else. */
function start(pageUrl: string, choice: BackendChoice, listener: PageListener): void {
  page = listener;
  host = browserHost(pageUrl);
  terrain = browserTerrain(host.loadData, (refused) => page.onHostRefused(refused));
  fallback = new ComputeWithFallback({
    host,
    open: () => openCompute(host, choice),
    onOpen: ({ device }) => page.onDevice(device),
  });
}

/** Changes the device. If the new one cannot be had, this throws and the old one stays. */
function useBackend(choice: BackendChoice): Promise<void> {
  return fallback.switchTo(() => openCompute(host, choice));
}

async function run({ id, module, name, input }: Call): Promise<unknown> {
  const controller = new AbortController();
  calls.set(id, controller);
  const onProgress = throttleProgress(PROGRESS_INTERVAL_MS, (progress) => page.onProgress(id, progress));
  const task = { signal: controller.signal, onProgress };
  try {
    const functions: object = await WORKER_MODULES[module]();
    const work = (functions as Record<string, WorkerFunction>)[name];
    return await fallback.run(task, async (compute) => work(input, { compute, task, terrain }));
  } finally {
    calls.delete(id);
  }
}

function cancel(id: number): void {
  calls.get(id)?.abort();
}

const thread = { start, allowTileHosts, useBackend, run, cancel };

export type CoordinatorThread = typeof thread;

expose(thread);
