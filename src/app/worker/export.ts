import { transfer } from 'comlink';
import { zipSync } from 'fflate';
import { type NamedFile, withoutExtension } from '../../formats/file';
import type { ExportedMap } from '../../formats/maps/map';
import { exportMap } from '../../jobs/export/map-formats';
import { canvasLettering } from './canvas-lettering';
import type { WorkerContext } from './context';

/** One file to save, since browsers question a page that saves several. `bundled` zips it with those that belong beside it. */
export async function mapFile(
  { name, map, bundled }: { name: string; map: ExportedMap; bundled: boolean },
  { task }: WorkerContext,
): Promise<NamedFile> {
  const files = await exportMap(name, { ...map, lettering: canvasLettering() }, task);
  const zipped = (): Uint8Array =>
    zipSync(Object.fromEntries(files.map((file) => [file.name, file.bytes])), { level: 0 });
  const file = bundled ? { name: `${withoutExtension(name)}-png.zip`, bytes: zipped() } : files[0];
  return transfer(file, [file.bytes.buffer]);
}
