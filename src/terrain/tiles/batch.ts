import { formatCount, formatList } from '../../core/format';
import { runConcurrently, type Task, untilCancelled } from '../../core/task';
import { type TileId, tileName } from '../../geo/mercator';
import { TileError } from './download';

/** As many as a browser opens to one host. */
const CONCURRENT_DOWNLOADS = 6;

interface FailedTile {
  name: string;
  cause: string;
}

/** Does `work` for each tile, a few at a time, and reports progress. Returns the tiles that threw a `TileError`. */
export async function forEachTile(
  tiles: readonly TileId[],
  stage: string,
  task: Task,
  work: (tile: TileId, index: number) => Promise<void>,
): Promise<FailedTile[]> {
  const failed: FailedTile[] = [];
  let finished = 0;
  const loops = runConcurrently(tiles.length, CONCURRENT_DOWNLOADS, async (index) => {
    task.signal?.throwIfAborted();
    await work(tiles[index], index).catch((error) => {
      if (!(error instanceof TileError)) throw error;
      failed.push({ name: tileName(tiles[index]), cause: error.message });
    });
    if (!task.signal?.aborted) task.onProgress?.({ stage, fraction: ++finished / tiles.length });
  });
  await untilCancelled(Promise.all(loops), task);
  return failed;
}

/** "2 tiles from example.org failed: 11/385/803, 11/386/803 (not found, HTTP 404)". */
export function describeFailures(failed: readonly FailedTile[], host: string): string {
  const groups = [...new Set(failed.map(({ cause }) => cause))].map((cause) => {
    const names = failed.filter((tile) => tile.cause === cause).map(({ name }) => name);
    return `${formatList(names.sort())} (${cause})`;
  });
  return `${formatCount(failed.length, 'tile')} from ${host} failed: ${groups.sort().join('; ')}`;
}
