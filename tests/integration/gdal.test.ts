import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { cellCentre } from '../../src/geo/grid';
import { distanceM } from '../../src/geo/sphere';
import { exportMap } from '../../src/jobs/export/map-formats';
import { legendColour } from '../../src/layers/legend';
import { farfield, scratchFolder } from '../support/cli';
import { gdal, rasterInfo, readCells, validateCog, valuesAt } from '../support/gdal';
import { classMap, coneMap, HOSTILE_NAME } from '../support/maps';
import { choose, downloaded, openApp } from '../support/page';
import { addRow } from '../support/reference';
import { hgtTile } from '../support/terrain';
import { SUMMIT, screenPosition, smallProject } from '../support/terrestrial-page';

async function exportedFile(name, map) {
  const path = join(scratchFolder(), name);
  for (const file of await exportMap(path, map)) writeFileSync(file.name, file.bytes);
  return path;
}

const features = (path, ...options) =>
  JSON.parse(gdal('ogr2ogr', '-f', 'GeoJSON', '/vsistdout/', path, ...options)).features;

test.each([
  [61, 51],
  [1300, 700],
])('a GeoTIFF of %d by %d cells is a valid Cloud-Optimized GeoTIFF', async (columns, rows) => {
  const path = await exportedFile('map.tif', coneMap({ columns, rows }));
  expect(validateCog(path)).toMatch(/^\S+ is a valid cloud optimized GeoTIFF/);
  const { bands, size, coordinateSystem, metadata } = rasterInfo(path);
  expect(size).toEqual([columns, rows]);
  expect(bands).toMatchObject([{ type: 'Float32', noDataValue: -9999, unit: 'dBm' }]);
  expect(coordinateSystem.wkt).toContain('ID["EPSG",4326]');
  expect(metadata['']).toMatchObject({ MODEL: 'Free space', SOURCES: 'Made-up heights' });
});

test.each([
  ['north-west', { lat: 44.27, lon: -71.3 }],
  ['south, across 180°', { lat: -16.8, lon: 179.95 }],
])('GDAL finds a cell’s value or colour in every export (%s)', async (_, centre) => {
  const map = coneMap({ centre, tiltDb: 9 });
  const { grid, values } = map.raster;
  const paths = {};
  for (const extension of ['tif', 'png', 'kmz', 'zip', 'csv', 'geojson'])
    paths[extension] = await exportedFile(`map.${extension}`, map);
  const folder = scratchFolder();
  const zipped = unzipSync(readFileSync(paths.zip));
  for (const [name, bytes] of Object.entries(zipped)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  const { maxzoom } = JSON.parse(Buffer.from(zipped['tiles.json']));
  const edgeM = 20_037_508.342789;
  const tiles = `<GDAL_WMS><Service name="TMS"><ServerUrl>file://${folder}/\${z}/\${x}/\${y}.png</ServerUrl></Service>
    <DataWindow><UpperLeftX>${-edgeM}</UpperLeftX><UpperLeftY>${edgeM}</UpperLeftY><LowerRightX>${edgeM}</LowerRightX><LowerRightY>${-edgeM}</LowerRightY>
    <TileLevel>${maxzoom}</TileLevel><TileCountX>1</TileCountX><TileCountY>1</TileCountY><YOrigin>top</YOrigin></DataWindow>
    <Projection>EPSG:3857</Projection><BlockSizeX>256</BlockSizeX><BlockSizeY>256</BlockSizeY><BandsCount>4</BandsCount></GDAL_WMS>`;

  for (const [column, row] of [
    [41, 17],
    [22, 33],
  ]) {
    const place = cellCentre(grid, column, row);
    const lon = place.lon > 180 ? place.lon - 360 : place.lon;
    const value = values[row * grid.columns + column];
    const colour = legendColour(map.legend, value);
    expect(valuesAt(paths.tif, place)[0]).toBeCloseTo(value, 5);
    expect(valuesAt(paths.png, place)).toEqual(colour);
    expect(valuesAt(paths.kmz, place)).toEqual(colour);
    expect(valuesAt(tiles, { ...place, lon })).toEqual(colour);

    const near = ['-spat', lon - 1e-5, place.lat - 1e-5, lon + 1e-5, place.lat + 1e-5];
    const columns = ['X_POSSIBLE_NAMES=longitude', 'Y_POSSIBLE_NAMES=latitude', 'AUTODETECT_TYPE=YES'];
    const [cell] = features(paths.csv, ...columns.flatMap((option) => ['-oo', option]), ...near);
    expect(cell.properties['Received power (dBm)']).toBeCloseTo(value, 2);
    const levels = (found) => found.map(({ properties }) => properties.level);
    expect(levels(features(paths.geojson, ...near))).toEqual(
      levels(features(paths.geojson)).filter((level) => level <= value),
    );
  }
  const validity = features(
    paths.geojson,
    '-dialect',
    'sqlite',
    '-sql',
    'SELECT MIN(ST_IsValid(geometry)) AS valid FROM map',
  );
  expect(validity[0].properties.valid).toBe(1);
});

test('GDAL reads typed names back as they were typed', async () => {
  const map = classMap(HOSTILE_NAME);
  expect(rasterInfo(await exportedFile('a.tif', map)).metadata['']).toMatchObject({
    TITLE: HOSTILE_NAME,
    CLASS_0: HOSTILE_NAME,
  });
  expect(rasterInfo(await exportedFile('a.png', map)).metadata[''].Title).toBe(HOSTILE_NAME);
  expect(features(await exportedFile('a.geojson', map))[0].properties.name).toBe(HOSTILE_NAME);
  const pins = features(await exportedFile('a.kmz', map)).filter(({ geometry }) => geometry?.type === 'Point');
  expect(pins).toMatchObject([{ properties: { Name: HOSTILE_NAME }, geometry: { coordinates: [-71.3, 44.27] } }]);
});

test('GDAL reads the value that the cursor showed', async () => {
  const { page } = await openApp({ project: smallProject({ display: { layer: 'receivedPower' } }) });
  const path = join(scratchFolder(), 'map.tif');
  writeFileSync(path, (await downloaded(page, () => choose(page, 'Export', 'GeoTIFF'))).bytes);
  const cells = readCells(path).filter((cell) => distanceM(cell, SUMMIT) > 1200 && distanceM(cell, SUMMIT) < 2500);
  for (const share of [0.3, 0.5, 0.7, 0.9]) {
    const cell = cells[Math.floor(share * cells.length)];
    const { x, y } = await screenPosition(page, cell);
    await page.mouse.move(Math.round(x), Math.round(y));
    const shown = async () => Number.parseFloat((await page.locator('.reading').first().innerText()).replace('−', '-'));
    await expect.poll(shown, { timeout: 60_000 }).toBe(Number(cell.value.toFixed(1)));
  }
});

const RESOLUTION_M = 90;
const tileName = (south, west) =>
  `${south < 0 ? 'S' : 'N'}${String(Math.abs(south)).padStart(2, '0')}${west < 0 ? 'W' : 'E'}${String(Math.abs(west)).padStart(3, '0')}.hgt`;

test.for([
  ['north-east', 49.5, 11.5],
  ['north-west', 44.5, -71.5],
  ['south-east', -33.5, 18.5],
  ['south-west', -28.5, -70.5],
  ['across 180°', -16.5, 179.99],
])('a GeoTIFF puts the site and a ridge where they belong: %s', async ([where, lat, lon], context) => {
  const [cwd, tiles] = [scratchFolder(), scratchFolder()];
  // On a plain, a ridge runs from north to south to the east of the site, with its summit to the north-east.
  const summit = { lat: lat + 0.01, lon: lon + 0.02 };
  const heightAt = (postLat, postLon) =>
    100 +
    Math.max(0, 1 - Math.abs(postLon - summit.lon) / 0.005) *
      Math.max(100, 400 - 20_000 * Math.abs(postLat - summit.lat));
  for (const west of new Set([lon, summit.lon].map(Math.floor))) {
    writeFileSync(
      join(tiles, tileName(Math.floor(lat), west < 180 ? west : west - 360)),
      hgtTile(Math.floor(lat), west, heightAt),
    );
  }
  const exportLayer = async (layer) => {
    const study = `--at ${lat},${lon} --radius 4 --resolution ${RESOLUTION_M} --model deygout`.split(' ');
    const { code, stderr } = await farfield(
      ['coverage', ...study, '--terrain', tiles, '--layer', layer, '--out', `${layer}.tif`],
      { cwd },
    );
    expect(code, stderr).toBe(0);
    return join(cwd, `${layer}.tif`);
  };
  const [loss, elevation] = [await exportLayer('pathLoss'), await exportLayer('elevation')];
  const extreme = (path, sign) =>
    readCells(path).reduce((best, cell) => (sign * cell.value > sign * best.value ? cell : best));
  const offsetsM = [distanceM(extreme(loss, -1), { lat, lon }), distanceM(extreme(elevation, 1), summit)];
  // The cell that holds a place has its centre within half a diagonal of it.
  expect(Math.max(...offsetsM)).toBeLessThanOrEqual(RESOLUTION_M * Math.SQRT1_2);
  const [shadowDb, openDb] = [0.03, -0.03].map((east) => valuesAt(loss, { lat, lon: lon + east })[0]);
  expect(shadowDb - openDb).toBeGreaterThan(20);
  addRow(context, {
    model: 'GeoTIFF by GDAL',
    backend: 'cpu',
    quantity: `site and summit, ${where}`,
    cases: 2,
    median: '',
    worst: Math.max(...offsetsM).toFixed(0),
    target: `half the diagonal of a ${RESOLUTION_M} m cell`,
    result: 'yes',
  });
});
