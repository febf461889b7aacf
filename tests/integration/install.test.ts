import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../support/cli';

const ROOT = resolve('.');
const MANIFEST = JSON.parse(readFileSync('package.json', 'utf8'));
const TYPESCRIPT = dirname(createRequire(import.meta.url).resolve('typescript/package.json'));
const QUIET = ['--no-audit', '--no-fund', '--prefer-offline'];

/** A user's shell: without the settings and the tools that `npm run` gives to the tests. */
const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle)_|npm_config_local_prefix|NODE_ENV$|VITEST)/i.test(name),
    ),
  ),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.includes('node_modules'))
    .join(':'),
};
const OFFLINE = { ...ENV, NODE_OPTIONS: `--import ${pathToFileURL(resolve('tests/support/loopback-only.js'))}` };

async function run(cwd, program, args, env = ENV) {
  const done = promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 });
  return (await done.catch((error) => expect.fail(`${error.message}\n${error.stdout}`))).stdout;
}

const PROGRAM = `
import { InputError, makeProject, openCompute, type Project, readCoverage, TerrestrialEngine } from 'farfield';
import { nodeHost, openTerrain } from 'farfield/node';

const project: Project = makeProject({
  sites: [{ lat: 36.6, lon: -84.25 }],
  study: { radiusKm: 2 },
  propagation: { model: 'free-space' },
  display: { layer: 'pathLoss' },
});
// @ts-expect-error The types are real ones: a latitude is a number.
export const wrong = (): Project => makeProject({ sites: [{ lat: 'north', lon: 0 }] });
const compute = await openCompute(nodeHost(), 'cpu');
const coverage = await new TerrestrialEngine(compute, await openTerrain()).coverage(project);
compute.close();
const lossDb: number | undefined = readCoverage(coverage, project.radio, { lat: 36.609, lon: -84.25 })?.value;
if (lossDb === undefined) throw new InputError('no value');
console.log(lossDb);
`;

/** At 900 MHz over 1 km. */
const FREE_SPACE_DB = 91.53;

async function expectServes(cwd, bin) {
  const server = spawn(bin, ['serve', '--port', '0'], { cwd, env: OFFLINE });
  onTestFinished(() => server.kill());
  const [url] = /http:\S+/.exec((await once(server.stdout, 'data'))[0]);
  const page = await (await fetch(url)).text();
  const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)[1], url));
  expect([script.status, script.headers.get('content-type')]).toEqual([200, expect.stringContaining('javascript')]);
}

/** Installs the package into an empty project, and uses it in every way that the README offers. */
async function expectWorks(source) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'package.json'), '{"private": true, "type": "module"}');
  await run(cwd, 'npm', ['install', ...QUIET, source]);
  const isInstalled = (name) => existsSync(join(cwd, 'node_modules', name));
  expect(Object.keys(MANIFEST.devDependencies).filter(isInstalled)).toEqual([]);
  expect(readdirSync(join(cwd, 'node_modules/farfield'))).not.toContain('node_modules');

  const bin = join(cwd, 'node_modules/.bin/farfield');
  await expectServes(cwd, bin);

  writeFileSync(join(cwd, 'in.jsonl'), '{"model":"free-space","input":{"frequencyMHz":900,"distanceKm":1}}');
  for (const backend of ['cpu', 'gpu']) {
    const answer = await run(cwd, bin, ['predict', 'in.jsonl', '--backend', backend], OFFLINE);
    expect(JSON.parse(answer).pathLossDb).toBeCloseTo(FREE_SPACE_DB, 1);
  }
  // These need the bundled terrain and the bundled ionosphere.
  for (const study of [
    ['--model', 'itm', '--radius', '2'],
    ['--model', 'p533', '--frequency', '7.1', '--radius', '500'],
  ]) {
    await run(cwd, bin, ['coverage', '--at', '36.6,-84.25', ...study, '--out', 'map.csv'], OFFLINE);
    expect(readFileSync(join(cwd, 'map.csv'), 'utf8').split('\n').length).toBeGreaterThan(1000);
  }

  writeFileSync(join(cwd, 'use.ts'), PROGRAM);
  const tsc = join(TYPESCRIPT, 'bin/tsc');
  await run(cwd, process.execPath, [
    tsc,
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    '--skipLibCheck',
    'use.ts',
  ]);
  // The centre of the cell is up to 45 m nearer or further.
  expect(Math.abs((await run(cwd, process.execPath, ['use.js'], OFFLINE)) - FREE_SPACE_DB)).toBeLessThan(0.45);
}

/** The files that git would hold if all were committed now, so that the tests leave the checkout as it is. */
async function copyOfCheckout() {
  const folder = join(scratchFolder(), 'farfield');
  mkdirSync(folder);
  const names = (await run(ROOT, 'git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'])).split('\0');
  for (const name of names.filter((each) => each && existsSync(each))) cpSync(name, join(folder, name));
  return folder;
}

test('the tarball of npm pack installs and works outside the checkout', async () => {
  const folder = await copyOfCheckout();
  symlinkSync(dirname(TYPESCRIPT), join(folder, 'node_modules'));
  await run(folder, 'npm', ['pack', '--silent']);
  await expectWorks(join(folder, `farfield-${MANIFEST.version}.tgz`));
});

test('a git URL installs and works outside the checkout', async () => {
  const folder = await copyOfCheckout();
  const git = (...args) =>
    run(folder, 'git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', ...args]);
  await git('init', '-q');
  await git('add', '-A');
  await git('commit', '-qm', 'Snapshot');
  await expectWorks(`git+${pathToFileURL(folder)}`);
});
