import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';

/** For Node's `--import`. */
export const PRELOAD_URL = pathToFileURL(resolve('tests/support/preload.js')).href;

/** A folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'farfield-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Starts the built command line, cut off from every host but this one. */
export function startFarfield(args, { cwd, env } = {}) {
  return spawn(process.execPath, ['--import', PRELOAD_URL, resolve('dist/node/cli.js'), ...args.map(String)], {
    cwd,
    env: { ...process.env, ...env },
  });
}

/** Runs the built command line to its end. */
export function farfield(args, { input = '', ...options } = {}) {
  const child = startFarfield(args, options);
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
    });
  }
  child.stdin.on('error', () => undefined).end(input);
  return new Promise((done) => child.on('close', (code) => done({ code, ...output })));
}

/** The answers of `farfield predict` to these `{model, input}` requests. */
export async function predictByCli(requests, backend, flags = []) {
  const input = requests.map(({ model, input }) => JSON.stringify({ model, input })).join('\n');
  const { stdout, stderr } = await farfield(['predict', '--backend', backend, ...flags], { input });
  if (!stdout) throw new Error(stderr);
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** The answers to several named lists of requests, by name. One process answers them, so a shader is compiled once. */
export async function predictSetsByCli(sets, backend) {
  const answers = await predictByCli(Object.values(sets).flat(), backend);
  return Object.fromEntries(Object.entries(sets).map(([name, { length }]) => [name, answers.splice(0, length)]));
}
