/**
 * Delays loading MapLibre's worker, a sixth of the app's download, until there is work for it. Relief and coverage need
 * none, so they reach the screen without waiting for it.
 */
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?url';

/** Messages that only set state: referrer, layers, images, global state, right-to-left text, and the map's removal. */
const CAN_WAIT = new Set(['SR', 'SL', 'UL', 'SI', 'UGS', 'SRPS', 'RM']);

const held: unknown[] = [];

async function load(): Promise<void> {
  await import(/* @vite-ignore */ workerUrl);
  removeEventListener('message', hold);
  for (const data of held.splice(0)) dispatchEvent(new MessageEvent('message', { data }));
}

function hold(event: MessageEvent<{ type?: string }>): void {
  const { data } = event;
  // MapLibre's own listener may be there already, and must not get a message ahead of the earlier ones.
  event.stopImmediatePropagation();
  held.push(data);
  if (!CAN_WAIT.has(data.type ?? '')) void load();
}

addEventListener('message', hold);
