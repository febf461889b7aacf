import { messageOf } from '../../core/errors';
import type { Bounds } from '../../geo/grid';
import type { ByteSource } from '../../terrain/bytes';
import type { TerrainFile } from '../../terrain/files';
import type { TerrainSettings } from '../../terrain/surface';
import type { Terrain } from '../../terrain/terrain';
import type { KeptArea } from '../../terrain/tiles/elevation-tiles';
import { deleteStoredFile, listStoredFiles, storeFile } from '../storage/terrain-files';
import type { WorkerContext } from './context';

export interface TerrainFileList {
  files: TerrainFile[];
  /** Files in storage that no longer open. They stay until the user removes them. */
  unreadable: { name: string; cause: string }[];
}

const unreadable = new Map<string, string>();

/** Reads slices as they are needed, so that a large GeoTIFF is never in memory whole. */
class FileSource implements ByteSource {
  readonly size: number;

  constructor(public file: File) {
    this.size = file.size;
  }

  async read(offset: number, length: number): Promise<Uint8Array> {
    return new Uint8Array(await this.file.slice(offset, offset + length).arrayBuffer());
  }
}

/** Opens the files kept from earlier visits. */
export async function restoreFiles(terrain: Terrain): Promise<void> {
  for (const file of await listStoredFiles()) {
    await terrain
      .addFile(file.name, new FileSource(file))
      .catch((error) => unreadable.set(file.name, messageOf(error)));
  }
}

export async function addFile(
  file: File,
  { terrain, task }: WorkerContext,
): Promise<TerrainFile & { isStored: boolean }> {
  const source = new FileSource(file);
  const added = await (await terrain()).addFile(file.name, source, task);
  unreadable.delete(file.name);
  const stored = await storeFile(file);
  source.file = stored ?? file;
  return { ...added, isStored: stored !== undefined };
}

export async function removeFile(name: string, { terrain }: WorkerContext): Promise<void> {
  (await terrain()).removeFile(name);
  unreadable.delete(name);
  await deleteStoredFile(name);
}

export async function listFiles(_: undefined, { terrain }: WorkerContext): Promise<TerrainFileList> {
  return {
    files: (await terrain()).listFiles(),
    unreadable: [...unreadable].map(([name, cause]) => ({ name, cause })),
  };
}

/** Says whether any tile had failed. */
export async function retryTiles(_: undefined, { terrain }: WorkerContext): Promise<boolean> {
  return (await terrain()).retryTiles();
}

export async function keepArea(
  { bounds, resolutionM, settings }: { bounds: Bounds; resolutionM: number; settings: TerrainSettings },
  { terrain, task }: WorkerContext,
): Promise<KeptArea> {
  return (await terrain()).keepArea(bounds, resolutionM, settings, task);
}
