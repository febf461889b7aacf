import { lstat, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { InputError, messageOf } from '../core/errors';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EFBIG: 'the file would be larger than the system allows',
};

export const MOST_FILE_BYTES = 1024 ** 3;

/** A failure of the file system as the user's message: "cannot read site.json: permission denied". */
export function fileError(verb: string, path: string, error: unknown): InputError {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
  return new InputError(`cannot ${verb} ${path}: ${cause}`);
}

/** A user's file. One larger than `mostBytes` is refused before it is read. */
export async function readInput(path: string, mostBytes = MOST_FILE_BYTES): Promise<Uint8Array> {
  try {
    const { size } = await stat(path);
    const megabytes = (bytes: number): string => `${Math.ceil(bytes / 1024 ** 2)} MB`;
    if (size > mostBytes) throw new Error(`it holds ${megabytes(size)} and the limit is ${megabytes(mostBytes)}`);
    return await readFile(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** Writes the file whole or not at all: what was there stays until the new contents are complete. */
export async function writeOutput(path: string, contents: Uint8Array | string): Promise<void> {
  // A device, a pipe or a link is written through, since renaming would replace it.
  const existing = await lstat(path).catch(() => undefined);
  const draft = existing && !existing.isFile() ? path : `${path}.${process.pid}.part`;
  try {
    await writeFile(draft, contents);
    if (draft !== path) await rename(draft, path);
  } catch (error) {
    if (draft !== path) await rm(draft, { force: true }).catch(() => undefined);
    throw fileError('write', path, error);
  }
}
