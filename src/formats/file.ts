import { baseName } from '../core/text';

/** A file as the readers take it and the writers give it. */
export interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

const EXTENSION = /\.[^./\\]*$/;

/** The file with the name that `path` ends in, in any letter case. Jobs and decks come from Windows. */
export function findByBaseName(files: readonly NamedFile[], path: string): NamedFile | undefined {
  return files.find(({ name }) => baseName(name).toLowerCase() === baseName(path).toLowerCase());
}

/** In lower case and with its dot; empty where there is none. */
export function fileExtension(name: string): string {
  return EXTENSION.exec(name)?.[0].toLowerCase() ?? '';
}

export function withoutExtension(name: string): string {
  return name.replace(EXTENSION, '');
}

/** The name without its folders and its extension. */
export function fileStem(name: string): string {
  return baseName(withoutExtension(name));
}
