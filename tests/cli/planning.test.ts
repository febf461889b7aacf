import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { destination } from '../../src/geo/sphere';
import { farfield, scratchFolder } from '../support/cli';
import { box, cone, constructedTile, post, postOffsets, TILE_NAME } from '../support/workbench';

const freeSpaceDb = (metres, mHz) => 20 * Math.log10((4 * Math.PI * metres * mHz) / 299.792458);
const spell = ({ lat, lon }) => `${lat},${lon}`;
const tile = constructedTile(cone(0, 0, 300, 10));

/** Runs commands in a folder that holds a hill, and a project with a site on each side of it. */
function study() {
  const cwd = scratchFolder();
  const sites = [
    { name: 'West', ...post(-12), sectors: [{ powerDbm: 10 }] },
    { name: 'East', ...post(12), sectors: [{ powerDbm: 10 }] },
  ];
  const project = { format: 'farfield', version: 1, sites, study: { radiusKm: 3 }, propagation: { model: 'deygout' } };
  writeFileSync(join(cwd, TILE_NAME), tile);
  writeFileSync(join(cwd, 'hill.json'), JSON.stringify(project));
  const run = (...args) => farfield([...args, 'hill.json', '--terrain', TILE_NAME, '--backend', 'cpu'], { cwd });
  const json = async (...args) => {
    const { code, stdout, stderr } = await run(...args, '--json');
    expect(code, stderr).toBe(0);
    return JSON.parse(stdout);
  };
  return { cwd, run, json, read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

test('the relay that the search saves joins the ends of a blocked link', async () => {
  const { cwd, run, json, read } = study();
  const { stdout } = await run('link', '--from', 'west', '--to', 'East');
  expect(stdout).toMatch(/^West to East: 2\.22 km at 90\.0°.*\n\nBlocked\..*\nLimit: terrain at 1\.11 km/);
  const found = await json('search', 'relay', '--save', 'hill.json', '--map', 'relay.tif');
  expect(found.figures[0].before).toBeLessThan(0);
  expect(existsSync(join(cwd, 'relay.tif'))).toBe(true);
  expect(JSON.parse(read('hill.json')).sites[2]).toEqual(found.changedSites[0]);
  expect((await json('mesh')).groups).toEqual([[0, 1, 2]]);
});

test('high ground is the top of the hill', async () => {
  const { changedSites } = await study().json('search', 'high-ground', '--site', 'West', '--within', 2000);
  expect(changedSites.map(postOffsets)).toEqual([[0, 0]]);
});

test('stats takes its area from a GeoJSON file', async () => {
  const { cwd, json } = study();
  const ring = [...box(-25, -10, -15, 10), post(-25, -10)].map(({ lat, lon }) => [lon, lat]);
  writeFileSync(join(cwd, 'area.geojson'), JSON.stringify({ type: 'Polygon', coordinates: [ring] }));
  const { areaKm2, covered, sectors, lineOfSight } = await json(
    'stats',
    '--region',
    'area.geojson',
    '--resolution',
    30,
  );
  expect(areaKm2 / (200 * 0.09266 ** 2)).toBeCloseTo(1, 1);
  expect([covered.percent, lineOfSight.percent, sectors[0].percent]).toEqual([100, 100, 100]);
  expect(sectors[0].name).toBe('West');
});

test('calibrate recovers a known bias and slope, and saves them under a label', async () => {
  const { cwd, json, read } = study();
  const rows = Array.from({ length: 60 }, (_, i) => {
    const rangeM = 100 + 45 * i;
    const level = 10 - freeSpaceDb(rangeM, 900) - 6 - 9 * Math.log10(rangeM / 1000);
    return `${spell(destination(post(-12), 137.5 * i, rangeM))},${level},West`;
  });
  writeFileSync(join(cwd, 'drive.csv'), ['lat,lon,RSSI (dBm),site', ...rows, '95,0,-80,West'].join('\n'));
  const flags = ['--model', 'free-space', '--label', 'May', '--save', 'fitted.json', '--residuals', 'points.csv'];
  const { heldOut, notices } = await json('calibrate', '--measurements', 'drive.csv', ...flags);
  const { calibration } = JSON.parse(read('fitted.json'));
  expect(calibration.label).toBe('May');
  expect(calibration.offsetDb).toBeCloseTo(6, 2);
  expect(calibration.slopeDbPerDecade).toBeCloseTo(9, 2);
  expect(heldOut.rmsDb).toBeLessThan(0.01);
  expect(notices[0].text).toMatch(/drive\.csv.*line 62/);
  expect(read('points.csv').trim().split('\n')).toHaveLength(61);
});

test.each([
  [['link', '--from', 'West', '--to', 'Nowhere'], 1, /--to: "Nowhere" is no site \(the sites are West, East\)/],
  [['link', '--from', 'West'], 2, /--to/],
  [['link', '--from', 'West', '--to', '0.5,1.2'], 1, /terrain on the way is unknown/],
  [['search', 'sites', '--count', 1], 1, /--region/],
])('%j is refused', async (args, code, message) => {
  expect(await study().run(...args)).toEqual({ code, stdout: '', stderr: expect.stringMatching(message) });
});
