import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readProject } from '../../src/formats/project-file';
import { farfield, scratchFolder } from '../support/cli';
import { delimited, HEADINGS, LRP, PANEL_AZ, QTH, ROWS } from '../support/sample-files';

function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(cwd, name), contents);
  return cwd;
}

test('a list on standard input prints its project', async () => {
  const { code, stdout } = await farfield(['import', '-'], { input: delimited([HEADINGS, ...ROWS]) });
  expect(code).toBe(0);
  expect(readProject(stdout).sites).toMatchObject([
    { name: 'Müller Hill', lat: 44.25, lon: -71.375, heightM: 30.48, sectors: [{ powerDbm: 40 }, { azimuthDeg: 120 }] },
    { name: 'Café du Cap', sectors: [{ frequencyMHz: 868.1 }] },
  ]);
});

test('standard input is given up once it passes the limit', async () => {
  const { code, stderr } = await farfield(['import', '-'], { input: Buffer.alloc(33 * 1024 ** 2, '1,2\n') });
  expect(stderr).toBe('farfield: cannot read standard input: it holds more than the limit of 32 MB\n');
  expect(code).toBe(1);
});

test('bad rows go to standard error by line, the good ones are printed, and the exit code is 1', async () => {
  const cwd = folderWith({ 'a.csv': 'name,lat,lon\nA,1,2\nB,95,2\n' });
  const { code, stdout, stderr } = await farfield(['import', 'a.csv'], { cwd });
  expect(stderr).toMatch(/error: a.csv: line 3: latitude/);
  expect(readProject(stdout).sites).toMatchObject([{ name: 'A' }]);
  expect(code).toBe(1);
});

test('a .qth file brings the files beside it, and is added to a project that is given with it', async () => {
  const plan = '{"format":"farfield","version":1,"name":"Plan","sites":[{"name":"Old","lat":1,"lon":2}]}';
  const cwd = folderWith({ 'plan.json': plan, 'tx.qth': QTH, 'splat.lrp': LRP, 'TX.AZ': PANEL_AZ });
  const { code, stdout } = await farfield(['import', 'plan.json', 'tx.qth', '--out', 'plan.json'], { cwd });
  expect({ code, stdout }).toEqual({ code: 0, stdout: '' });
  expect(readProject(readFileSync(join(cwd, 'plan.json')))).toMatchObject({
    name: 'Plan',
    sites: [{ name: 'Old' }, { name: 'Hill top', sectors: [{ frequencyMHz: 146.52, patternId: 'TX' }] }],
  });
});

test.each([
  [['absent.csv'], 1, /^farfield: cannot read absent.csv: no such file/],
  [['a.csv'], 1, /^farfield: a.csv: line 2: the column "power" has no unit.*--power-unit/],
  [['a.csv', '--power-unit', 'horses'], 2, /Allowed choices are W, dBm/],
])('%j is refused, and nothing is printed', async (args, expectedCode, message) => {
  const cwd = folderWith({ 'a.csv': 'lat,lon,power\n1,2,3\n' });
  const { code, stdout, stderr } = await farfield(['import', ...args], { cwd });
  expect(stderr).toMatch(message);
  expect({ code, stdout }).toEqual({ code: expectedCode, stdout: '' });
});
