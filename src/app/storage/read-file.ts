import type { NamedFile } from '../../formats/file';
import { checkFileSize } from '../../formats/text-file';

/** The bytes of a file that the user gave. One that is too large is refused before it is read. */
export async function readUserFile(file: File): Promise<NamedFile> {
  checkFileSize({ name: file.name, bytes: { length: file.size } });
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}
