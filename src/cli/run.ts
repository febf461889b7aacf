import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { Option } from 'commander';
import { BACKEND_CHOICES, type BackendChoice, type Compute } from '../compute/compute';
import { ComputeWithFallback } from '../compute/fallback';
import { InputError } from '../core/errors';
import { type Notice, type Progress, type Task, throttleProgress } from '../core/task';
import { openCompute } from '../engine/open-compute';
import { type NodeHostOptions, nodeHost } from '../node/host';

export interface BackendOptions {
  backend: BackendChoice;
}

export function backendOption(): Option {
  return new Option('--backend <name>', 'where to compute; auto takes a hardware GPU, else the CPU')
    .choices(BACKEND_CHOICES)
    .default('auto');
}

/** The value of a flag, which must be a key of `choices`. Commander cannot check those that are loaded later. */
export function checkChoice<Id extends string>(flag: string, value: string, choices: Record<Id, unknown>): Id {
  if (Object.hasOwn(choices, value)) return value as Id;
  throw new InputError(`${flag}: there is no "${value}"; choose from ${Object.keys(choices).join(', ')}`);
}

const ERASE_LINE = '\r\x1b[K';

export function printNotice({ level, text }: Notice): void {
  const erase = process.stderr.isTTY ? ERASE_LINE : '';
  process.stderr.write(`${erase}${level === 'info' ? 'note' : level}: ${text}\n`);
}

/** With `silent`, only the warnings are printed. */
export function printNotices(notices: readonly Notice[], silent = false): void {
  for (const notice of notices) if (!silent || notice.level === 'warning') printNotice(notice);
}

/** Rewrites one line on a terminal; in a log, adds a line a second. */
function progressPrinter(): (progress: Progress) => void {
  const { isTTY } = process.stderr;
  return throttleProgress(isTTY ? 100 : 1000, ({ stage, fraction }) => {
    const text = `${stage}: ${Math.floor(fraction * 100)} %`;
    process.stderr.write(isTTY ? ERASE_LINE + text : `${text}\n`);
  });
}

function onOpen({ pool, device: { gpuFailure } }: Compute): void {
  // With no core to spare, a thread that compiles in the background only slows the code that waits for it.
  if (pool.size >= availableParallelism()) setFlagsFromString('--no-concurrent-recompilation');
  if (gpuFailure) printNotice({ level: 'warning', text: `The GPU failed: ${gpuFailure}. Carrying on on the CPU.` });
}

/**
 * Runs a command's work with a back end, progress on stderr, and Ctrl-C as cancellation. When `auto` chose a GPU that
 * fails, the work is called again with the CPU.
 */
export async function withCompute(
  { backend }: BackendOptions,
  work: (compute: Compute, task: Task) => Promise<void>,
  hostOptions: NodeHostOptions = {},
): Promise<void> {
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  const task = { signal: controller.signal, onProgress: progressPrinter() };
  const host = nodeHost(hostOptions);
  const fallback = new ComputeWithFallback({
    host,
    open: () => openCompute(host, backend),
    onOpen,
    gpuOnly: backend === 'gpu',
  });
  process.once('SIGINT', cancel).once('SIGTERM', cancel);
  try {
    await fallback.run(task, (compute) => work(compute, task));
  } finally {
    process.off('SIGINT', cancel).off('SIGTERM', cancel);
    if (process.stderr.isTTY) process.stderr.write(ERASE_LINE);
    fallback.close();
  }
}
