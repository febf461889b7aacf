import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { expect, test, vi } from 'vitest';
import { farfield, scratchFolder, startFarfield } from '../support/cli';
import { requirePosix } from '../support/platform';

const MAP = 'coverage --at 1,2 --model free-space --radius 2 --tile-url none --backend cpu'.split(' ');

function folderWithOld(name) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, name), 'old');
  return cwd;
}

function expectUntouched(cwd, name, ...others) {
  expect(readFileSync(join(cwd, name), 'utf8')).toBe('old');
  expect(readdirSync(cwd).sort()).toEqual([name, ...others].sort());
}

test.for([
  [MAP, ''],
  [['import', '-'], 'lat,lon\n1,2\n'],
  [['predict', '--backend', 'cpu'], '{"model":"free-space","input":{"frequencyMHz":900,"distanceKm":1}}\n'.repeat(99)],
])('when the disk takes only part of the output of %j, the old file stays', ([args, input], context) => {
  requirePosix(context, 'limits on the size of files');
  const cwd = folderWithOld('out.tif');
  const command = [process.execPath, resolve('dist/node/cli.js'), ...args, '--out', 'out.tif'];
  // A limit on the size of files stops a write half way, as a full disk does.
  const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 1; exec "$@"', 'sh', ...command], { cwd, input });
  expect(String(stderr)).toMatch(/farfield: cannot write out.tif: the file would be larger than the system allows\n$/);
  expect(status).toBe(1);
  expectUntouched(cwd, 'out.tif');
});

test('a full disk is called that', async ({ skip }) => {
  skip(!existsSync('/dev/full'), 'needs the /dev/full of Linux');
  const { code, stderr } = await farfield(['import', '-', '--out', '/dev/full'], { input: 'lat,lon\n1,2\n' });
  expect(stderr).toMatch(/cannot write \/dev\/full: the disk is full/);
  expect(code).toBe(1);
});

test('a picture is not replaced when its world file cannot be written', async () => {
  const cwd = folderWithOld('map.png');
  mkdirSync(join(cwd, 'map.pgw'));
  const { code, stderr } = await farfield([...MAP, '--out', 'map.png'], { cwd });
  expect(stderr).toMatch(/cannot write map.pgw: it is a folder/);
  expect(code).toBe(1);
  expectUntouched(cwd, 'map.png', 'map.pgw');
});

test.for(['SIGINT', 'SIGHUP'])(
  '%s in the middle of writing leaves the old file and no draft',
  async (signal, context) => {
    requirePosix(context, 'signals and named pipes');
    const cwd = folderWithOld('map.png');
    // A pipe in the world file's place holds the command after it has drafted the picture.
    execFileSync('mkfifo', [join(cwd, 'map.pgw')]);
    const child = startFarfield([...MAP, '--out', 'map.png'], { cwd });
    const closed = once(child, 'close');
    const drafts = () => readdirSync(cwd).filter((name) => name.endsWith('.part'));
    await vi.waitUntil(() => drafts().some((name) => statSync(join(cwd, name)).size > 0), { timeout: 120_000 });
    child.kill(signal);
    const drained = readFile(join(cwd, 'map.pgw'));
    expect((await closed)[0]).toBe(130);
    // If the command stopped before it opened the pipe, this ends the wait for it.
    spawnSync('sh', ['-c', ': 1<>map.pgw'], { cwd });
    await drained;
    expectUntouched(cwd, 'map.png', 'map.pgw');
  },
);

test('a file that is replaced stays as private as it was', async (context) => {
  requirePosix(context, 'file modes');
  const cwd = folderWithOld('plan.json');
  chmodSync(join(cwd, 'plan.json'), 0o600);
  await farfield(['import', '-', '--out', 'plan.json'], { cwd, input: 'lat,lon\n1,2\n' });
  expect(statSync(join(cwd, 'plan.json'))).toMatchObject({
    mode: 0o100600,
    size: expect.toSatisfy((size) => size > 3),
  });
});
