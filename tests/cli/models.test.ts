import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { farfield, predictByCli, scratchFolder } from '../support/cli';
import { curveTable, plainFieldDb } from '../support/profiles';

test('predict takes a curve table and other common fields from --set, and a request’s own win', async () => {
  const file = join(scratchFolder(), 'curves.csv');
  writeFileSync(file, curveTable(plainFieldDb));
  const input = { frequencyMHz: 600, txHeightM: 150, rxHeightM: 10, distanceKm: 30 };
  const requests = [input, { ...input, seaKm: 0 }].map((each) => ({ model: 'p1546', input: each }));
  const [sea, land] = await predictByCli(requests, 'cpu', ['--set', `curveTable=${file}`, '--set', 'seaKm=30']);
  expect(land.fieldStrengthDbuVm).toBeCloseTo(plainFieldDb('land', 600, 50, 30, 150), 2);
  expect(sea.fieldStrengthDbuVm).toBeCloseTo(plainFieldDb('sea', 600, 50, 30, 150), 2);
});

test('coverage takes added losses and their parameters, and refuses a broken curve table', async () => {
  const cwd = scratchFolder();
  const job = 'coverage --at 36.59,-84.25 --radius 1 --tile-url none --backend cpu --out map.tif'.split(' ');
  const indoors = await farfield([...job, '--add', 'p2109', '--set', 'building=thermallyEfficient'], { cwd });
  expect(indoors.stderr).toMatch(/Indoors \(P\.2109\)/);
  expect(indoors.code).toBe(0);
  writeFileSync(join(cwd, 'bad.csv'), 'a,b\n1,2\n');
  const broken = await farfield([...job, '--model', 'p1546', '--set', 'curveTable=bad.csv'], { cwd });
  expect(broken.stderr).toMatch(/curveTable: line 1 has no column frequencyMHz/);
  expect(broken.code).toBe(1);
});
