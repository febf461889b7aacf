import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { circleBounds, gridBounds, valueAt } from '../../src/geo/grid';
import { destination } from '../../src/geo/sphere';
import { openTerrain } from '../../src/node/terrain';
import { clutterSchema } from '../../src/project/clutter';
import { makeProject } from '../../src/project/project';
import { STATUS } from '../../src/propagation/terrestrial/status';
import { terrariumFormat } from '../../src/terrain/tiles/terrarium';
import { scratchFolder } from '../support/cli';
import { BACKENDS } from '../support/compute';
import { expectConformance, referencePath } from '../support/reference';
import { cellContaining, cellDifferences, newEngine } from '../support/studies';
import { FILES_ONLY } from '../support/terrain';

const TILE = referencePath('public/terrain/N44W072.hgt');
const SUMMIT = { lat: 44.2705, lon: -71.3033 };
const gdal = (tool, words, ...paths) => execFileSync(tool, ['-q', ...words.split(' '), ...paths]);

test('a real Terrarium tile decodes to its published heights', async () => {
  const bytes = readFileSync(referencePath('public/terrain/terrarium-11-385-803.png'));
  const { heights } = await terrariumFormat({ z: 11, x: 385, y: 803 }).decode(bytes);
  const sorted = heights.toSorted();
  expect([heights[0], sorted[0], sorted.at(-1)].map((heightM) => heightM.toFixed(2))).toEqual([
    '1796.13',
    '715.17',
    '2488.95',
  ]);
});

/** Without `-et 0`, GDAL lets its projection stray by an eighth of a source pixel, which is 11 m. */
const WINDOW = '-et 0 -te -71.4 44.2 -71.2 44.35 -te_srs EPSG:4326 -r bilinear -ot Float32';

// Warping and reading back interpolate twice, which rounds the creases between the tile's posts.
test.for([
  ['LZW with a predictor', 'gdal_translate', '-co COMPRESS=LZW -co PREDICTOR=2', 0.01],
  ['big-endian BigTIFF', 'gdal_translate', '-co BIGTIFF=YES -co ENDIANNESS=BIG -co TILED=YES', 0.01],
  ['float COG', 'gdal_translate', '-of COG -ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=YES', 0.01],
  ['Zstandard', 'gdal_translate', '-co COMPRESS=ZSTD', 0.01],
  ['points', 'gdal_translate', '-mo AREA_OR_POINT=Point', 0.01],
  ['scaled', 'gdal_translate', '-scale 0 1000 1000 11000 -a_scale 0.1 -a_offset -100', 0.01],
  ['UTM 19N', 'gdalwarp', `${WINDOW} -t_srs EPSG:32619 -tr 10 10`, 1],
  ['Albers', 'gdalwarp', `${WINDOW} -t_srs EPSG:5070 -tr 10 10`, 1],
  ['Web Mercator', 'gdalwarp', `${WINDOW} -t_srs EPSG:3857 -tr 14 14`, 1],
])('a GeoTIFF by GDAL gives the tile’s heights: %s', async ([quantity, tool, words, tolerance], context) => {
  const file = join(scratchFolder(), 'copy.tif');
  gdal(tool, words, TILE, file);
  const read = async (path) =>
    (await (await openTerrain([path])).surface(circleBounds(SUMMIT, 2500), 10, FILES_ONLY)).elevation;
  const [tile, copy] = [await read(TILE), await read(file)];
  const places = Array.from({ length: 2000 }, (_, i) => destination(SUMMIT, 137.5 * i, i));
  const differences = places.map((place) => valueAt(copy, place) - valueAt(tile, place));
  expectConformance(context, {
    model: 'GeoTIFF',
    backend: 'cpu',
    quantity,
    unit: 'm',
    differences,
    tolerance,
    share: 0.99,
  });
});

const TOWNS = [
  ['monaco', 'N43E007', { lat: 43.7384, lon: 7.4246 }, 1283],
  ['north-bayreuth', 'N49E011', { lat: 49.985, lon: 11.565 }, 4267],
];
const townFile = (name) => referencePath(`public/buildings/${name}.geojson`);

test.for(TOWNS)('the footprints of %s are where GDAL draws them', async ([name, , site, count], context) => {
  const terrain = await openTerrain([], { clutter: [townFile(name)] });
  const [file] = terrain.listFiles();
  expect(file.notices.filter(({ level }) => level === 'warning')).toEqual([]);
  expect((await terrain.buildings(file.bounds, clutterSchema.parse({}))).length).toBeGreaterThanOrEqual(count);
  const { roofs } = await terrain.clutter(circleBounds(site, 1000), 10, clutterSchema.parse({}));
  const { west, south, east, north } = gridBounds(roofs.grid);
  const mask = join(scratchFolder(), 'mask.bin');
  const frame = `-te ${west} ${south} ${east} ${north} -ts ${roofs.grid.columns} ${roofs.grid.rows}`;
  gdal('gdal_rasterize', `-of ENVI -ot Byte -burn 1 ${frame}`, townFile(name), mask);
  const differences = [];
  for (const [i, isBuilt] of readFileSync(mask).entries()) {
    if (isBuilt || roofs.values[i]) differences.push(isBuilt - Math.sign(roofs.values[i]));
  }
  expectConformance(context, {
    model: 'clutter',
    backend: 'cpu',
    quantity: `${name}, built cells`,
    unit: '',
    differences,
    tolerance: 0,
    share: 0.999,
  });
});

test.for(TOWNS)('over %s, the GPU’s map and single paths are the CPU’s map', async ([name, tile, site], context) => {
  const terrain = await openTerrain([referencePath(`public/terrain/${tile}.hgt`)], { clutter: [townFile(name)] });
  const project = makeProject({
    sites: [{ ...site, heightM: 40, sectors: [{ frequencyMHz: 1800 }] }],
    propagation: { model: 'delta-bullington' },
    study: { radiusKm: 1.2, resolutionM: 10 },
    terrain: { fillVoids: true },
    clutter: { preset: 'detailed' },
  });
  const maps = [];
  for (const backend of BACKENDS)
    maps.push(await (await newEngine(backend, terrain)).coverage(project, { layer: 'pathLoss' }));
  expect(maps[0].status.filter((status) => status & STATUS.building).length).toBeGreaterThan(200);
  const row = { model: 'clutter', tolerance: 0.1, share: 0.99 };
  expectConformance(context, {
    ...row,
    backend: 'gpu',
    quantity: `${name}, Detailed`,
    differences: cellDifferences(maps[0].values, maps[1].values),
  });

  const engine = await newEngine('cpu', terrain);
  const differences = [];
  for (let i = 0; i < 100; i++) {
    const place = destination(site, 137.5 * i, 10 * i + 20);
    const { paths } = await engine.paths(project, project.sites[0], 1800, [place]);
    differences.push(paths[0].lossDb - maps[0].values[cellContaining(maps[0], place).index]);
  }
  expectConformance(context, {
    ...row,
    backend: 'cpu',
    quantity: `${name}, paths against the map`,
    differences,
    tolerance: 0.01,
    share: 1,
  });
});
