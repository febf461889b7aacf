import { DOMParser } from '@xmldom/xmldom';
import { decode } from 'fast-png';
import { unzipSync } from 'fflate';
import { fromArrayBuffer } from 'geotiff';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { cellAt, cellCentre } from '../../../src/geo/grid';
import { exportMap } from '../../../src/jobs/export/map-formats';
import { legendColour } from '../../../src/layers/legend';
import { classMap, coneMap, HOSTILE_NAME } from '../../support/maps';

const MAP = coneMap({ tiltDb: 7 });
const PLACES = [cellCentre(MAP.raster.grid, 37, 15), cellCentre(MAP.raster.grid, 19, 33)];
const valueAt = (place) => MAP.raster.values[cellAt(MAP.raster.grid, place)];
const text = (bytes) => new TextDecoder().decode(bytes);
const bytesOf = async (name, map = MAP) => (await exportMap(name, map))[0].bytes;
const pixelOf = ({ data, width }, x, y) => [...data.slice(4 * (Math.floor(y) * width + Math.floor(x))).slice(0, 4)];
const xml = (source) =>
  new DOMParser({ onError: (_, message) => expect.fail(message) }).parseFromString(source, 'text/xml');

test('a GeoTIFF holds each value at its place, and no-data where there is none', async () => {
  const image = await (await fromArrayBuffer((await bytesOf('a.TIF')).buffer)).getImage();
  const [[west, north], [stepLon, stepLat]] = [image.getOrigin(), image.getResolution()];
  const [values] = await image.readRasters();
  for (const place of PLACES) {
    const [x, y] = [(place.lon - west) / stepLon, (place.lat - north) / stepLat].map(Math.floor);
    expect(values[y * image.getWidth() + x]).toBe(valueAt(place));
  }
  expect([values[0], image.getGDALNoData()]).toEqual([-9999, -9999]);
});

test('a PNG’s world file finds each value’s colour, and the legend lies under the map', async () => {
  const files = await exportMap('out/a.png', MAP);
  expect(files.map(({ name }) => name)).toEqual(['out/a.png', 'out/a.pgw', 'out/a.png.aux.xml']);
  const picture = decode(files[0].bytes);
  const [stepLon, , , stepLat, lon0, lat0] = text(files[1].bytes).split('\n').map(Number);
  for (const place of PLACES) {
    const pixel = pixelOf(picture, (place.lon - lon0) / stepLon + 0.5, (place.lat - lat0) / stepLat + 0.5);
    expect(pixel).toEqual(legendColour(MAP.legend, valueAt(place)));
  }
  expect(picture.height).toBeGreaterThan(0.3 / -stepLat + 40);
});

test('a tile has each value’s colour where Web Mercator puts it', async () => {
  const files = unzipSync(await bytesOf('a.zip'));
  const { maxzoom } = JSON.parse(text(files['tiles.json']));
  for (const place of PLACES) {
    const x = ((place.lon + 180) / 360) * 2 ** maxzoom;
    const y = (0.5 - Math.log(Math.tan(((45 + place.lat / 2) * Math.PI) / 180)) / (2 * Math.PI)) * 2 ** maxzoom;
    const tile = decode(files[`${maxzoom}/${Math.floor(x)}/${Math.floor(y)}.png`]);
    expect(pixelOf(tile, 256 * (x % 1), 256 * (y % 1))).toEqual(legendColour(MAP.legend, valueAt(place)));
  }
});

test('the contours of a cone are circles of the right size', async () => {
  const { features } = JSON.parse(text(await bytesOf('a.geojson', coneMap())));
  expect(features.map(({ properties }) => properties.level)).toEqual(expect.arrayContaining([-105, -80]));
  for (const { properties, geometry } of features.filter(({ properties }) => properties.level <= -60)) {
    for (const [lon, lat] of geometry.coordinates.flat(2)) {
      expect(-40 - 80 * Math.hypot((lon + 71.3) / 0.2, (lat - 44.27) / 0.15)).toBeCloseTo(properties.level, 0);
    }
  }
});

test('the CSV has a row for each cell with a value, under headings with units', async () => {
  const [headings, ...rows] = Papa.parse(text(await bytesOf('a.csv')).trim(), { dynamicTyping: true }).data;
  expect(headings).toEqual(['latitude', 'longitude', 'Received power (dBm)']);
  expect(rows).toHaveLength(MAP.raster.values.filter(Number.isFinite).length);
  expect(Math.max(...rows.map(([lat, lon, value]) => Math.abs(value - valueAt({ lat, lon }))))).toBeLessThan(0.001);
});

test('the report states the model, the assumptions, the sources and the caveats', async () => {
  const page = text(await bytesOf('a.html'));
  for (const fact of ['Free space', 'Receiver height', 'Made-up heights', 'reaches the edge', 'Summit']) {
    expect(page).toContain(fact);
  }
});

test('typed names stay text in every format', async () => {
  const map = classMap(HOSTILE_NAME);
  const kml = xml(text(unzipSync(await bytesOf('a.kmz', map))['doc.kml']));
  const contents = (document, tag) => Array.from(document.getElementsByTagName(tag), (node) => node.textContent);
  expect(contents(kml, 'name').filter((name) => name === HOSTILE_NAME)).toHaveLength(2);
  // Viewers take a description for HTML.
  expect(contents(kml, 'description').join()).not.toContain('<script');
  expect(contents(xml(text((await exportMap('a.png', map))[2].bytes)), 'MDI')).toContain(HOSTILE_NAME);
  expect(text(await bytesOf('a.tif', map))).not.toContain('<script');
  expect(text(await bytesOf('a.html', map))).not.toContain('<script');
  expect(JSON.parse(text(await bytesOf('a.geojson', map))).features[0].properties.name).toBe(HOSTILE_NAME);
  expect(JSON.parse(text(unzipSync(await bytesOf('a.zip', map))['tiles.json'])).attribution).not.toContain('<');
  const names = Papa.parse(text(await bytesOf('a.csv', map)).trim()).data.map((row) => row[3]);
  expect(new Set(names)).toEqual(new Set(['name', 'Outer', `'${HOSTILE_NAME}`]));
});

test('a map without any value can be written in every format', async () => {
  const empty = { ...MAP, sites: [], raster: { ...MAP.raster, values: MAP.raster.values.map(() => Number.NaN) } };
  for (const name of ['a.tif', 'a.png', 'a.kmz', 'a.geojson', 'a.zip', 'a.csv', 'a.html']) {
    const bytes = await bytesOf(name, empty);
    expect(bytes.length).toBeGreaterThan(30);
    if (name === 'a.html') expect(text(bytes).replace(/base64,[^"]*/g, '')).not.toContain('NaN');
  }
});

test('an unknown extension is refused with the known ones', async () => {
  await expect(exportMap('a.jpg', MAP)).rejects.toThrow(/a.jpg.*\.tif \(GeoTIFF\)/);
});
