import { zipSync } from 'fflate';
import { InputError } from '../../../core/errors';
import { fileExtension } from '../../../formats/file';
import { runWithProgress } from '../../state/activity';
import { mapCentre } from '../../state/map';
import { $project } from '../../state/project';
import { notify } from '../../state/toasts';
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

/** Saves the circuit, or without a receiver the area, as a VOACAP deck. Antenna files go with it in a zip file. */
export async function saveDeck(): Promise<void> {
  const { name, hf } = $project.get();
  const { files, notices } = (await import('../../../formats/voacap/write-deck')).writeDeck(hf);
  const stem = safeFileStem(name);
  if (files.length === 1) download(stem + fileExtension(files[0].name), files[0].bytes);
  else download(`${stem}-voacap.zip`, zipSync(Object.fromEntries(files.map((file) => [file.name, file.bytes]))));
  if (notices.length === 0) return;
  notify({ level: 'info', text: 'The deck was saved, with remarks.', details: notices.map(({ text }) => text) });
}
