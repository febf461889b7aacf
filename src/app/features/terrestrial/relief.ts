import { isCancelled, messageOf } from '../../../core/errors';
import type { Task } from '../../../core/task';
import { type Bounds, containsBounds } from '../../../geo/grid';
import type { Project } from '../../../project/project';
import { BUNDLED_BOUNDS } from '../../../terrain/elevation/bundled';
import { notify } from '../../state/toasts';
import { sameItems } from '../../state/watch';
import { inWorker } from '../../state/worker-client';
import { $terrainVersion } from '../terrain/files';
import { $relief } from './state';

function padBounds({ west, south, east, north }: Bounds, share: number): Bounds {
  const [across, up] = [share * (east - west), share * (north - south)];
  return {
    west: west - across,
    east: east + across,
    south: Math.max(south - up, -90),
    north: Math.min(north + up, 90),
  };
}

function areaDeg2({ west, south, east, north }: Bounds): number {
  return (east - west) * (north - south);
}

/** The bundled terrain without its outermost posts, so that asking for it needs no tile. */
const BUNDLED_INSIDE = padBounds(BUNDLED_BOUNDS, -0.004);

/** The area of relief to draw round a map. It has a margin and is kept while the map fits, so most edits load none. */
function reliefBounds(mapped: Bounds, current: Bounds | undefined, useBundled: boolean): Bounds {
  const fits = (bounds: Bounds): boolean => containsBounds(bounds, mapped) && areaDeg2(bounds) < 6 * areaDeg2(mapped);
  if (current && fits(current)) return current;
  if (useBundled && fits(BUNDLED_INSIDE)) return BUNDLED_INSIDE;
  return padBounds(mapped, 0.08);
}

let loaded: { bounds: Bounds; inputs: unknown[] } | undefined;

/** Loads the relief round the `mapped` area into `$relief`. The map does not need it, so a failure is only noted. */
export async function loadRelief({ study, terrain }: Project, mapped: Bounds | undefined, task: Task): Promise<void> {
  const { resolutionM } = study;
  const bounds = mapped ? reliefBounds(mapped, loaded?.bounds, terrain.bundled) : (loaded?.bounds ?? BUNDLED_INSIDE);
  const inputs = [bounds, resolutionM, terrain, $terrainVersion.get()];
  if (sameItems(loaded?.inputs, inputs)) return;
  try {
    $relief.set(await inWorker('relief', 'relief', { bounds, resolutionM, settings: terrain }, task));
  } catch (error) {
    if (isCancelled(error)) throw error;
    $relief.set(undefined);
    notify({ level: 'info', text: 'The relief of this area cannot be drawn.', details: [messageOf(error)] });
  }
  loaded = { bounds, inputs };
}
