import { zipSync } from 'fflate';
import { fileExtension } from '../../../formats/file';
import { $project } from '../../state/project';
import { notify } from '../../state/toasts';
import { download, safeFileStem } from '../../storage/user-files';

/** Saves the circuit, or without a receiver the area, as a VOACAP deck. Antenna files go with it in a zip file. */
export async function saveDeck(): Promise<void> {
  const { name, hf } = $project.get();
  const { files, notices } = (await import('../../../formats/voacap/write-deck')).writeDeck(hf);
  const [deck] = files;
  if (files.length === 1) download(safeFileStem(name) + fileExtension(deck.name), deck.bytes);
  else
    download(
      `${safeFileStem(name)}-voacap.zip`,
      zipSync(Object.fromEntries(files.map((file) => [file.name, file.bytes]))),
    );
  if (notices.length === 0) return;
  notify({ level: 'info', text: 'The deck was saved, with remarks.', details: notices.map(({ text }) => text) });
}
