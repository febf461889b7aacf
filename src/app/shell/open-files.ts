import { InputError } from '../../core/errors';
import { decodeText } from '../../core/text';
import { holdBusy } from '../state/activity';
import { type FileOpener, registry } from '../state/registry';
import { showError, withErrorToast } from '../state/toasts';
import { pickFiles } from '../storage/user-files';

const HEAD_BYTES = 16_384;

async function openerFor(file: File): Promise<FileOpener> {
  const name = file.name.toLowerCase();
  const suited = registry.fileOpeners.filter(({ extensions }) =>
    extensions.some((extension) => name.endsWith(extension)),
  );
  const head = decodeText(new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer()));
  const opener =
    suited.find(({ recognises }) => recognises?.(head, name)) ??
    suited.find(({ recognises }) => !recognises) ??
    suited[0];
  if (opener) return opener;
  const kinds = registry.fileOpeners.map(({ label, extensions }) => `${label} (${extensions.join(' ')})`);
  throw new InputError(`${file.name} is not a kind of file that Farfield opens. It opens ${kinds.join(', ')}.`);
}

/** Hands each file to the opener for its kind. One that fails does not stop the others. */
async function openFiles(files: readonly File[]): Promise<void> {
  const release = holdBusy();
  const batches = new Map<FileOpener, File[]>();
  for (const file of files) {
    const opener = await openerFor(file).catch(showError);
    if (opener) batches.set(opener, [...(batches.get(opener) ?? []), file]);
  }
  release();
  for (const opener of registry.fileOpeners) {
    const batch = batches.get(opener);
    if (batch) await withErrorToast(() => opener.open(batch));
  }
}

export async function chooseFiles(): Promise<void> {
  await openFiles(await pickFiles());
}

/** Makes the whole window a drop target. */
export function acceptDrops(): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
  const highlight = (on: boolean): boolean => document.body.classList.toggle('dropping', on);
  addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    highlight(true);
  });
  addEventListener('dragleave', (event) => event.relatedTarget ?? highlight(false));
  addEventListener('drop', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    highlight(false);
    void openFiles([...(event.dataTransfer?.files ?? [])]);
  });
}
