import type { Compute } from '../../compute/compute';
import { InputError } from '../../core/errors';
import type { Task } from '../../core/task';
import { encodeText } from '../../core/text';
import { fileExtension, type NamedFile } from '../../formats/file';
import type { Deck } from '../../formats/voacap/deck';
import type { LoadedAntennas } from '../../formats/voacap/deck-antennas';
import { findAreaRun, prepareRun } from '../../formats/voacap/prepared-run';
import type { AbsorptionVariant } from '../../propagation/hf/voacap/system';
import { exportMap, MAP_FORMATS } from '../export/map-formats';
import { runAreaTable } from './area';
import type { AreaLayerId } from './area-layers';
import { runCircuitListing } from './circuits';

/** Runs a deck, and gives the files to be written. */
export type DeckRunner = (compute: Compute, task: Task) => Promise<NamedFile[]>;

/**
 * Checks a deck before any of it is run, and adds to its notices. Circuits give a listing. An area gives a table, or
 * a map if `output` has the extension of one.
 */
export function prepareDeck(
  deck: Deck,
  antennas: LoadedAntennas,
  { output: name, absorption, layer }: { output: string; absorption: AbsorptionVariant; layer?: AreaLayerId },
): DeckRunner {
  const runs = deck.runs.map((run) => prepareRun(run, antennas, absorption, deck.notices));
  const area = findAreaRun(runs, deck.notices);
  const isMap = MAP_FORMATS.some(({ extensions }) => extensions.includes(fileExtension(name)));
  if (isMap && !area) throw new InputError(`${name} names a map, and ${deck.name} has no AREA card; name a .out file`);
  if (layer && !isMap) throw new InputError(`--layer is for the map of an area deck, and ${name} names no map format`);
  return async (compute, task) => {
    if (!area) return [{ name, bytes: encodeText(await runCircuitListing(deck, runs, compute, task)) }];
    if (!isMap) return [{ name, bytes: await runAreaTable(area, compute, task) }];
    const { runAreaMap } = await import('./area-map');
    return exportMap(name, await runAreaMap(area, layer ?? 'reliability', deck.notices, compute, task), task);
  };
}
