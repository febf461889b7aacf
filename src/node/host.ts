import { readFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { type Host, MAX_WORKERS, type WorkerHandle } from '../compute/host';
import { requestNodeAdapter } from './adapter';

/** A file of the installed package. This module is two folders deep both as source and as built. */
export function packageFile(path: string): URL {
  return new URL(`../../${path}`, import.meta.url);
}

function spawn(): WorkerHandle {
  // The caller's flags, such as --input-type, may be wrong for this file.
  const worker = new Worker(packageFile('dist/node/worker.js'), { execArgv: [] });
  return {
    endpoint: nodeEndpoint(worker),
    onFailure: (listener) => {
      worker.on('error', (error) => listener(error.message));
      worker.on('exit', (code) => listener(`exit code ${code}`));
    },
    terminate: () => void worker.terminate(),
  };
}

export interface NodeHostOptions {
  /** Worker threads for the CPU back end; 0 computes on the calling thread. By default one a core, up to 8. */
  workers?: number;
}

/**
 * Gives the engines what they need from Node: the bundled data, worker threads and a WebGPU adapter.
 *
 * @example
 * ```ts
 * const onTwoThreads = await openCompute(nodeHost({ workers: 2 }), 'cpu');
 * ```
 */
export function nodeHost({ workers = Math.min(availableParallelism(), MAX_WORKERS) }: NodeHostOptions = {}): Host {
  return {
    loadData: (name) => readFile(packageFile(`data/${name}`)),
    workers: workers > 0 ? { count: workers, spawn } : undefined,
    requestAdapter: requestNodeAdapter,
  };
}
