import { createReadStream } from 'node:fs';
import { lstat, readdir, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError, isCancelled, messageOf } from '../core/errors';
import { megabytes } from '../core/format';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
};

const MAX_FILE_BYTES = 1024 ** 3;

/** A failure of the file system as the user's message: "cannot read site.json: permission denied". */
export function fileError(verb: string, path: string, error: unknown): InputError {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
  return new InputError(`cannot ${verb} ${path}: ${cause}`);
}

export async function isFolder(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isDirectory() ?? false;
}

/** A file under a folder, whatever the case of its name: many come from Windows. */
export async function findIgnoringCase(folder: string, path: string): Promise<string | undefined> {
  let found = folder;
  for (const part of path.split('/')) {
    const names = await readdir(found).catch((): string[] => []);
    const name = names.includes(part) ? part : names.find((one) => one.toLowerCase() === part.toLowerCase());
    if (name === undefined) return undefined;
    found = join(found, name);
  }
  return found;
}

/** A pipe has no size to ask for, so it is given up as soon as it has brought too much. */
async function readStream(stream: AsyncIterable<Uint8Array>, maxBytes: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > maxBytes) throw new Error(`it holds more than the limit of ${megabytes(maxBytes)}`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A user's file, or for `-` standard input. One larger than `maxBytes` is refused before it is read. */
export async function readInput(path: string, maxBytes = MAX_FILE_BYTES): Promise<Uint8Array> {
  try {
    if (path === '-') return await readStream(process.stdin, maxBytes);
    const found = await stat(path);
    if (found.size > maxBytes)
      throw new Error(`it holds ${megabytes(found.size)} and the limit is ${megabytes(maxBytes)}`);
    return await (found.isFile() ? readFile(path) : readStream(createReadStream(path), maxBytes));
  } catch (error) {
    throw fileError('read', path === '-' ? 'standard input' : path, error);
  }
}

/**
 * Writes every file whole or none at all: what was there stays until all the new contents are complete,
 * and stays for good if the disk fills or `signal` fires.
 */
export async function writeOutputs(
  files: readonly { name: string; bytes: Uint8Array | string | AsyncIterable<Uint8Array> }[],
  signal?: AbortSignal,
): Promise<void> {
  const drafts = new Map<string, string>();
  let path = '';
  try {
    for (const { name, bytes } of files) {
      path = name;
      // Renaming would replace a link or a device, so a link is followed and a device or a pipe written through.
      const target = await realpath(name).catch(() => name);
      const existing = await lstat(target).catch(() => undefined);
      if (!existing || existing.isFile()) drafts.set(target, `${target}.${process.pid}.part`);
      await writeFile(drafts.get(target) ?? name, bytes, { signal, mode: existing?.mode });
    }
    signal?.throwIfAborted();
    for (const [target, draft] of drafts) await rename(draft, target);
  } catch (error) {
    for (const draft of drafts.values()) await rm(draft, { force: true }).catch(() => undefined);
    // Contents that are made while they are written can fail for reasons of their own.
    throw isCancelled(error) || !(error as NodeJS.ErrnoException).code ? error : fileError('write', path, error);
  }
}
