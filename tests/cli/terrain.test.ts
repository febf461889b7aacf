import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromArrayBuffer } from 'geotiff';
import { expect, test } from 'vitest';
import { farfield, scratchFolder } from '../support/cli';
import { hgtTile } from '../support/terrain';
import { terrariumTile, tileServer } from '../support/tile-server';
import { geoJson, house, ORIGIN } from '../support/town';

/** Runs a small map in `cwd`, and gives its values without the no-data. */
async function map(cwd, flags) {
  const job = `coverage --at ${ORIGIN.lat},${ORIGIN.lon} --model knife-edge --radius 0.3 --backend cpu --out map.tif ${flags}`;
  const run = await farfield(job.split(' '), { cwd, env: { FARFIELD_CACHE: join(cwd, 'cache') } });
  if (run.code !== 0) return run;
  const image = await (await fromArrayBuffer(new Uint8Array(readFileSync(join(cwd, 'map.tif'))).buffer)).getImage();
  const [values] = await image.readRasters();
  return { ...run, values: values.filter((value) => value >= 0 && value !== image.getGDALNoData()) };
}

test('tiles are downloaded once, and then come from the disk', async () => {
  const cwd = scratchFolder();
  const server = await tileServer((tile) => terrariumTile(tile, () => 123));
  const flags = `--tile-url ${server.url} --layer elevation`;
  expect(new Set((await map(cwd, flags)).values)).toEqual(new Set([123]));
  server.close();
  expect(new Set((await map(cwd, flags)).values)).toEqual(new Set([123]));
});

test('a folder of terrain and a file of buildings make a map that the preset governs', async () => {
  const cwd = scratchFolder();
  const server = await tileServer(() => undefined);
  writeFileSync(
    join(cwd, 'N00E000.hgt'),
    hgtTile(0, 0, () => 50),
  );
  writeFileSync(join(cwd, 'town.geojson'), geoJson([house(undefined, 180, -40, 200, 40)]));
  const flags = `--terrain . --tile-url ${server.url} --clutter town.geojson --layer pathLoss --resolution 10`;
  const [fast, standard] = [await map(cwd, `${flags} --preset fast`), await map(cwd, flags)];
  expect(Math.max(...standard.values)).toBeGreaterThan(Math.max(...fast.values) + 10);
  expect(standard.stderr).toContain('Heights are assumed for 1 of 1 building');
  expect(standard.stderr).toContain('map.tif is passed over');
  expect(server.asked).toEqual([]);
});

test.each([
  ['--clutter town.geojson', /town\.geojson: it is not valid JSON/],
  ['--clutter nowhere.geojson', /nowhere\.geojson/],
  ['--preset best', /--preset.*fast, standard, detailed/],
])('%s is refused', async (flags, cause) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'town.geojson'), '{"type": "FeatureCollection", "features": [');
  expect(await map(cwd, `--tile-url none ${flags}`)).toMatchObject({ code: 1, stderr: expect.stringMatching(cause) });
});
