import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { Compute } from '../compute/compute';
import { InputError } from '../core/errors';
import { distinctNotices, type Notice, type Task } from '../core/task';
import { fileExtension, type NamedFile, withoutExtension } from '../formats/file';
import { MAX_FILE_BYTES } from '../formats/text-file';
import { runAreaTable } from '../formats/voacap/area-table';
import { readDeck } from '../formats/voacap/deck';
import { loadAntennas, neededAntennaPaths } from '../formats/voacap/deck-antennas';
import { runCircuitListing } from '../formats/voacap/listing';
import { prepareRun } from '../formats/voacap/prepared-run';
import { readVoaFile } from '../formats/voacap/voa-file';
import { exportMap, MAP_FORMATS } from '../jobs/export/map-formats';
import { findAreaRun } from '../jobs/voacap/area';
import { readInput } from '../node/files';
import { findAntennaFiles, installedVariant, isFolder, poleNotices } from '../node/itshfbc';
import { writeResults } from './output';
import { printNotices, withCompute } from './run';
import type { VoacapOptions } from './voacap';

/** What either form of the command comes to. */
interface Request extends VoacapOptions {
  input: string;
  output: string;
  antennaFolders: string[];
  notices: Notice[];
}

type Output = { name: string; bytes: Uint8Array | string };
type Work = (compute: Compute, task: Task) => Promise<Output[]>;
type Misuse = (message: string) => never;

async function installationRequest(
  [root, ...rest]: string[],
  options: VoacapOptions,
  misuse: Misuse,
): Promise<Request> {
  const [first = 'voacapx.dat', second = 'voacapx.out', third] = rest;
  if (first === 'inv' || first === 'batch') throw new InputError(`voacapl's "${first}" runs are not supported`);
  const isArea = first === 'area';
  if (isArea ? rest.length !== 3 || second[0] !== 'c' : rest.length > 2) {
    misuse(`after ITSHFBC_DIR come ${isArea ? '"area calc" and the .voa file' : 'at most IN and OUT'}`);
  }
  const runFolder = options.runDir ?? join(root, 'run');
  const input = isArea ? resolve(options.runDir ?? join(root, 'areadata'), third) : resolve(runFolder, first);
  return {
    ...options,
    input,
    output: isArea ? `${withoutExtension(input)}.vg1` : resolve(runFolder, second),
    antennaFolders: [join(root, 'antennas')],
    absorptionMode: options.absorptionMode ?? (await installedVariant(root)),
    notices: await poleNotices(root, runFolder),
  };
}

async function deckRequest(files: string[], options: VoacapOptions, misuse: Misuse): Promise<Request> {
  const [input, output] = files;
  if (files.length !== 2) misuse(`${input} is not a folder, so give DECK and OUT`);
  if (options.runDir) misuse('--run-dir goes with ITSHFBC_DIR');
  const folder = dirname(input);
  const installed = [join(folder, 'antennas'), join(folder, '..', 'antennas'), join(homedir(), 'itshfbc', 'antennas')];
  return { ...options, input, output, antennaFolders: [folder, ...installed], notices: [] };
}

/** Reads and checks a deck, so that a mistake in it costs no time. */
async function prepare(file: NamedFile, name: string, request: Request): Promise<Work> {
  const { absorptionMode = 'W', layer, antennas, antennaFolders } = request;
  const deck = readDeck(file);
  const folders = antennas === undefined ? antennaFolders : [antennas, ...antennaFolders];
  const files = await findAntennaFiles(neededAntennaPaths(deck), folders);
  const loaded = loadAntennas(deck, files, `it is in none of ${folders.join(', ')}. Name its folder with --antennas`);
  const jobs = deck.runs.map((run) => prepareRun(run, loaded, absorptionMode, deck.notices));
  const area = findAreaRun(jobs, deck.notices);
  const isMap = MAP_FORMATS.some(({ extensions }) => extensions.includes(fileExtension(name)));
  if (isMap && !area) throw new InputError(`${name} names a map, and ${file.name} has no AREA card; name a .out file`);
  if (layer && !isMap) throw new InputError(`--layer is for the map of an area deck, and ${name} names no map format`);
  request.notices = request.notices.concat(deck.notices);
  if (!area)
    return async (compute, task) => [
      { name, bytes: await runCircuitListing(deck, jobs, absorptionMode, compute, task) },
    ];
  if (!isMap)
    return async (compute, task) => [{ name, bytes: await runAreaTable(area, absorptionMode, compute, task) }];
  const { runAreaMap } = await import('../jobs/voacap/area-map');
  return async (compute, task) =>
    exportMap(name, await runAreaMap(area, layer ?? 'reliability', deck.notices, compute, task), task);
}

/** The maps of a .voa file after the first go to .vg2 and on, or get their number before the extension. */
function numbered(output: string, map: number): string {
  if (map === 1) return output;
  return /\.vg1$/i.test(output)
    ? `${output.slice(0, -1)}${map}`
    : `${withoutExtension(output)}-${map}${fileExtension(output)}`;
}

export async function runVoacap(files: string[], options: VoacapOptions, misuse: Misuse): Promise<void> {
  const request = await ((await isFolder(files[0])) ? installationRequest : deckRequest)(files, options, misuse);
  const { input, output } = request;
  if (resolve(input) === resolve(output)) throw new InputError(`the output would replace the deck ${input}`);
  const file = { name: input, bytes: await readInput(input, MAX_FILE_BYTES) };
  const decks = fileExtension(input) === '.voa' ? readVoaFile(file, request.notices) : [file];
  const works: Work[] = [];
  for (const [i, deck] of decks.entries()) works.push(await prepare(deck, numbered(output, i + 1), request));
  printNotices(distinctNotices(request.notices).filter(({ level }) => level === 'warning' || !options.silent));
  await withCompute(options, async (compute, { signal, onProgress }) => {
    const task = options.silent ? { signal } : { signal, onProgress };
    for (const work of works) await writeResults(await work(compute, task), signal);
  });
}
