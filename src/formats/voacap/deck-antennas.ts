import { withErrorPrefix } from '../../core/errors';
import type { DeckSetupAntenna } from '../../engine/hf/voacap/deck-setup';
import { isotropicTable } from '../../propagation/hf/antennas/gain-table';
import type { NamedFile } from '../file';
import { readVoacapAntenna, type VoacapAntenna } from './antenna-file';
import type { DeckAntenna } from './card-readers';
import type { Deck } from './deck';
import { CARD_FIELDS } from './fields';

/** The isotropes of every VOACAP installation, and a name without a file. */
const ISOTROPES = /(^|\/)(isotrope|sample\.00|ccir\.000|)$/i;

export interface LoadedAntenna extends DeckAntenna, DeckSetupAntenna, Pick<VoacapAntenna, 'title' | 'type'> {}

export type LoadedAntennas = ReadonlyMap<DeckAntenna, LoadedAntenna>;

/** Where a card's file lies under the antenna folder. Windows programs write backslashes and pad the folder. */
function antennaPath({ file }: DeckAntenna): string {
  return file.replaceAll(' ', '').replaceAll('\\', '/');
}

function deckAntennas({ runs }: Deck): DeckAntenna[] {
  return [...new Set(runs.flatMap(({ antennas }) => antennas))];
}

/** The files that a deck cannot run without. */
export function neededAntennaPaths(deck: Deck): string[] {
  return [...new Set(deckAntennas(deck).map(antennaPath))].filter((path) => !ISOTROPES.test(path));
}

function readAntennaFile(antenna: DeckAntenna, file: NamedFile | undefined, advice: string): VoacapAntenna {
  if (!file) throw antenna.card.error(CARD_FIELDS.ANTENNA.file, `${antennaPath(antenna)} was not found; ${advice}`);
  return withErrorPrefix(`${antenna.card.place}: ANTENNA card`, () => readVoacapAntenna(file.bytes, file.name));
}

function loadAntenna(antenna: DeckAntenna, read: VoacapAntenna | undefined): LoadedAntenna {
  const { isotropeGainDbi, card } = antenna;
  const fields = CARD_FIELDS.ANTENNA;
  if (!read || read.type === 0) {
    if (Math.abs(isotropeGainDbi) > 99) throw card.error(fields.power, 'a gain must be from -99 to 99 dBi');
    if (read?.maxGainDbi && read.maxGainDbi !== isotropeGainDbi) {
      card.warn(fields.design, `an isotrope takes its gain from the card, not the ${read.maxGainDbi} dBi of its file`);
    }
    const pattern = { slices: 1, azimuths: 1, gainsDbi: isotropicTable(isotropeGainDbi).gainsDbi };
    return { ...antenna, title: read?.title ?? 'ISOTROPE', type: 0, efficienciesDb: [0], pattern };
  }
  const { title, type, efficienciesDb, pattern } = read;
  // Unlike the programs that write such files, VOACAP adds the first parameter to a type 13 table too.
  const offsetDb = type === 13 ? read.maxGainDbi : 0;
  if (offsetDb !== 0) card.warn(fields.file, `as in VOACAP, the file's ${offsetDb} dBi is added to its table`, 'info');
  const gainsDbi = pattern.gainsDbi.map((gainDbi) => Math.max(gainDbi + offsetDb, -99.99));
  return { ...antenna, title, type, efficienciesDb, pattern: { ...pattern, gainsDbi } };
}

/** Reads the patterns of a deck's antennas. `advice` tells the user how to supply a file that is missing. */
export function loadAntennas(
  deck: Deck,
  findFile: (path: string) => NamedFile | undefined,
  advice: string,
): LoadedAntennas {
  const read = new Map<string, VoacapAntenna>();
  return new Map(
    deckAntennas(deck).map((antenna) => {
      const path = antennaPath(antenna);
      if (!ISOTROPES.test(path) && !read.has(path)) read.set(path, readAntennaFile(antenna, findFile(path), advice));
      return [antenna, loadAntenna(antenna, read.get(path))];
    }),
  );
}
