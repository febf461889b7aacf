import fc from 'fast-check';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { circleBounds, valueAt } from '../../../src/geo/grid';
import { corrupted } from '../../support/corrupt-files';
import { geoTiff } from '../../support/geotiff';
import { FILES_ONLY, hgtTile, newTerrain } from '../../support/terrain';

async function surfaceOf(files, place, { radiusM = 500, resolutionM = 90, ...settings } = {}) {
  const terrain = newTerrain();
  for (const [name, bytes] of Object.entries(files)) await terrain.addFile(name, bytes);
  const surface = await terrain.surface(circleBounds(place, radiusM), resolutionM, { ...FILES_ONLY, ...settings });
  return {
    ...surface,
    heightM: valueAt(surface.elevation, place),
    text: surface.notices.map(({ text }) => text).join('\n'),
  };
}

const refusal = (name, contents) =>
  newTerrain()
    .addFile(name, contents)
    .then(
      () => 'accepted',
      (error) => `${error.name}: ${error.message}`,
    );

/** Rises by 1 m a post to the north and 2 m a post to the east. The same bytes serve any square degree. */
const RAMP = hgtTile(0, 0, (lat, lon) => 1200 * lat + 2400 * lon);
const LEVEL = hgtTile(0, 0, () => 70);

describe('.hgt', () => {
  test.each([
    ['N44E007.hgt', 44, 7],
    ['n44w072.HGT', 44, -72],
    ['S34E151.SRTMGL3.hgt', -34, 151],
    ['S01W001.hgt', -1, -1],
  ])('%s lies north-east of its corner', async (name, south, west) => {
    const { heightM } = await surfaceOf({ [name]: RAMP }, { lat: south + 0.25, lon: west + 0.6 });
    expect(heightM).toBeCloseTo(300 + 1440, 3);
  });

  test('two tiles meet at 180°', async () => {
    const { elevation, text } = await surfaceOf(
      { 'S17E179.hgt': RAMP, 'S17W180.hgt': LEVEL },
      { lat: -16.5, lon: 180 },
    );
    expect(valueAt(elevation, { lat: -16.5, lon: 179.9975 })).toBeCloseTo(600 + 2394, 3);
    expect(valueAt(elevation, { lat: -16.5, lon: -179.9975 })).toBe(70);
    expect(text).toBe('');
  });

  test('a missing neighbour is unknown and named, unless level ground is asked for', async () => {
    const [files, edge] = [{ 'N44W072.hgt': LEVEL }, { lat: 44.5, lon: -70.998 }];
    expect(await surfaceOf(files, edge)).toMatchObject({
      heightM: Number.NaN,
      text: expect.stringContaining('missing in N44W071:'),
    });
    expect(await surfaceOf(files, edge, { levelGroundM: 5 })).toMatchObject({
      heightM: 5,
      text: expect.stringContaining('level ground at 5 m'),
    });
  });

  test('a void is unknown and counted, or interpolated on request', async () => {
    const holed = RAMP.slice();
    new DataView(holed.buffer).setInt16(2 * (600 * 1201 + 600), -32_768);
    const [files, place] = [{ 'N44E007.hgt': holed }, { lat: 44.5, lon: 7.5 }];
    expect(await surfaceOf(files, place)).toMatchObject({
      heightM: Number.NaN,
      text: expect.stringContaining('N44E007.hgt (1 post)'),
    });
    expect((await surfaceOf(files, place, { fillVoids: true })).heightM).toBeCloseTo(1800, 1);
  });

  test('coarser sampling is stated', async () => {
    const { text } = await surfaceOf({ 'N44E007.hgt': RAMP }, { lat: 44.5, lon: 7.5 }, { resolutionM: 400 });
    expect(text).toContain('every 371 m from a source of 93 m');
  });

  test('a zip may hold one tile under any name, or several', async () => {
    const files = {
      'N44E007.hgt.zip': zipSync({ 'tile.hgt': LEVEL }),
      'L32.zip': zipSync({
        'L32/N45E007.hgt': LEVEL,
        'L32/N46E007.hgt': [RAMP, { level: 0 }],
        'readme.txt': new Uint8Array(3),
      }),
    };
    expect((await surfaceOf(files, { lat: 44.5, lon: 7.5 })).heightM).toBe(70);
    expect((await surfaceOf(files, { lat: 46.5, lon: 7.5 })).heightM).toBeCloseTo(1800, 3);
  });
});

describe('GeoTIFF', () => {
  const DEGREES = { west: -71.02, north: -28.48, step: 0.001 };
  const place = { lat: -28.5, lon: -71 };
  const plane = (lon, lat) => 500 + 3000 * (lat + 28.5) + 1000 * (lon + 71);

  test('in degrees, its pixels are areas or points as it says', async () => {
    expect((await surfaceOf({ 'a.tif': geoTiff(DEGREES, plane) }, place)).heightM).toBeCloseTo(500, 2);
    // The tie point is then the first pixel's centre, which moves the plane half a pixel to the north-west.
    const points = geoTiff({ ...DEGREES, GTRasterTypeGeoKey: 2 }, plane);
    expect((await surfaceOf({ 'a.tif': points }, place)).heightM).toBeCloseTo(500 - 1.5 + 0.5, 2);
  });

  // On a central meridian the easting is 500 km, and the northing 0.9996 times the meridian arc: 4,984,944.4 m to 45°.
  test.each([
    [32_632, { lat: 45, lon: 9 }, 4_982_950.4],
    [32_719, { lat: -45, lon: -69 }, 10_000_000 - 4_982_950.4],
    [32_660, { lat: 45, lon: 177 }, 4_982_950.4],
  ])('in UTM, EPSG:%i, it lies within a metre', async (epsg, centre, northing) => {
    const file = geoTiff(
      { west: 499_400, north: northing + 600, step: 30, epsg },
      (x, y) => 2000 + (x - 500_000) + 2 * (y - northing),
    );
    const { heightM } = await surfaceOf({ 'utm.tif': file }, centre, { radiusM: 200, resolutionM: 30 });
    expect(Math.abs(heightM - 2000)).toBeLessThan(1);
  });

  test('it may run past 180°', async () => {
    const file = geoTiff({ west: 179.98, north: 10.02, step: 0.001 }, (lon) => 100 + 1000 * (lon - 180));
    expect((await surfaceOf({ 'a.tif': file }, { lat: 10, lon: -179.99 })).heightM).toBeCloseTo(110, 2);
  });

  test('its no-data shows the coarser file below', async () => {
    const files = {
      'a.tif': geoTiff({ ...DEGREES, step: 0.0005, side: 80, GDAL_NODATA: '-1' }, (lon) => (lon < -71 ? 20 : -1)),
      'S29W071.hgt': LEVEL,
    };
    const { elevation } = await surfaceOf(files, place, { resolutionM: 50 });
    expect([-71.003, -70.997].map((lon) => valueAt(elevation, { ...place, lon }))).toEqual([20, 70]);
  });

  test('any bytes give finite heights, voids or a clear error', async () => {
    await fc.assert(
      fc.asyncProperty(corrupted(geoTiff({ ...DEGREES, side: 6, step: 0.007 }, plane)), async (bytes) => {
        const outcome = await surfaceOf({ 'a.tif': bytes }, place).catch((error) => error);
        if (outcome instanceof Error) expect(`${outcome.name}: ${outcome.message}`).toMatch(/^InputError: a\.tif: /);
        else expect(outcome.elevation.values.some((heightM) => Math.abs(heightM) > 12_000)).toBe(false);
      }),
      { numRuns: 400 },
    );
  });
});

describe('a bad file', () => {
  const tiff = (options) => geoTiff({ west: 0, north: 1, step: 0.01, ...options }, () => 1);
  const unread = (size) => ({ size, read: () => expect.unreachable('it was read') });
  const zipped = zipSync({ 'N44E007.hgt': LEVEL });

  test.each([
    ['N44E007.hgt', RAMP.subarray(0, 1_000_000), /holds 1000000 bytes.*truncated/],
    ['N44E007.hgt', unread(2e9), /holds 2000000000 bytes/],
    ['hills.hgt', RAMP, /placed by its name/],
    ['N95E007.hgt', RAMP, /placed by its name/],
    ['N44E007.hgt.zip', zipped.subarray(0, 500), /cut short/],
    ['N44E007.hgt.zip', zipped.with(100, zipped[100] ^ 255), /damaged/],
    ['N44E007.hgt.zip', unread(2e9), /limit is 256 MB/],
    ['photos.zip', zipSync({ 'a.jpg': new Uint8Array(9) }), /no \.hgt file/],
    ['a.tif', tiff().subarray(0, 3000), /truncated/],
    ['a.tif', Buffer.from('<html>Not found</html>'), /not a TIFF/],
    ['a.tif', tiff({ epsg: 31_468 }), /EPSG:31468.*gdalwarp/],
    ['a.tif', tiff({ north: 5e6 }), /do not lie on the earth/],
    ['city.geojson', unread(2e9), /limit is 256 MB/],
    ['a.dem', RAMP, /heights are read from/],
  ])('is refused by name and cause: %s (%#)', async (name, contents, cause) => {
    const message = await refusal(name, contents);
    expect(message).toContain(`InputError: ${name}`);
    expect(message).toMatch(cause);
  });

  test('leaves the good one of that name in place', async () => {
    const terrain = newTerrain();
    await terrain.addFile('N44E007.hgt', LEVEL);
    await expect(terrain.addFile('N44E007.hgt', RAMP.subarray(2))).rejects.toThrow('truncated');
    const { elevation } = await terrain.surface(circleBounds({ lat: 44.5, lon: 7.5 }, 100), 90, FILES_ONLY);
    expect(new Set(elevation.values)).toEqual(new Set([70]));
  });

  test('is never a crash, whatever is done to a zip', async () => {
    await fc.assert(
      fc.asyncProperty(corrupted(zipped), async (bytes) => {
        expect(await refusal('N44E007.hgt.zip', bytes)).toMatch(/^accepted$|^InputError: N44E007\.hgt\.zip/);
      }),
      { numRuns: 30 },
    );
  });
});
