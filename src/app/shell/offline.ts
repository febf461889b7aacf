import { $appState } from '../state/activity';
import { isAutosaved } from '../state/autosave';
import { notify } from '../state/toasts';

/** A new version waits for the user, since the open page still needs the old one's files. */
function offerUpdate(waiting: ServiceWorker): void {
  const run = async (): Promise<void> => {
    await isAutosaved();
    navigator.serviceWorker.addEventListener('controllerchange', () => location.reload());
    waiting.postMessage({ type: 'SKIP_WAITING' });
  };
  notify({ level: 'warning', text: 'A new version of Farfield is ready.', action: { label: 'Reload', run } });
}

async function register(): Promise<void> {
  const registration = await navigator.serviceWorker.register('sw.js');
  const check = (): void => {
    if (registration.waiting && registration.active) offerUpdate(registration.waiting);
  };
  const follow = (): void => registration.installing?.addEventListener('statechange', check);
  registration.addEventListener('updatefound', follow);
  follow();
  check();
}

/** Has the browser store the whole app, once the first map no longer needs the connection. */
export function keepAppOffline(): void {
  if (!import.meta.env.PROD) return;
  const stop = $appState.listen((state) => {
    if (state !== 'ready' && state !== 'error') return;
    stop();
    // Without HTTPS, or with storage blocked, there is no service worker, and the app runs from the network.
    register().catch(() => undefined);
  });
}
