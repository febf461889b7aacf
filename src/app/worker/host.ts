import { type Host, MAX_WORKERS, type WorkerHandle } from '../../compute/host';
import poolThreadUrl from './pool-thread?thread';

function spawn(): WorkerHandle {
  const worker = new Worker(poolThreadUrl, { type: 'module', name: 'farfield-pool' });
  return {
    endpoint: worker,
    onFailure: (listener) =>
      worker.addEventListener('error', (event) => {
        // Otherwise the error would also be taken for the death of the thread that started this one.
        event.preventDefault();
        listener(event.message || 'its script could not be loaded');
      }),
    terminate: () => worker.terminate(),
  };
}

/** What the engine needs from a browser. `pageUrl` is the address of the page, beside which `data/` lies. */
export function browserHost(pageUrl: string): Host {
  return {
    loadData: async (name) => {
      const response = await fetch(new URL(`data/${name}`, pageUrl)).catch(() => undefined);
      if (!response?.ok) throw new Error(`The app's file data/${name} could not be loaded. Check the connection.`);
      return new Uint8Array(await response.arrayBuffer());
    },
    workers: { count: Math.min(navigator.hardwareConcurrency || 2, MAX_WORKERS), spawn },
    requestAdapter: async () =>
      (await navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' })) ?? undefined,
  };
}
