import { basename, dirname, join } from 'node:path';
import { type Command, Option } from 'commander';
import { InputError } from '../core/errors';
import type { Notice } from '../core/task';
import { fileExtension, fileStem, type NamedFile } from '../formats/file';
import { MAX_FILE_BYTES } from '../formats/text-file';
import type { ImportResult } from '../jobs/import';
import { findIgnoringCase, readInput } from '../node/files';
import { writeResults } from './output';
import { backendOption, printNotices } from './run';

interface Options {
  out?: string;
  encoding?: string;
  powerUnit?: string;
}

/** The files that SPLAT! itself would open beside each of its own, by the extension given. */
const COMPANIONS: Readonly<Record<string, string[]>> = {
  '.qth': ['.lrp', '.az', '.el'],
  '.az': ['.el'],
  '.el': ['.az'],
};

async function companionPaths(path: string): Promise<string[]> {
  const find = (name: string): Promise<string | undefined> => findIgnoringCase(dirname(path), name);
  const found = (COMPANIONS[fileExtension(path)] ?? []).map(
    async (extension) => (await find(fileStem(path) + extension)) ?? (extension === '.lrp' && find('splat.lrp')),
  );
  return (await Promise.all(found)).filter((each) => typeof each === 'string');
}

async function readFiles(given: readonly string[]): Promise<NamedFile[]> {
  const paths = given.map((path) => join(dirname(path), basename(path)));
  const files: NamedFile[] = [];
  for (const name of new Set([...paths, ...(await Promise.all(paths.map(companionPaths))).flat()])) {
    files.push({ name: name === '-' ? 'standard input' : name, bytes: await readInput(name, MAX_FILE_BYTES) });
  }
  return files;
}

async function run(paths: string[], options: Options): Promise<void> {
  const [{ importFiles }, { isProjectFile, readProject, writeProject }, { makeProject }] = await Promise.all([
    import('../jobs/import'),
    import('../formats/project-file'),
    import('../project/project'),
  ]);
  const files = await readFiles(paths);
  const [saved, second] = files.filter(isProjectFile);
  if (second) throw new InputError(`${second.name}: is a second project, and files are added to one`);
  const guesses: Notice[] = [];
  const base = saved
    ? readProject(saved.bytes, saved.name, guesses)
    : makeProject({ name: fileStem(files[0].name).slice(0, 100) });
  const added = files.filter((file) => file !== saved);
  let imported: ImportResult;
  try {
    imported = importFiles(added, base, options);
  } catch (error) {
    const { MissingUnitError } = await import('../formats/tables/table');
    throw error instanceof MissingUnitError ? new InputError(`${error.message}, or give --power-unit`) : error;
  }
  const { project, sites, badRows, notices } = imported;
  printNotices([...guesses, ...notices]);
  process.stderr.write(badRows.map(({ file, line, cause }) => `error: ${file}: ${line}: ${cause}\n`).join(''));
  if (badRows.length > 0 && sites.length === 0) throw new InputError('no row could be read');
  if (options.out) await writeResults([{ name: options.out, bytes: writeProject(project) }]);
  else process.stdout.write(writeProject(project));
  if (badRows.length > 0) {
    throw new InputError(
      `${badRows.length} bad ${badRows.length > 1 ? 'rows were' : 'row was'} left out; the project holds the others`,
    );
  }
}

export function addImportCommand(program: Command): void {
  program
    .command('import')
    .description('print the project for site lists and antenna patterns')
    .argument('<files...>', 'CSV, TSV, xlsx, GeoJSON, KML, KMZ, GPX, .qth; .msi, .ant, .az; a project to add them to')
    .option('--out <file>', 'write here instead of standard output')
    .addOption(
      new Option('--power-unit <unit>', 'for a power column that names none').choices(['W', 'dBm', 'dBW', 'mW', 'kW']),
    )
    .option('--encoding <name>', 'for text that is not UTF-8 or UTF-16, such as windows-1250 or shift_jis')
    .addOption(backendOption().hideHelp())
    .action(run);
}
