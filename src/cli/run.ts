import { Option } from 'commander';
import type { Notice, Progress, Task } from '../core/task';
import { BACKEND_CHOICES, type BackendChoice, type Compute, openCompute } from '../engine/compute';
import { nodeHost } from '../node/host';

export interface BackendOptions {
  backend: BackendChoice;
}

export function backendOption(): Option {
  return new Option('--backend <name>', 'where to compute; auto takes a hardware GPU, else the CPU')
    .choices(BACKEND_CHOICES)
    .default('auto');
}

const ERASE_LINE = '\r\x1b[K';

export function printNotices(notices: readonly Notice[]): void {
  const erase = process.stderr.isTTY ? ERASE_LINE : '';
  for (const { level, text } of notices)
    process.stderr.write(`${erase}${level === 'info' ? 'note' : level}: ${text}\n`);
}

/** Rewrites one line on a terminal; in a log, adds a line a second. */
function progressPrinter(): (progress: Progress) => void {
  const { isTTY } = process.stderr;
  let lastMs = performance.now();
  return ({ stage, fraction }) => {
    if (performance.now() - lastMs < (isTTY ? 100 : 1000)) return;
    lastMs = performance.now();
    const text = `${stage}: ${Math.floor(fraction * 100)} %`;
    process.stderr.write(isTTY ? ERASE_LINE + text : `${text}\n`);
  };
}

/** Runs a command's work with a back end, progress on stderr, and Ctrl-C as cancellation. */
export async function withCompute(
  { backend }: BackendOptions,
  work: (compute: Compute, task: Task) => Promise<void>,
): Promise<void> {
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  const compute = await openCompute(nodeHost(), backend);
  process.once('SIGINT', cancel).once('SIGTERM', cancel);
  try {
    await work(compute, { signal: controller.signal, onProgress: progressPrinter() });
  } finally {
    process.off('SIGINT', cancel).off('SIGTERM', cancel);
    if (process.stderr.isTTY) process.stderr.write(ERASE_LINE);
    compute.close();
  }
}
