import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromArrayBuffer } from 'geotiff';
import { expect, test } from 'vitest';
import { writeProject } from '../../src/formats/project-file';
import { distanceM } from '../../src/geo/sphere';
import { farfield, scratchFolder } from '../support/cli';
import { HILLS, study } from '../support/studies';

const AT = ['--at', `${HILLS.lat},${HILLS.lon}`, '--radius', 3, '--resolution', 200, '--tile-url', 'none'];

/** One cell of the map that these arguments give, with its distance from `site`. */
async function sample(args, site = HILLS, cwd = scratchFolder()) {
  const { code, stdout, stderr } = await farfield(['coverage', ...args, '--out', 'map.tif'], { cwd });
  expect({ code, stdout }, stderr).toEqual({ code: 0, stdout: '' });
  const image = await (await fromArrayBuffer(new Uint8Array(readFileSync(join(cwd, 'map.tif'))).buffer)).getImage();
  const [values] = await image.readRasters();
  expect(values).toBeInstanceOf(Float32Array);
  const [[west, north], [stepLon, stepLat]] = [image.getOrigin(), image.getResolution()];
  const place = { lon: west + 20.5 * stepLon, lat: north + 8.5 * stepLat };
  return { value: values[8 * image.getWidth() + 20], km: distanceM(site, place) / 1000 };
}

const freeSpaceDb = (km, frequencyMHz) => 32.448 + 20 * Math.log10(km * frequencyMHz);

test.each(['cpu', 'gpu'])('flags alone give a map of path loss on the %s, south and west too', async (backend) => {
  const flags = [
    '--at',
    '-29.5,-71.5',
    '--radius',
    3,
    '--resolution',
    200,
    '--frequency',
    433,
    '--model',
    'free-space',
  ];
  const { value, km } = await sample([...flags, '--layer', 'pathLoss', '--backend', backend], {
    lat: -29.5,
    lon: -71.5,
  });
  expect(value).toBeCloseTo(freeSpaceDb(km, 433), 2);
});

test('flags change a project’s values, and a model’s parameters are set by name', async () => {
  const cwd = scratchFolder();
  const project = study([HILLS], { resolutionM: 200, display: { layer: 'receivedPower' } });
  writeFileSync(join(cwd, 'plan.json'), writeProject(project));
  const { value, km } = await sample(['plan.json', '--power', '10W', '--set', 'radio.gainDbi=4'], HILLS, cwd);
  expect(value).toBeCloseTo(44 - freeSpaceDb(km, 900), 2);
  const hata = (environment) => sample([...AT, '--model', 'hata', '--environment', environment, '--layer', 'pathLoss']);
  const [urban, suburban] = await Promise.all([hata('urban'), hata('suburban')]);
  expect(urban.value - suburban.value).toBeCloseTo(2 * Math.log10(900 / 28) ** 2 + 5.4, 2);
});

test.each([
  [['--at', '95,10'], 1, /--at: .*latitude/],
  [[...AT, '--radius', 300, '--resolution', 1], 1, /the limit is 16,777,216 cells/],
  [[...AT, '--height', -3], 1, /--height: .*above the ground/],
  [[...AT, '--model', 'guess'], 1, /--model: .*must be one of .*delta-bullington/],
  [[...AT, '--layer', 'heat'], 1, /--layer: .*must be one of .*pathLoss/],
  [[...AT, '--power', '25'], 1, /--power: .*with its unit/],
  [[...AT, '--model', 'hata', '--set', 'climate=5'], 1, /hata has no parameter climate/],
  [['--at', '10,10', '--model', 'deygout', '--tile-url', 'none'], 1, /no terrain under the sites/],
  [[...AT, '--terrain', 'N36W085.hgt'], 1, /N36W085.hgt/],
  [['broken.json'], 1, /broken.json, line 2: is not valid JSON/],
  [['absent.json'], 1, /cannot read absent.json/],
  [[...AT, '--frequency', '900MHz'], 2, /must be a number/],
  [[], 2, /give a project file/],
])('%j is refused clearly, and nothing is written', async (args, expectedCode, message) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'N36W085.hgt'), new Uint8Array(1000));
  writeFileSync(join(cwd, 'broken.json'), '{\n"sites": [');
  const { code, stderr } = await farfield(['coverage', ...args, '--out', 'map.tif'], { cwd });
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(code).toBe(expectedCode);
  expect(existsSync(join(cwd, 'map.tif'))).toBe(false);
});
