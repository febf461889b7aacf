import './no-eval';
import { expose } from 'comlink';
import type { BackendChoice } from '../../compute/compute';
import { type Call, Coordinator, type PageListener } from './coordinator';
import { browserHost } from './host';
import { allowTileHosts, browserTerrain } from './terrain';

let coordinator: Coordinator;

const thread = {
  start(pageUrl: string, backend: BackendChoice, page: PageListener): void {
    const host = browserHost(pageUrl);
    coordinator = new Coordinator(
      host,
      browserTerrain(host.loadData, (refused) => page.onHostRefused(refused)),
      page,
      backend,
    );
  },
  allowTileHosts,
  useBackend: (choice: BackendChoice) => coordinator.useBackend(choice),
  run: (call: Call) => coordinator.run(call),
  cancel: (id: number) => coordinator.cancel(id),
};

export type CoordinatorThread = typeof thread;

expose(thread);
