import { InputError } from '../../core/errors';
import type { ByteSource } from '../bytes';
import type { Cache } from '../cache';
import { hgtSheet } from './hgt';
import type { Sheet } from './sheet';

export function isTerrainFileName(name: string): boolean {
  return /\.hgt$/i.test(name);
}

/** The sheets in a user's file. */
export async function readSheets(name: string, contents: ByteSource, cache: Cache): Promise<Sheet[]> {
  if (/\.hgt$/i.test(name)) return [hgtSheet(name, async () => contents, cache)];
  throw new InputError(`${name}: terrain is read from .hgt files`);
}
