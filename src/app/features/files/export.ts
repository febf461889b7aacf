import { InputError } from '../../../core/errors';
import { runWithProgress } from '../../state/activity';
import { mapCentre } from '../../state/map';
import { $project } from '../../state/project';
import { inWorker } from '../../state/worker-client';
import { download, safeFileStem } from '../../storage/user-files';

/** Saves the map on screen in the format of `extension`, zipped with the files that belong beside it if `bundled`. */
export async function saveMap(extension: string, bundled = false): Promise<void> {
  await runWithProgress('Exporting', async (task) => {
    const request = { project: $project.get(), focus: mapCentre(), extension, bundled };
    const file = await inWorker('exports', 'mapFile', request, task);
    download(file.name, file.bytes);
  });
}

export async function saveSiteList(): Promise<void> {
  const { writeSiteList } = await import('../../../formats/sites/write');
  const project = $project.get();
  if (project.sites.length === 0) throw new InputError('There are no sites to export yet.');
  download(`${safeFileStem(project.name)}-sites.csv`, writeSiteList(project), 'text/csv');
}
