// Snapshots that freeze the released behaviour. See tests/fixtures/released/README.md.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { fromArrayBuffer } from 'geotiff';
import { expect, test } from 'vitest';
import { farfield, scratchFolder } from '../support/cli';
import { typeCheck } from '../support/typecheck';

const RELEASED = 'tests/fixtures/released';

/** The bytes of a fixture. A missing one is written from `current`, and the test fails so that someone looks at it. */
function released(name, current) {
  const path = join(RELEASED, name);
  if (existsSync(path)) return readFileSync(path);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, current);
  return expect.fail(`${path} was missing and has been written: check it, and commit it`);
}

/** Runs a command line that has no quoted words. */
async function run(line, options) {
  const { code, stdout, stderr } = await farfield(line.split(' '), options);
  expect(code, stderr).toBe(0);
  return stdout;
}

test('a program written against the released types still compiles', () => {
  expect(typeCheck(join(RELEASED, 'library.ts'))).toEqual({ status: 0, errors: '' });
});

/** Every key in a JSON value, by its path, with its kind: `.sites[].lat: number`. */
function shapeOf(value, path = '') {
  if (Array.isArray(value)) return [`${path}: array`, ...value.flatMap((item) => shapeOf(item, `${path}[]`))];
  if (value === null || typeof value !== 'object') return [`${path}: ${value === null ? 'null' : typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => shapeOf(item, `${path}.${key}`));
}

/** New keys may appear, but none may go or change its kind. */
function expectReleasedShape(name, value) {
  const shape = [...new Set(shapeOf(value))].sort();
  const promised = JSON.parse(released(`shapes/${name}.json`, `${JSON.stringify(shape, null, 2)}\n`));
  expect(promised.filter((key) => !shape.includes(key))).toEqual([]);
}

const SMALL = '--model delta-bullington --radius 6 --resolution 250 --backend cpu --json';
const REGION = '--region 36.56,-84.29;36.64,-84.29;36.64,-84.2;36.56,-84.2';

test.each(
  Object.entries({
    link: 'link --example hop --from Ridge --to Exchange --backend cpu --json',
    'link-to-a-point': `link --example mesh --from Cabin --to 36.566,-84.202 ${SMALL}`,
    mesh: `mesh --example mesh ${SMALL}`,
    stats: `stats --example lte --layer sinr ${REGION} ${SMALL}`,
    'search-high-ground': `search high-ground --example mesh --site Cabin --within 800 ${SMALL}`,
    'search-relay': `search relay --example mesh --mast 10 --end Cabin --end Town ${SMALL}`,
    'search-sites': `search sites --example lte --count 2 ${REGION} ${SMALL}`,
    'search-tune': `search tune --example lte --site Valley ${SMALL}`,
    calibrate: `calibrate --example repeater --measurements drive.csv ${SMALL}`,
    bench: 'bench --jobs lone --backend cpu --json',
    import: 'import sites.csv',
  }),
)('the JSON of %s has the released keys', async (name, line) => {
  const cwd = scratchFolder();
  const drive = Array.from({ length: 64 }, (_, i) => `${36.56 + (i % 8) / 150},${-84.3 + (i >> 3) / 125},${-60 - i}`);
  writeFileSync(join(cwd, 'drive.csv'), ['lat,lon,RSSI (dBm)', ...drive].join('\n'));
  writeFileSync(join(cwd, 'sites.csv'), 'name,lat,lon,height (m),azimuth,power (W)\nRidge,36.6,-84.25,25,90,10');
  expectReleasedShape(name, JSON.parse(await run(line, { cwd })));
});

test('the answers of predict have the released keys', async () => {
  const link = { frequencyMHz: 900, txHeightM: 30, rxHeightM: 2 };
  const profile = { ...link, spacingM: 1000, elevationsM: [100, 120, 210, 130, 90] };
  const ends = { txLat: 46, txLon: 6, rxLat: 46.036, rxLon: 6 };
  const sky = { ...ends, rxLat: 55, month: 6, hourUtc: 12, ssn: 100, frequencyMHz: 10 };
  const inputs = {
    'free-space': { frequencyMHz: 900, distanceKm: 5 },
    hata: { ...link, distanceKm: 5, environment: 'urban' },
    'tr38901-uma': { ...link, distanceKm: 1 },
    deygout: profile,
    'delta-bullington': profile,
    itm: profile,
    'itm-area': { ...link, distanceKm: 5 },
    p1812: { ...profile, ...ends },
    p1546: profile,
    p2109: { frequencyMHz: 900 },
    p368: { frequencyMHz: 3.5, distanceKm: 50, txHeightM: 0, rxHeightM: 0, permittivity: 15, conductivitySm: 0.005 },
    p372: { lat: 46, lon: 6, month: 6, hourUtc: 12, frequencyMHz: 10, manMadeNoise: 'RURAL' },
    p533: { ...sky, year: 2020, txPowerDbKw: 0, bandwidthHz: 3000, requiredSnrDb: 10, manMadeNoise: 'RURAL' },
    voacap: sky,
  };
  const models = Object.keys(inputs);
  const input = models.map((model) => JSON.stringify({ model, input: inputs[model] })).join('\n');
  const answers = (await run('predict --backend cpu', { input })).trim().split('\n');
  expectReleasedShape('predict', Object.fromEntries(models.map((model, i) => [model, JSON.parse(answers[i])])));
});

async function readRaster(bytes) {
  const image = await (await fromArrayBuffer(new Uint8Array(bytes).buffer)).getImage();
  const [values] = await image.readRasters();
  const frame = { columns: image.getWidth(), bounds: image.getBoundingBox(), noData: image.getGDALNoData() };
  return { frame, values };
}

const MAST = '--at 36.59,-84.25 --height 25 --radius 4 --resolution 180';
const HF = '--at JN36 --frequency 14.1 --set month=6 --set hourUtc=20 --set hf.resolutionDeg=6';

test.each(
  Object.entries({
    'itm-path-loss': `${MAST} --frequency 145.5 --model itm --layer pathLoss`,
    'p1812-indoor-power': `${MAST} --frequency 868 --model p1812 --add p2109 --layer receivedPower`,
    'lte-sinr': '--example lte --model delta-bullington --resolution 450 --layer sinr',
    'mesh-auto-margin': '--example mesh --resolution 450 --layer linkMargin',
    'city-rsrp': '--example city --radius 0.2 --resolution 12 --layer rsrp',
    'p533-reliability': `${HF} --model p533 --layer reliability`,
    'voacap-snr': `${HF} --model voacap --layer snr`,
  }),
)('the map %s has the released values', async (name, flags) => {
  const cwd = scratchFolder();
  await run(`coverage ${flags} --backend cpu --out map.tif`, { cwd });
  const bytes = readFileSync(join(cwd, 'map.tif'));
  const current = await readRaster(bytes);
  const promised = await readRaster(gunzipSync(released(`rasters/${name}.tif.gz`, gzipSync(bytes))));
  expect(current.frame).toEqual(promised.frame);
  const isKept = (value, i) => Object.is(value, current.values[i]) || Math.abs(value - current.values[i]) <= 0.01;
  expect(promised.values.filter((value, i) => !isKept(value, i)).length).toBe(0);
});
