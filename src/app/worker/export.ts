import { transfer } from 'comlink';
import { zipSync } from 'fflate';
import type { NamedFile } from '../../formats/file';
import type { LatLon } from '../../geo/sphere';
import { exportMap } from '../../jobs/export/map-formats';
import { type MapEngines, projectMap } from '../../jobs/export/project-map';
import type { Project } from '../../project/project';
import { safeFileStem } from '../storage/user-files';
import type { WorkerContext } from './context';
import { systemFont } from './system-font';

interface MapFileRequest {
  project: Project;
  /** Of sites that are too far apart for one map, those nearest to this place are mapped, as on the screen. */
  focus: LatLon | undefined;
  extension: string;
  /** Zips the file with those that belong beside it. */
  bundled: boolean;
}

/** The project's map as one file to save, since browsers question a page that saves several. */
export async function mapFile(
  { project, focus, extension, bundled }: MapFileRequest,
  context: WorkerContext,
): Promise<NamedFile> {
  const engines: MapEngines = {
    terrain: context.terrain,
    downloadsRelief: true,
    // The page's own call copies the arrays, which the engine would overwrite if a site moved during the export.
    coverage: async (project) =>
      (await (await import('./coverage')).coverage({ project, options: { focus } }, context)).coverage,
    hfMap: async (settings) => (await import('./hf')).map({ settings, preview: false }, context),
  };
  const map = await projectMap(project, engines, context.task);
  const stem = safeFileStem(`${map.title} ${map.legend.title}`);
  const files = await exportMap(stem + extension, map, { ...context.task, fallbackFont: systemFont() });
  const zipped = (): Uint8Array =>
    zipSync(Object.fromEntries(files.map((file) => [file.name, file.bytes])), { level: 0 });
  const file = bundled ? { name: `${stem}-png.zip`, bytes: zipped() } : files[0];
  return transfer(file, [file.bytes.buffer]);
}
