import { atom } from 'nanostores';
import type { Task } from '../../../core/task';
import type { HfCircuit, HfMap } from '../../../engine/hf/results';
import type { HfSounding } from '../../../engine/hf/sounding';
import type { HfSettings } from '../../../project/hf';
import { $lastCompute, type LastCompute } from '../../state/activity';
import { startLiveMap } from '../../state/live-map';
import { watch } from '../../state/watch';
import { $backendChoice, inWorker } from '../../state/worker-client';
import { $hf } from './settings';

/** Each result comes with the settings that it was computed from, which may be older than the project's. */
export const $hfMap = atom<{ map: HfMap; settings: HfSettings } | undefined>(undefined);
export const $circuit = atom<{ circuit: HfCircuit; settings: HfSettings } | undefined>(undefined);
export const $sounding = atom<{ sounding: HfSounding; settings: HfSettings } | undefined>(undefined);

/** For each result, the settings that it depends on, as text. The key is empty when there is no such result. */
type ResultKeys = Record<'map' | 'circuit' | 'sounding', string>;

function resultKeys(settings: HfSettings, backend: string, needsSounding: boolean): ResultKeys {
  const without = (...unread: (keyof HfSettings)[]): string => {
    const skipped = new Set<string>([...unread, 'name', 'source']);
    return backend + JSON.stringify(settings, (key, value) => (skipped.has(key) ? undefined : value));
  };
  const ofMap = ['layer', 'radiusKm', 'resolutionDeg'] as const;
  return {
    map: without('receiver'),
    circuit: settings.receiver ? without(...ofMap, 'hourUtc', 'frequencyMHz') : '',
    sounding: settings.receiver && needsSounding ? without(...ofMap) : '',
  };
}

/** Computes those of the three results whose key differs from the one `shown`, and updates `shown`. */
async function computeResults(
  settings: HfSettings,
  keys: ResultKeys,
  shown: ResultKeys,
  preview: boolean,
  task: Task,
): Promise<Partial<LastCompute>> {
  const { receiver } = settings;
  if (keys.sounding !== shown.sounding) {
    const sounding = receiver && keys.sounding && (await inWorker('hf', 'sounding', { settings, receiver }, task));
    $sounding.set(sounding ? { settings, sounding } : undefined);
    shown.sounding = keys.sounding;
  }
  if (keys.circuit !== shown.circuit) {
    const circuit = receiver && (await inWorker('hf', 'circuit', { settings, receiver }, task));
    $circuit.set(circuit ? { settings, circuit } : undefined);
    shown.circuit = keys.circuit;
  }
  // The badge goes on giving the time of the map on screen.
  if (keys.map === shown.map) return { ...$lastCompute.get() };
  const map = await inWorker('hf', 'map', { settings, preview }, task);
  $hfMap.set({ settings, map });
  shown.map = map.preview ? '' : keys.map;
  return { preview: map.preview };
}

/** Keeps the map, the circuit and, while `needsSounding`, the sounding up to date. Returns a stop function. */
export function followHfResults(needsSounding: () => boolean): () => void {
  const shown: ResultKeys = { map: '', circuit: '', sounding: '' };
  const stop = startLiveMap('Computing the sky wave', () => {
    const settings = watch($hf);
    const keys = resultKeys(settings, watch($backendChoice), needsSounding());
    return {
      inputs: Object.values(keys),
      compute: (preview, task) => computeResults(settings, keys, shown, preview, task),
    };
  });
  return () => {
    stop();
    for (const store of [$hfMap, $circuit, $sounding]) store.set(undefined);
  };
}
