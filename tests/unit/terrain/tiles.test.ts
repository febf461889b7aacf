import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { circleBounds, valueAt } from '../../../src/geo/grid';
import { diskTileStore } from '../../../src/node/tile-store';
import { TileError } from '../../../src/terrain/tiles/download';
import { terrariumFormat } from '../../../src/terrain/tiles/terrarium';
import { scratchFolder } from '../../support/cli';
import { corrupted } from '../../support/corrupt-files';
import { FILES_ONLY, hgtTile, newTerrain } from '../../support/terrain';
import { terrariumTile, tileServer } from '../../support/tile-server';

/** The middle of tile 11/1069/724, which holds the whole of a small area. */
const ALPS = { lat: 46.498, lon: 7.998 };
const TIMING = { retryAfterMs: [1, 1], timeoutMs: 20_000, restMs: 60_000 };
const LEVEL = terrariumTile({ z: 0, x: 0, y: 0 }, () => 500);

function tiled(server, services = {}) {
  const terrain = newTerrain({ fetchTile: fetch, tileTiming: TIMING, ...services });
  const settings = { ...FILES_ONLY, tileUrl: server.url };
  const surface = (place = ALPS, { radiusM = 1000, resolutionM = 90, task } = {}) =>
    terrain.surface(circleBounds(place, radiusM), resolutionM, settings, task);
  return { terrain, settings, surface };
}

const texts = ({ notices }) => notices.map(({ text }) => text).join('\n');

describe('heights', () => {
  /** A plane that is 1,000 m high at `place`, and continuous across 180°. */
  const slopeAt = (place) => (lat, lon) =>
    1000 + 300 * (lat - place.lat) + 200 * (((lon - place.lon + 540) % 360) - 180);

  test.each([
    ['north-east', ALPS],
    ['north-west', { lat: 44.3, lon: -71.3 }],
    ['south-east', { lat: -33.9, lon: 151.2 }],
    ['south-west', { lat: -28.5, lon: -71.1 }],
    ['a corner of four tiles', { lat: 0, lon: 0 }],
    ['180°', { lat: -16.8, lon: 180 }],
  ])('lie where they belong: %s', async (_, place) => {
    const slope = slopeAt(place);
    const { elevation, sources } = await tiled(await tileServer((tile) => terrariumTile(tile, slope))).surface(place);
    for (const step of [-0.007, -0.0003, 0, 0.0003, 0.007]) {
      const spot = { lat: place.lat + step, lon: place.lon - step };
      expect(valueAt(elevation, spot)).toBeCloseTo(slope(spot.lat, spot.lon), 1);
    }
    expect(sources[0].attribution).toContain('127.0.0.1');
  });

  test('of larger, padded tiles lie there too', async () => {
    const slope = slopeAt(ALPS);
    const { elevation } = await tiled(await tileServer((tile) => terrariumTile(tile, slope, 512, 2))).surface();
    expect(valueAt(elevation, ALPS)).toBeCloseTo(1000, 1);
  });

  test.each([
    ['the sea floor is lifted to the surface', { lat: 43, lon: 7.5 }, -2000, 0],
    ['the shore of the Dead Sea stays below it', { lat: 31.5, lon: 35.4 }, -400, -400],
    ['so does a polder', { lat: 52.5, lon: 5.5 }, -4, -4],
    ['the bed of the Caspian is lifted to that lake', { lat: 39, lon: 51 }, -700, -28],
  ])('%s', async (_, place, storedM, seenM) => {
    const bytes = terrariumTile({ z: 0, x: 0, y: 0 }, () => storedM);
    const surface = await tiled(await tileServer(() => bytes)).surface(place);
    expect(valueAt(surface.elevation, place)).toBe(seenM);
    expect(texts(surface).includes('sea floor')).toBe(storedM !== seenM);
  });

  test('are not asked for where a file has them', async () => {
    const server = await tileServer(() => LEVEL);
    const { terrain, surface } = tiled(server);
    await terrain.addFile(
      'N46E007.hgt',
      hgtTile(46, 7, () => 100),
    );
    await surface({ lat: 46.5, lon: 7.5 });
    expect(server.asked).toEqual([]);
    const { elevation } = await surface(ALPS);
    expect([7.99, 8.005].map((lon) => valueAt(elevation, { ...ALPS, lon }))).toEqual([100, 500]);
  });
});

describe('a failing server', () => {
  const status = (code, headers) => (_, response) => response.writeHead(code, headers).end();
  const FAULTS = {
    404: [status(404), 'not found, HTTP 404', 1],
    403: [status(403), 'refused, HTTP 403', 1],
    429: [status(429), 'too many requests, HTTP 429', 3],
    '429 for an hour': [status(429, { 'retry-after': '3600' }), 'too many requests', 1],
    500: [status(500), 'server error, HTTP 500', 3],
    HTML: [() => Buffer.from('<!doctype html><title>Sign in to this network</title>'), 'a web page, not a tile', 1],
    'half a file': [() => LEVEL.subarray(0, LEVEL.length >> 1), 'incomplete or damaged', 3],
    'a cut connection': [
      (_, response) => {
        response.writeHead(200, { 'content-length': LEVEL.length });
        response.write(LEVEL.subarray(0, 100), () => response.destroy());
      },
      'the download broke off',
      3,
    ],
    'an empty body': [() => new Uint8Array(), 'the answer is empty', 3],
    'an ordinary picture': [(tile) => terrariumTile(tile, () => 25_000), 'not Terrarium heights', 1],
    'a picture of another size': [(tile) => terrariumTile(tile, () => 0, 100), '100 by 100 pixels', 1],
    'an endless file': [() => new Uint8Array(9 * 1024 ** 2), 'larger than 8 MB', 1],
  };

  test.each(Object.keys(FAULTS))('that answers %s leaves the ground unknown, named, and unstored', async (name) => {
    const [answer, cause, tries] = FAULTS[name];
    const server = await tileServer(answer);
    const folder = scratchFolder();
    const { terrain, surface } = tiled(server, { tileStore: diskTileStore(folder) });
    const failed = await surface();
    expect(failed.elevation.values.every(Number.isNaN)).toBe(true);
    expect(failed.notices[0]).toMatchObject({ level: 'warning', text: expect.stringContaining(cause) });
    expect(texts(failed)).toMatch(/N46E007.*11\/1069\/724/);
    // A drag does not ask again, until the user or the network says so.
    await surface();
    expect(server.asked).toHaveLength(tries);
    expect(readdirSync(folder)).toEqual([]);
    server.answer = () => LEVEL;
    expect(terrain.retryTiles()).toBe(true);
    expect(valueAt((await surface()).elevation, ALPS)).toBe(500);
  });

  test('that never answers times out', async () => {
    const { surface } = tiled(await tileServer(() => undefined), { tileTiming: { ...TIMING, timeoutMs: 50 } });
    expect(texts(await surface())).toContain('no answer within 0.05 s');
  });

  test('that recovers within the retries goes unnoticed', async () => {
    const server = await tileServer((tile, response, count) => (count < 3 ? status(503)(tile, response) : LEVEL));
    expect((await tiled(server).surface()).notices).toEqual([]);
  });

  test('that lacks one tile spoils that tile alone', async () => {
    const server = await tileServer((tile, response) => (tile.x === 1070 ? status(404)(tile, response) : LEVEL));
    const { elevation } = await tiled(server).surface({ ...ALPS, lon: 8.086 });
    expect([8.08, 8.092].map((lon) => valueAt(elevation, { ...ALPS, lon }))).toEqual([500, Number.NaN]);
  });

  test('that lacks the fine zooms gives coarser tiles, and the user is told', async () => {
    const server = await tileServer((tile, response) => (tile.z > 12 ? status(404)(tile, response) : LEVEL));
    const surface = await tiled(server).surface(ALPS, { radiusM: 200, resolutionM: 7 });
    expect(valueAt(surface.elevation, ALPS)).toBe(500);
    expect(texts(surface)).toContain('4 times coarser');
  });

  test('is not waited for once the work is cancelled', async () => {
    const controller = new AbortController();
    const { surface } = tiled(await tileServer(() => controller.abort()));
    await expect(surface(ALPS, { task: { signal: controller.signal } })).rejects.toMatchObject({ name: 'AbortError' });
  });
});

describe('the store on disk', () => {
  test('serves a later run when the network has gone', async () => {
    const [server, folder] = [await tileServer(() => LEVEL), scratchFolder()];
    const run = () => tiled(server, { tileStore: diskTileStore(folder) });
    const fractions = [];
    await run().surface(ALPS, { task: { onProgress: ({ fraction }) => fractions.push(fraction) } });
    expect(fractions.at(-1)).toBe(1);
    server.close();
    expect(valueAt((await run().surface()).elevation, ALPS)).toBe(500);
    expect(texts(await run().surface(ALPS, { resolutionM: 30 }))).toContain('2 times coarser stand in');
    expect(texts(await run().surface({ lat: 10, lon: 10 }))).toContain('the server cannot be reached');
  });

  test('replaces a damaged copy', async () => {
    const [server, folder] = [await tileServer(() => LEVEL), scratchFolder()];
    const run = () => tiled(server, { tileStore: diskTileStore(folder) }).surface();
    await run();
    writeFileSync(join(folder, 'tiles', readdirSync(join(folder, 'tiles'))[0]), LEVEL.subarray(0, 200));
    expect(valueAt((await run()).elevation, ALPS)).toBe(500);
    await run();
    expect(server.asked).toHaveLength(2);
  });

  test('that cannot be written gives a notice, and the map is still made', async () => {
    const file = join(scratchFolder(), 'file');
    writeFileSync(file, '');
    const surface = await tiled(await tileServer(() => LEVEL), { tileStore: diskTileStore(file) }).surface();
    expect(valueAt(surface.elevation, ALPS)).toBe(500);
    expect(texts(surface)).toContain('not being saved');
  });

  test('never prunes a kept area, which holds every coarser zoom too', async () => {
    const [server, folder] = [await tileServer(() => LEVEL), scratchFolder()];
    const run = () => tiled(server, { tileStore: diskTileStore(folder, 0) });
    const { terrain, settings, surface } = run();
    const kept = await terrain.keepArea(circleBounds(ALPS, 1000), 90, settings);
    expect(kept).toEqual({ tiles: expect.any(Number), bytes: kept.tiles * LEVEL.length, notices: [] });
    await surface({ lat: 10, lon: 10 });
    await run().surface({ lat: 20, lon: 20 });
    server.close();
    for (const resolutionM of [90, 700]) {
      expect((await run().surface(ALPS, { resolutionM })).elevation.values.every((heightM) => heightM === 500)).toBe(
        true,
      );
    }
    expect(texts(await run().surface({ lat: 10, lon: 10 }))).toContain('Terrain is missing');
  });
});

test('any bytes decode to heights or to a tile error', async () => {
  await fc.assert(
    fc.asyncProperty(corrupted(LEVEL), async (bytes) => {
      const outcome = await terrariumFormat({ z: 0, x: 0, y: 0 })
        .decode(bytes)
        .catch((error) => error);
      expect(outcome instanceof TileError || outcome.heights.every((heightM) => heightM === 500)).toBe(true);
    }),
  );
});
