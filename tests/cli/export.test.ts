import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportMap } from '../../src/jobs/export/map-formats';
import { makeProject } from '../../src/project/project';
import { farfield, scratchFolder } from '../support/cli';
import { exportableMap } from '../support/exports';

test('an HF picture follows the project’s legend, and characters that the font lacks are reported', async () => {
  const cwd = scratchFolder();
  const project = makeProject({
    name: 'Αθήνα 東京',
    mode: 'hf',
    hf: { layer: 'foF2', resolutionDeg: 15 },
    display: { hf: { legends: { foF2: { min: 3, max: 9, threshold: 6 } } } },
  });
  writeFileSync(join(cwd, 'plan.json'), JSON.stringify(project));
  const { code, stderr } = await farfield(['coverage', 'plan.json', '--backend', 'cpu', '--out', 'map.png'], { cwd });
  expect(code, stderr).toBe(0);
  expect(stderr).toMatch(/^warning: .*as boxes: 東 京\./m);
  const [expected] = await exportMap('map.png', await exportableMap(project));
  expect(readFileSync(join(cwd, 'map.png')).equals(expected.bytes)).toBe(true);
});
