import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { farfield, scratchFolder } from '../support/cli';
import { HOSTILE_NAME } from '../support/maps';
import { blankPage, screenshot } from '../support/page';

const CROWDED = {
  format: 'farfield',
  version: 1,
  name: `The northern district network, second phase ${HOSTILE_NAME}`,
  sites: Array.from({ length: 12 }, (_, i) => ({
    name: `Water tower number ${i}`,
    lat: 36.53 + (i % 4) / 25,
    lon: -84.33 + Math.floor(i / 4) / 15,
    sectors: [806, 1842.5, 3550].map((frequencyMHz, j) => ({
      frequencyMHz,
      azimuthDeg: 120 * j,
      horizontalBeamwidthDeg: 65,
      powerDbm: 40 + j,
    })),
  })),
  study: { radiusKm: 3, resolutionM: 150 },
  propagation: { model: 'itm' },
  terrain: { tileUrl: null },
};

test.each(['sinr', 'bestServer'])('the report of a crowded project’s %s prints on one sheet', async (layer) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'plan.json'), JSON.stringify(CROWDED));
  const { code, stderr } = await farfield(['coverage', 'plan.json', '--layer', layer, '--out', 'report.html'], { cwd });
  expect(code, stderr).toBe(0);
  const page = await blankPage({ viewport: { width: 800, height: 1200 } });
  await page.setContent(readFileSync(join(cwd, 'report.html'), 'utf8'));
  await screenshot(page, `report-${layer}`);
  expect(await page.locator('h1').innerText()).toContain(CROWDED.name);
  for (const format of ['A4', 'Letter']) {
    expect((await page.pdf({ format })).toString('latin1').match(/\/Type \/Page\b/g), format).toHaveLength(1);
  }
});
