import fc from 'fast-check';
import { PbfWriter } from 'pbf';
import { describe, expect, test } from 'vitest';
import { cellAt, circleBounds } from '../../../src/geo/grid';
import { clutterSchema } from '../../../src/project/clutter';
import { COVER, MAYBE_SEA } from '../../../src/propagation/clutter/classes';
import { ZONE } from '../../../src/propagation/terrestrial/profile';
import { corrupted, hasNonFinite } from '../../support/corrupt-files';
import { geoTiff } from '../../support/geotiff';
import { FILES_ONLY, newTerrain } from '../../support/terrain';
import { tileServer } from '../../support/tile-server';
import { area, at, geoJson, house, jsonBytes, ORIGIN, ring, town } from '../../support/town';

async function clutterOf(files, { origin = ORIGIN, terrain = newTerrain(), ...settings } = {}) {
  for (const [name, bytes] of Object.entries(files)) await terrain.addFile(name, bytes);
  const clutter = await terrain.clutter(circleBounds(origin, 400), 5, { ...clutterSchema.parse({}), ...settings });
  const read = (raster, x, y) => raster.values[cellAt(raster.grid, at(x, y, origin))] ?? 0;
  return {
    ...clutter,
    roofM: (x, y) => read(clutter.roofs, x, y) / 10,
    coverAt: (x, y) => read(clutter.cover, x, y) % MAYBE_SEA,
    text: clutter.notices.map(({ text }) => text).join('\n'),
  };
}

describe('a building’s height', () => {
  test.each([
    [{ height: '12 m' }, 12],
    [{ height: '12,5' }, 12.5],
    [{ height: '40 ft' }, 12.2],
    [{ height: `32'10"` }, 10],
    [{ HEIGHT: 7 }, 7],
    [{ height: '20', 'building:levels': '2' }, 20],
  ])('is read from %o', async (tags, heightM) => {
    const { roofM, text } = await clutterOf({
      'a.geojson': geoJson([area({ building: 'yes', ...tags }, ring(0, 0, 20, 20))]),
    });
    expect([roofM(10, 10), text]).toEqual([heightM, '']);
  });

  test.each([
    [{ 'building:levels': '3;4' }, 12, '3 m a storey for 1'],
    [{ 'building:levels': '2.5', 'roof:levels': 1 }, 10.5, '3 m a storey for 1'],
    [{}, 9, '9 m for 1 with no height or storeys'],
    [{ height: -1 }, 9, '9 m for 1'],
    [{ building: 'garage' }, 3, 'one storey for 1 outbuilding'],
    [{ height: 'tall' }, 9, 'cannot be read, which was assumed instead: feature 1 (height="tall")'],
  ])('is assumed, and said to be, for %o', async (tags, heightM, remark) => {
    const { roofM, text } = await clutterOf({
      'a.geojson': geoJson([area({ building: 'yes', ...tags }, ring(0, 0, 20, 20))]),
    });
    expect(roofM(10, 10)).toBe(heightM);
    expect(text).toContain(remark);
  });
});

test('a small footprint of unknown height has one storey', async () => {
  const { roofM } = await clutterOf({ 'a.geojson': geoJson([house(null, 0, 0, 5, 5), house(null, 10, 0, 16, 6)]) });
  expect([roofM(2, 2), roofM(13, 3)]).toEqual([3, 9]);
});

describe('GeoJSON', () => {
  const courtyard = {
    type: 'Feature',
    properties: { building: 'yes', height: 15 },
    geometry: {
      type: 'MultiPolygon',
      coordinates: [[ring(0, 0, 60, 60), ring(20, 20, 40, 40)], [ring(100, 0, 120, 20)]],
    },
  };
  const features = [
    courtyard,
    house(40, 45, 45, 55, 55),
    area({ natural: 'water' }, ring(-80, 20, -60, 40)),
    area({ landuse: 'forest' }, ring(-100, 0, -20, 60)),
    area({ amenity: 'parking' }, ring(70, 0, 90, 20)),
  ];

  test.each([
    ['a collection', geoJson(features)],
    ['one feature a line', Buffer.from(features.map((feature) => JSON.stringify(feature)).join('\r\n'))],
    ['UTF-16', Buffer.from(`\ufeff${JSON.stringify(features)}`, 'utf16le')],
  ])('as %s keeps holes, parts, the taller of two, and a pond in a wood', async (_, bytes) => {
    const { roofM, coverAt, text } = await clutterOf({ 'a.geojson': bytes });
    expect([roofM(10, 10), roofM(30, 30), roofM(110, 10), roofM(50, 50), roofM(80, 10)]).toEqual([15, 0, 15, 40, 0]);
    expect([coverAt(-40, 30), coverAt(-70, 30)]).toEqual([COVER.trees, COVER.water]);
    expect(text).toContain('1 feature left out as neither');
  });

  test('may lie on both sides of 180°', async () => {
    const origin = { lat: -16.8, lon: 180 };
    const wrapped = (...box) => ring(...box, origin).map(([lon, lat]) => [lon > 180 ? lon - 360 : lon, lat]);
    const bytes = geoJson([area({ height: 5 }, wrapped(-20, 0, 20, 20)), area({ height: 6 }, wrapped(50, 0, 70, 20))]);
    const { roofM } = await clutterOf({ 'a.geojson': bytes }, { origin: { ...origin, lon: -180 } });
    expect([-10, 10, 35, 60].map((x) => roofM(x, 10))).toEqual([5, 5, 0, 6]);
  });

  test.each([
    [geoJson(features).subarray(0, 300), /not valid JSON/],
    [jsonBytes({ sites: [] }), /neither GeoJSON nor an Overpass answer/],
    [geoJson([courtyard, area({}, [[385_000, 6_672_000]])]), /feature 2: 385000, 6672000 is not a longitude.*ogr2ogr/],
    [geoJson([{ type: 'Feature', geometry: { type: 'Point', coordinates: [1, 2] } }]), /holds no outline/],
    [jsonBytes({ elements: [], remark: 'runtime error: Query timed out' }), /did not finish.*timed out/],
    [Buffer.alloc(45e6, '[],'), /over 14,000,000 points/],
    [Buffer.from('['.repeat(200_000) + ']'.repeat(200_000)), /feature 1 is not an object/],
  ])('that is bad is refused by place and cause (%#)', async (bytes, cause) => {
    await expect(newTerrain().addFile('a.json', bytes)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(cause),
    });
  });

  test('of any bytes gives outlines or a clear error', () => survives(geoJson(features)));
});

function survives(sample) {
  return fc.assert(
    fc.asyncProperty(corrupted(sample), async (bytes) => {
      const terrain = newTerrain();
      const file = await terrain.addFile('a.json', bytes).catch((error) => error);
      if (file instanceof Error) expect(`${file.name}: ${file.message}`).toMatch(/^InputError: a\.json: /);
      else
        expect(hasNonFinite([file.bounds, await terrain.buildings(file.bounds, clutterSchema.parse({}))])).toBe(false);
    }),
    { numRuns: 300 },
  );
}

describe('Overpass JSON', () => {
  const points = (line) => line.map(([lon, lat]) => ({ lon, lat }));
  const outer = ring(0, 0, 60, 60);
  const answer = jsonBytes({
    elements: [
      {
        type: 'relation',
        id: 1,
        tags: { type: 'multipolygon', building: 'yes', height: '15' },
        members: [
          { type: 'way', role: 'outer', geometry: points(outer.slice(0, 3)) },
          { type: 'way', role: 'outer', geometry: points(outer.slice(2).reverse()) },
          { type: 'way', role: 'inner', geometry: points(ring(20, 20, 40, 40)) },
        ],
      },
      { type: 'way', id: 2, nodes: [0, 1, 2, 3, 0], tags: { building: 'house', height: '8' } },
      { type: 'way', id: 3, nodes: [0, 1, 99, 0], tags: { building: 'house' } },
      ...points(ring(100, 0, 120, 20).slice(0, 4)).map((point, id) => ({ type: 'node', id, ...point })),
    ],
  });

  test('joins the ways of a relation, looks up nodes, and names what is incomplete', async () => {
    const { roofM, text, sources } = await clutterOf({ 'a.json': answer });
    expect([roofM(10, 10), roofM(30, 30), roofM(110, 10)]).toEqual([15, 0, 8]);
    expect(text).toContain('outline is incomplete: way 3');
    expect(sources[0].attribution).toContain('OpenStreetMap');
  });

  test('of any bytes gives outlines or a clear error', () => survives(answer));
});

describe('WorldCover', () => {
  const stripes = (...codes) =>
    geoTiff(
      { west: ORIGIN.lon - 0.004, north: ORIGIN.lat + 0.004, step: 0.0001, side: 80, type: Uint8Array },
      (lon) => codes[Math.floor((lon - ORIGIN.lon + 0.004) / 0.002)],
    );

  test('gives classes, and its built-up land gives way to footprints', async () => {
    const files = { 'clip.tif': stripes(10, 80, 50, 40), 'a.geojson': geoJson([house(9, 100, -350, 120, -330)]) };
    const { coverAt, sources } = await clutterOf(files);
    expect([-300, -100, 100, 300].map((x) => coverAt(x, 200))).toEqual([
      COVER.trees,
      COVER.water,
      COVER.builtUp,
      COVER.open,
    ]);
    expect(coverAt(100, -300)).toBe(COVER.open);
    expect(sources.map(({ attribution }) => attribution).join()).toContain('ESA WorldCover');
  });

  test('of another legend is refused', async () => {
    await expect(newTerrain().addFile('landcover.tif', stripes(11, 21, 41, 82))).rejects.toThrow(
      '11, which is not a WorldCover class',
    );
  });

  test.each([
    [0, ZONE.sea],
    [300, ZONE.inland],
  ])('makes water at %i m the zone %i of a profile', async (levelGroundM, zone) => {
    const { engine, terrain, project } = await town('cpu', [house(9, 100, -350, 120, -330)]);
    await terrain.addFile('clip.tif', stripes(10, 80, 50, 40));
    const study = project({ terrain: { ...FILES_ONLY, levelGroundM } });
    const { paths } = await engine.paths(study, study.sites[0], 1800, [at(-300)], { profile: true });
    expect([20, 55].map((post) => paths[0].profile.zone[post])).toEqual([zone, ZONE.inland]);
  });
});

describe('vector tiles', () => {
  /** One layer of a tile: a square in its north-west corner, with one property. */
  function writeLayer([name, key, value], pbf) {
    pbf.writeVarintField(15, 2);
    pbf.writeStringField(1, name);
    pbf.writeMessage(2, () => {
      pbf.writePackedVarint(2, [0, 0]);
      pbf.writeVarintField(3, 3);
      // Move to the origin; three lines of 256, zigzag-coded; close.
      pbf.writePackedVarint(4, [9, 0, 0, 26, 512, 0, 0, 512, 511, 0, 15]);
    });
    pbf.writeStringField(3, key);
    pbf.writeMessage(4, () =>
      typeof value === 'string' ? pbf.writeStringField(1, value) : pbf.writeVarintField(4, value),
    );
    pbf.writeVarintField(5, 4096);
  }
  function vectorTile(heightM) {
    const pbf = new PbfWriter();
    for (const layer of [
      ['building', 'render_height', heightM],
      ['landcover', 'class', 'wood'],
    ])
      pbf.writeMessage(3, writeLayer, layer);
    return pbf.finish();
  }
  // A tile's corner: the square reaches 153 m east and south of it.
  const origin = { lat: 0, lon: 0 };
  const fromTiles = (mapTileUrl, services) => {
    const tileTiming = { retryAfterMs: [], timeoutMs: 20_000, restMs: 0 };
    return clutterOf({}, { origin, mapTileUrl, terrain: newTerrain({ fetchTile: fetch, tileTiming, ...services }) });
  };

  test('are found through TileJSON, asked for at zoom 14 alone, and never stored', async () => {
    const server = await tileServer(({ z }) => (z ? vectorTile(24) : jsonBytes({ tiles: [server.url] })));
    const stored = [];
    const tileStore = { get: async () => undefined, put: async (url) => stored.push(url) };
    const { roofM, coverAt } = await fromTiles(`${server.origin}/planet`, { tileStore });
    expect([roofM(100, -100), roofM(200, -100), roofM(100, 100), coverAt(100, -100)]).toEqual([24, 0, 0, COVER.trees]);
    expect(server.asked.map((url) => url.split('/')[1])).toEqual(['planet', '14', '14', '14', '14']);
    expect(stored).toEqual([]);
  });

  test('with the schema’s default of 5 m count as having no height', async () => {
    const { roofM, text } = await fromTiles((await tileServer(() => vectorTile(5))).url);
    expect(roofM(100, -100)).toBe(9);
    expect(text).toContain('Heights are assumed');
  });

  test('that fail are named', async () => {
    const server = await tileServer((_, response) => response.writeHead(500).end());
    expect((await fromTiles(server.url)).text).toMatch(/Buildings from the map are missing.*14\/8192\/8192.*HTTP 500/);
  });

  test('of any bytes give outlines or a notice', async () => {
    await fc.assert(
      fc.asyncProperty(corrupted(vectorTile(24)), async (bytes) => {
        const terrain = newTerrain({
          fetchTile: async () => new Response(bytes),
          tileTiming: { retryAfterMs: [], timeoutMs: 20_000, restMs: 0 },
        });
        const settings = { ...clutterSchema.parse({}), mapTileUrl: 'http://127.0.0.1/{z}/{x}/{y}' };
        expect(hasNonFinite(await terrain.buildings(circleBounds(at(100, -100, origin), 10), settings))).toBe(false);
      }),
      { numRuns: 300 },
    );
  });
});

describe('the user is told', () => {
  const noticesOf = async (features, options) => {
    const { engine, project } = await town('cpu', features);
    const { notices, model } = await engine.coverage(
      project({ study: { radiusKm: 0.2, resolutionM: 20 }, ...options }),
    );
    return [model, ...notices.map(({ text }) => text)].join('\n');
  };

  test('of an antenna inside a building', async () => {
    expect(await noticesOf([house(40, -10, -10, 10, 10)])).toContain(
      'Site Mast is 30 m above the ground, inside a building 40 m high',
    );
  });

  test('of a model that has clutter built in, and of what Auto takes instead', async () => {
    const features = [house(20, -100, -100, -80, -80), house(20, 80, 80, 100, 100)];
    expect(await noticesOf(features, { model: 'cost231-hata' })).toContain('has clutter built in');
    const auto = await noticesOf(features, {
      model: 'auto',
      propagation: { environment: 'urban' },
      clutter: { preset: 'detailed' },
    });
    expect(auto).toContain('Auto: Delta-Bullington + buildings + wall reflection');
  });
});
