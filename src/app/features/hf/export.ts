import { zipSync } from 'fflate';
import type { Task } from '../../../core/task';
import { fileExtension } from '../../../formats/file';
import type { ExportedMap } from '../../../formats/maps/map';
import { hfExport } from '../../../jobs/export/hf';
import { $project } from '../../state/project';
import { notify } from '../../state/toasts';
import { inWorker } from '../../state/worker-client';
import { download, fileStem } from '../../storage/user-files';

/** The project's map at full resolution, in the colours on screen. */
export async function exportedMap(task: Task): Promise<ExportedMap> {
  const project = $project.get();
  const map = await inWorker('hf', 'map', { settings: project.hf, preview: false }, task);
  return hfExport(project, map);
}

/** Saves the circuit, or without a receiver the area, as a VOACAP deck. Antenna files go with it in a zip file. */
export async function saveDeck(): Promise<void> {
  const { name, hf } = $project.get();
  const { files, notices } = (await import('../../../formats/voacap/write-deck')).writeDeck(hf);
  const [deck] = files;
  if (files.length === 1) download(fileStem(name) + fileExtension(deck.name), deck.bytes);
  else
    download(`${fileStem(name)}-voacap.zip`, zipSync(Object.fromEntries(files.map((file) => [file.name, file.bytes]))));
  if (notices.length === 0) return;
  notify({ level: 'info', text: 'The deck was saved, with remarks.', details: notices.map(({ text }) => text) });
}
