import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromArrayBuffer } from 'geotiff';
import { expect, test } from 'vitest';
import { farfield, predictByCli, scratchFolder } from '../support/cli';
import { jobWith, readCsv } from '../support/iturhfprop';

function folderWith(changes) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'job.in'), jobWith(changes));
  return cwd;
}

test('iturhfprop writes a time-stamped report when no output is named', async () => {
  const cwd = folderWith({});
  const { code, stderr } = await farfield(['iturhfprop', 'job.in'], { cwd });
  expect(code).toBe(0);
  const [name] = readdirSync(join(cwd, 'reports'));
  expect(name).toMatch(/^RPT\d{6}-\d{6}\.txt$/);
  expect(stderr).toContain(`${name}: 40 circuits`);
  expect(readFileSync(join(cwd, 'reports', name), 'utf8')).toContain('Column 04: Receiver latitude');
});

test('iturhfprop finds an antenna beside the job, and is silent when told', async () => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'jobs'));
  writeFileSync(join(cwd, 'jobs/job.in'), jobWith({ RXAntFilePath: '"flat.voa"', RXGOS: 0 }));
  writeFileSync(join(cwd, 'jobs/flat.voa'), `Flat\n2\n3.0\n11\n${'1.5 '.repeat(91)}`);
  const run = await farfield(['iturhfprop', '-s', '-c', '--corrected', 'jobs/job.in', 'out.csv'], { cwd });
  expect(run).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(new Set(readCsv(readFileSync(join(cwd, 'out.csv'), 'utf8')).map((row) => row.Grw))).toEqual(new Set([4.5]));
});

test('iturhfprop refuses a bad job and keeps the report that was there', async () => {
  const cwd = folderWith({ TXAntFilePath: '"lost.13"' });
  writeFileSync(join(cwd, 'out.txt'), 'earlier');
  const { code, stderr } = await farfield(['iturhfprop', 'job.in', 'out.txt'], { cwd });
  expect([code, stderr]).toEqual([
    1,
    'farfield: job.in, line 6: TXAntFilePath: there is no lost.13, here or beside the job\n',
  ]);
  expect(readFileSync(join(cwd, 'out.txt'), 'utf8')).toBe('earlier');
  expect((await farfield(['iturhfprop'])).code).toBe(2);
  expect((await farfield(['iturhfprop', '-v'])).stdout).toContain('P533 Version');
});

test('coverage writes an HF layer whose cells hold what predict gives there', async () => {
  const cwd = scratchFolder();
  const project = ['--model', 'p533', '--at', '-33.9,151.2', '--set', 'hf.resolutionDeg=10', '--set', 'hf.hourUtc=3'];
  const { code, stderr } = await farfield(['coverage', ...project, '--layer', 'muf', '--out', 'muf.tif'], { cwd });
  expect(code, stderr).toBe(0);
  const image = await (await fromArrayBuffer(new Uint8Array(readFileSync(join(cwd, 'muf.tif'))).buffer)).getImage();
  expect(image.getBoundingBox()).toEqual([-180, -90, 180, 90]);
  const input = {
    txLat: -33.9,
    txLon: 151.2,
    rxLat: 35,
    rxLon: -125,
    month: 3,
    hourUtc: 3,
    ssn: 100,
    frequencyMHz: 14,
  };
  const [{ basicMufMHz }] = await predictByCli([{ model: 'p533', input }], 'cpu');
  expect((await image.readRasters())[0][5 * 36 + 5]).toBeCloseTo(basicMufMHz, 3);
});
