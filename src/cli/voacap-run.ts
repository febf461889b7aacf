import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../core/errors';
import { distinctNotices, type Notice } from '../core/task';
import { fileExtension, type NamedFile, withoutExtension } from '../formats/file';
import { MAX_FILE_BYTES } from '../formats/text-file';
import { readDeck } from '../formats/voacap/deck';
import { loadAntennas, neededAntennaPaths } from '../formats/voacap/deck-antennas';
import { readVoaFile } from '../formats/voacap/voa-file';
import type { AreaLayerId } from '../jobs/voacap/area-layers';
import { type DeckRunner, prepareDeck } from '../jobs/voacap/deck';
import { isFolder, readInput } from '../node/files';
import { findAntennaFiles, installedVariant, poleNotices } from '../node/itshfbc';
import type { AbsorptionVariant } from '../propagation/hf/voacap/system';
import { writeResults } from './output';
import { type BackendOptions, printNotice, printNotices, withCompute } from './run';

export interface VoacapCommandOptions extends BackendOptions {
  antennas?: string;
  runDir?: string;
  absorptionMode?: AbsorptionVariant;
  layer?: AreaLayerId;
  silent?: boolean;
}

/** What the command is asked to do, in whichever of its forms. */
interface VoacapRequest extends VoacapCommandOptions {
  input: string;
  output: string;
  antennaFolders: string[];
  notices: Notice[];
}

type FailUsage = (message: string) => never;

async function installationRequest(
  [root, ...rest]: string[],
  options: VoacapCommandOptions,
  failUsage: FailUsage,
): Promise<VoacapRequest> {
  const [first = 'voacapx.dat', second = 'voacapx.out', third] = rest;
  if (first === 'inv' || first === 'batch') throw new InputError(`voacapl's "${first}" runs are not supported`);
  const isArea = first === 'area';
  if (isArea ? rest.length !== 3 || second[0] !== 'c' : rest.length > 2) {
    failUsage(`after ITSHFBC_DIR come ${isArea ? '"area calc" and the .voa file' : 'at most IN and OUT'}`);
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

function deckRequest(files: string[], options: VoacapCommandOptions, failUsage: FailUsage): VoacapRequest {
  const [input, output] = files;
  if (files.length !== 2) failUsage(`${input} is not a folder, so give DECK and OUT`);
  if (options.runDir) failUsage('--run-dir goes with ITSHFBC_DIR');
  const folder = dirname(input);
  const installed = [join(folder, 'antennas'), join(folder, '..', 'antennas'), join(homedir(), 'itshfbc', 'antennas')];
  return { ...options, input, output, antennaFolders: [folder, ...installed], notices: [] };
}

/** Reads and checks a deck, so that a mistake in it costs no time. */
async function prepare(file: NamedFile, output: string, request: VoacapRequest): Promise<DeckRunner> {
  const { absorptionMode = 'W', layer, antennas, antennaFolders } = request;
  const deck = readDeck(file);
  const folders = antennas === undefined ? antennaFolders : [antennas, ...antennaFolders];
  const files = await findAntennaFiles(neededAntennaPaths(deck), folders);
  const advice = `it is in none of ${folders.join(', ')}. Name its folder with --antennas`;
  const loaded = loadAntennas(deck, (path) => files.get(path), advice);
  const runner = prepareDeck(deck, loaded, { output, absorption: absorptionMode, layer });
  request.notices = request.notices.concat(deck.notices);
  return runner;
}

/** The maps of a .voa file after the first go to .vg2 and on, or get their number before the extension. */
function numberedOutput(output: string, map: number): string {
  if (map === 1) return output;
  return /\.vg1$/i.test(output)
    ? `${output.slice(0, -1)}${map}`
    : `${withoutExtension(output)}-${map}${fileExtension(output)}`;
}

export async function runVoacap(files: string[], options: VoacapCommandOptions, failUsage: FailUsage): Promise<void> {
  const request = await ((await isFolder(files[0])) ? installationRequest : deckRequest)(files, options, failUsage);
  const { input, output } = request;
  if (resolve(input) === resolve(output)) throw new InputError(`the output would replace the deck ${input}`);
  const file = { name: input, bytes: await readInput(input, MAX_FILE_BYTES) };
  const decks = fileExtension(input) === '.voa' ? readVoaFile(file, request.notices) : [file];
  const runners: DeckRunner[] = [];
  for (const [i, deck] of decks.entries()) runners.push(await prepare(deck, numberedOutput(output, i + 1), request));
  printNotices(distinctNotices(request.notices), options.silent);
  await withCompute(options, async (compute, { signal, onProgress }) => {
    const task = { signal, onNotice: printNotice, onProgress: options.silent ? undefined : onProgress };
    for (const run of runners) await writeResults(await run(compute, task), signal);
  });
}
