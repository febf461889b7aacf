import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

export const CLI = resolve('dist/node/cli.js');

/** Has a Node process say on descriptor 3, as it ends, how much memory it held at most. */
const REPORT_MEMORY = `data:text/javascript,${encodeURIComponent(`
  import { writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS / 1024)));
`)}`;

export function isInstalled(command) {
  return process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, command)));
}

/** Runs a program to its end: its wall time, its output and, for `node`, its peak memory. Throws on another exit code. */
export function timed(command, args, { cwd, env, exitCode = 0 } = {}) {
  const [program, lead] = command === 'node' ? [process.execPath, ['--import', REPORT_MEMORY]] : [command, []];
  const startMs = performance.now();
  const { status, output, error } = spawnSync(program, [...lead, ...args.map(String)], {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 1024 ** 3,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const ms = performance.now() - startMs;
  if (status !== exitCode) throw new Error(`${command} ${args.join(' ')}: ${error?.message ?? output[2]}`);
  return { ms, stdout: output[1], peakMb: Number(output[3]) || undefined };
}

/** For each job its run of middling wall time. They take turns, so that a slow spell of the machine hits them alike. */
export function medianRuns(count, jobs) {
  const rounds = Array.from({ length: count }, () => jobs.map((job) => job()));
  return jobs.map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a.ms - b.ms)[count >> 1]);
}

export function medianRun(count, job) {
  return medianRuns(count, [job])[0];
}
