import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Notice } from '../core/task';
import type { NamedFile } from '../formats/file';
import { MAX_ANTENNA_FILE_BYTES } from '../formats/voacap/antenna-file';
import { ABSORPTION_VARIANTS, type AbsorptionVariant } from '../propagation/hf/voacap/system';
import { findIgnoringCase, readInput } from './files';

/** Each antenna file from the first of the folders that has it. Those that none has are left out. */
export async function findAntennaFiles(
  paths: readonly string[],
  folders: readonly string[],
): Promise<Map<string, NamedFile>> {
  const files = new Map<string, NamedFile>();
  for (const path of paths) {
    const name = (await Promise.all(folders.map((folder) => findIgnoringCase(folder, path)))).find(Boolean);
    if (name) files.set(path, { name, bytes: await readInput(name, MAX_ANTENNA_FILE_BYTES) });
  }
  return files;
}

const readTextOrEmpty = (path: string): Promise<string> => readFile(path, 'latin1').catch(() => '');

/** The variant that an installation of VOACAP has chosen, by the last letter of its version. */
export async function installedVariant(root: string): Promise<AbsorptionVariant | undefined> {
  const version = await readTextOrEmpty(join(root, 'database', 'version.w32'));
  return ABSORPTION_VARIANTS.find((variant) => version[15] === variant);
}

/** Says so where an installation has moved the geomagnetic pole. */
export async function poleNotices(root: string, runFolder: string): Promise<Notice[]> {
  for (const folder of [runFolder, join(root, 'database')]) {
    const path = join(folder, 'north_pole.txt');
    const [lat, lon] = (await readTextOrEmpty(path))
      .trim()
      .split(/[\s,]+/, 2)
      .map(Number.parseFloat);
    if (!Number.isFinite(lat + lon)) continue;
    const text = `${path} puts the geomagnetic pole at ${lat}, ${lon}; it is taken to be at 79.5, -69`;
    return lat === 79.5 && lon === -69 ? [] : [{ level: 'warning', text }];
  }
  return [];
}
