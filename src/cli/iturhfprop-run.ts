import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { Compute } from '../compute/compute';
import { InputError } from '../core/errors';
import { twoDigits } from '../core/format';
import type { Task } from '../core/task';
import { TASK_MODULES } from '../engine/task-modules';
import type { NamedFile } from '../formats/file';
import { MAX_JOB_BYTES } from '../formats/iturhfprop/entries';
import { circuitCount, type IturhfpropJob, readIturhfpropJob } from '../formats/iturhfprop/job';
import { loadJobFiles } from '../jobs/iturhfprop/files';
import { fileError, isFolder, readInput } from '../node/files';
import type { NodeHostOptions } from '../node/host';
import { writeResults } from './output';
import { type BackendOptions, printNotices, withCompute } from './run';

export interface IturhfpropOptions extends BackendOptions {
  silent?: boolean;
  csv?: boolean;
  table?: boolean;
  corrected?: boolean;
  v?: boolean;
}

/** A job written on Windows has backslashes in its paths. */
const portable = (path: string): string => path.replaceAll('\\', '/');

/** ITURHFProp looks from the working folder. Beside the job is the other place where its author may have meant. */
async function readNamedFile(path: string, jobFile: string, maxBytes: number): Promise<NamedFile | undefined> {
  const name = [path, portable(path), resolve(dirname(jobFile), portable(path))].find((each) => existsSync(each));
  return name === undefined ? undefined : { name, bytes: await readInput(name, maxBytes) };
}

/** RPTddmmyy-hhmmss.txt after RptFilePath, or PDD… for a dump. An earlier report of the same second is kept. */
async function stampedPath(job: IturhfpropJob): Promise<string> {
  const now = new Date();
  const date = [now.getDate(), now.getMonth() + 1, now.getFullYear() % 100].map(twoDigits).join('');
  const time = [now.getHours(), now.getMinutes(), now.getSeconds()].map(twoDigits).join('');
  const name = `${job.options === 'dump' ? 'PDD' : 'RPT'}${date}-${time}`;
  const start = portable(job.reportFolder);
  const stem = (await isFolder(start)) ? join(start, name) : start + name;
  await mkdir(dirname(stem), { recursive: true }).catch((error) => Promise.reject(fileError('write', stem, error)));
  let path = `${stem}.txt`;
  for (let copy = 2; existsSync(path); copy++) path = `${stem}-${copy}.txt`;
  return path;
}

/**
 * Each thread has the model compiled afresh, which keeps a second core as busy as some 100,000 circuits would.
 * So a handful of circuits take no thread, and a world at 1° half of the cores. One thread is no better than this one.
 */
function hostOptions(job: IturhfpropJob): NodeHostOptions {
  if (circuitCount(job) < 2000 || job.options === 'dump') return { workers: 0 };
  if (circuitCount(job) >= 150_000) return {};
  const half = Math.min(Math.ceil(availableParallelism() / 2), 4);
  return { workers: half > 1 ? half : 0 };
}

export async function runIturhfprop(
  input: string,
  output: string | undefined,
  options: IturhfpropOptions,
): Promise<void> {
  const job = readIturhfpropJob(await readInput(input, MAX_JOB_BYTES), input, !options.corrected);
  if (output !== undefined && resolve(output) === resolve(input))
    throw new InputError(`${output} is the job itself; name another file for the report`);
  await loadJobFiles(job, (path, maxBytes) => readNamedFile(path, input, maxBytes));
  printNotices(job.notices, options.silent);
  const name = output ?? (await stampedPath(job));
  const layout = options.csv ? 'csv' : options.table ? 'table' : 'report';
  const write = async (compute: Compute, task: Task): Promise<void> => {
    if (!compute.gpu) compute.pool.warmUp(TASK_MODULES.p533);
    const { runIturhfpropJob } = await import('../jobs/iturhfprop/run');
    const bytes = runIturhfpropJob(job, layout, compute, options.silent ? { signal: task.signal } : task);
    await writeResults([{ name, bytes }], task.signal);
    if (!options.silent) console.error(`${name}: ${circuitCount(job)} circuits, on ${compute.device.name}`);
  };
  await withCompute(options, write, hostOptions(job));
}
