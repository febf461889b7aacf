import { describe, expect, test } from 'vitest';
import { WHY } from '../../src/engine/terrestrial/results';
import { cellAt, cellCentre } from '../../src/geo/grid';
import { distanceM, METRES_PER_DEGREE } from '../../src/geo/sphere';
import { EXAMPLES } from '../../src/project/examples';
import { COVER } from '../../src/propagation/clutter/classes';
import { STATUS } from '../../src/propagation/terrestrial/status';
import { BACKENDS } from '../support/compute';
import { fractionWithin, sortErrors } from '../support/statistics';
import { cellContaining, cellDifferences, newEngine } from '../support/studies';
import { area, at, house, ORIGIN, ring, town } from '../support/town';

const WAVELENGTH_M = 299.792458 / 1800;

/** P.526 eqs. (26) and (31) for an edge between two points, each given as [distance, height]. */
function edgeDb([x0, y0], [x, y], [x1, y1]) {
  const aboveM = y - y0 - ((y1 - y0) * (x - x0)) / (x1 - x0);
  const nu = aboveM * Math.sqrt((2 / WAVELENGTH_M) * (1 / (x - x0) + 1 / (x1 - x)));
  return 6.9 + 20 * Math.log10(Math.hypot(nu - 0.1, 1) + nu - 0.1);
}

/** Roofs are looked up at whole metres from the site, so a wall at a half metre is found where it is. */
const BLOCK = house(20, 180.5, -40, 200.5, 40);

const expectDb = (actualDb, expectedDb) => expect(Math.abs(actualDb - expectedDb)).toBeLessThan(0.1);

describe.each(BACKENDS)('on the %s', (backend) => {
  /** What clutter adds in the cell that holds a place, with that cell's status and direction. */
  async function scene(features, options, groundAt) {
    const { engine, project } = await town(backend, features, groundAt);
    const fieldOf = (each) => engine.pathLossGrid(each, each.sites[0], each.sites[0].sectors[0].frequencyMHz);
    const field = await fieldOf(project(options));
    const bare = await fieldOf(project({ ...options, clutter: { preset: 'fast' } }));
    return (eastM, northM = 0) => {
      const i = cellAt(field.grid, at(eastM, northM));
      const { status, azimuthDeg, elevationDeg } = field;
      const { resolutionM } = project(options).study;
      const postM = Math.round(distanceM(ORIGIN, cellContaining(field, at(eastM, northM))) / resolutionM) * resolutionM;
      return {
        postM,
        db: field.lossDb[i] - bare.lossDb[i],
        status: status[i],
        azimuthDeg: azimuthDeg[i],
        elevationDeg: elevationDeg[i],
      };
    };
  }

  test('a roof has the knife-edge loss of its far edge, and the path leaves the antenna over it', async () => {
    const read = await scene([BLOCK]);
    for (const x of [250, 300]) expectDb(read(x).db, edgeDb([0, 30], [200.5, 20], [x, 2]));
    expect(read(250).status).toBe(STATUS.reached | STATUS.building);
    expect(read(250).elevationDeg).toBeCloseTo((Math.atan(-10 / 200.5) * 180) / Math.PI, 1);
    for (const [x, y] of [
      [150, 0],
      [-250, 0],
      [250, 100],
    ]) {
      expect(read(x, y)).toMatchObject({ db: 0, status: STATUS.reached | STATUS.clear });
    }
    // The median of P.2109 for a traditional building at 1.8 GHz: 13.65 dB, 8.33 dB and −3 dB, added as powers.
    expect(read(190).db).toBeCloseTo(14.84, 1);
    expect(read(190).status).toBe(STATUS.reached | STATUS.building);
  });

  test('a second row of roofs adds its knife-edge loss above that of grazing', async () => {
    const read = await scene([house(28, 90.5, -40, 100.5, 40), BLOCK], { heightM: 28.5 });
    const [tx, first, second, rx] = [
      [0, 28.5],
      [100.5, 28],
      [200.5, 20],
      [250, 2],
    ];
    expectDb(read(250).db, edgeDb(tx, second, rx) + edgeDb(tx, first, second) - 6.03);
  });

  test('a house on a ridge adds its own height, not the ridge’s again', async () => {
    // The crest is one post of the tile, 40 m high, and the ray's 37th. The house stands on the slope just before it.
    const crestM = (0.5 + 2 / 1200 - ORIGIN.lon) * METRES_PER_DEGREE;
    const ridge = (eastM) => (Math.abs(eastM - crestM) < 10 ? 40 : 0);
    const study = { radiusKm: 0.31, resolutionM: crestM / 37 };
    const read = await scene([house(10, 170, -40, crestM - 0.4, 40)], { study, model: 'knife-edge' }, ridge);
    const rx = [read(300).postM, 2];
    expectDb(read(300).db, edgeDb([0, 30], [crestM - 0.4, 49.83], rx) - edgeDb([0, 30], [crestM, 40], rx));
    expect(read(300).status).toBe(STATUS.reached);
  });

  // The site's image is 100 m north of it, so the ray to (200, 0) meets the wall at (100, 50), 16 m up.
  const tower = house(80, 140, -10, 160, 10);
  const mirror = house(40, 60, 50, 140, 70);
  const lengthM = Math.hypot(200, 100, 28);
  const spreadDb = 20 * Math.log10(lengthM / Math.hypot(200, 28));
  const cos = 100 / lengthM;
  // Concrete's loss tangent of 0.14 changes |R| by less than 0.1 dB.
  const root = Math.sqrt(5.24 - 1 + cos * cos);
  const detailed = { clutter: { preset: 'detailed' } };

  test('a wall reflects into a tower’s shadow with the Fresnel reflection coefficient', async () => {
    const read = await scene([tower, mirror], detailed);
    expectDb(read(200).db, spreadDb - 20 * Math.log10((root - cos) / (root + cos)));
    expect(read(200).azimuthDeg).toBeCloseTo((Math.atan2(100, 50) * 180) / Math.PI, 0);
    // Further on, the mirror point has run off the wall's end.
    expect(read(300).db).toBeGreaterThan(30);
  });

  test('near Brewster’s angle the same wall hardly reflects a horizontal wave', async () => {
    const read = await scene([tower, mirror], { ...detailed, propagation: { polarization: 'horizontal' } });
    expect(read(200).db).toBeGreaterThan(25);
  });

  test.each([
    ['under the Standard preset', [mirror], { clutter: {} }],
    ['off a wall that is too low', [house(12, 60, 50, 140, 70)], {}],
    ['when the way to the wall is blocked', [mirror, house(30, 45, 20, 55, 30)], {}],
    ['when the way from the wall is blocked', [mirror, house(30, 145, 20, 155, 30)], {}],
  ])('nothing is reflected %s', async (_, others, options) => {
    const read = await scene([tower, ...others], { clutter: { preset: 'detailed' }, ...options });
    expect(read(200).db).toBeGreaterThan(40);
  });

  test('a wood has the P.833 loss for the depth that the ray runs in it', async () => {
    // At 1852.2 MHz γ is 0.3 dB/m. The ray to 300 m sinks below 15 m at 160.7 m.
    const maxDb = 1.37 * 1852.2 ** 0.42;
    const lossDb = (depthM) => maxDb * (1 - Math.exp((-0.3 * depthM) / maxDb));
    const woods = [
      area({ natural: 'wood' }, ring(102, -50, 400, 50)),
      area({ natural: 'wood' }, ring(-282, -50, -262, 50)),
    ];
    const read = await scene(woods, { frequencyMHz: 1852.2 });
    expectDb(read(300).db, lossDb((300 * 13) / 28));
    expectDb(read(-300).db, lossDb(20));
    expect(read(90).db).toBe(0);
  });

  test('a class’s height and loss can be edited', async () => {
    const features = [
      area({ natural: 'wood' }, ring(102, -50, 400, 50)),
      area({ building: 'yes' }, ring(-200.5, -40, -180.5, 40)),
    ];
    const classes = { trees: { lossDb: 7 }, building: { heightM: 20, lossDb: 11 } };
    const read = await scene(features, { clutter: { classes } });
    expect(read(300).db).toBeCloseTo(7, 2);
    expect(read(-190).db).toBeCloseTo(11, 2);
    expectDb(read(-250).db, edgeDb([0, 30], [200.5, 20], [250, 2]));
  });

  test('built-up land without footprints costs P.2108’s terminal loss and a grazing edge', async () => {
    const read = await scene([area({ landuse: 'residential' }, ring(50, -200, 450, 200))], { heightM: 10.01 });
    // Together they are an edge 8 m above the receiver, across a street of 27 m.
    const nu = 0.342 * Math.sqrt((1.8 * 8 * Math.atan(8 / 27) * 180) / Math.PI);
    expectDb(read(300).db, 6.9 + 20 * Math.log10(Math.hypot(nu - 0.1, 1) + nu - 0.1));
  });

  test('clutter that a model or an add-on includes is not counted again', async () => {
    const features = [BLOCK, area({ natural: 'wood' }, ring(-400, -50, -100, 50))];
    const hata = await scene(features, { model: 'cost231-hata', propagation: { diffraction: 'knife-edge' } });
    for (const x of [250, 190, -300]) expect(hata(x).db).toBe(0);
    const foliage = await scene(features, { propagation: { addOns: ['weissberger'] } });
    expect(foliage(-300).db).toBe(0);
    expect(foliage(250).db).toBeGreaterThan(20);
  });

  test('P.1812 takes the roof in its own profile, and nothing is added to it', async () => {
    const { engine, project } = await town(backend, [BLOCK]);
    const study = project({ model: 'p1812' });
    const map = await engine.coverage(study, { layer: 'pathLoss' });
    const [hidden, open] = (await engine.paths(study, study.sites[0], 1800, [at(280), at(-280)])).paths;
    expect(hidden.clutterDb).toBe(0);
    expect(hidden.terrainDb).toBeGreaterThan(open.terrainDb + 20);
    expectDb(map.values[cellAt(map.grid, at(280))], hidden.lossDb);
  });

  test('a building blocks line of sight for a model that has clutter built in', async () => {
    const read = await scene([BLOCK], {
      model: 'tr38901-uma',
      heightM: 25,
      propagation: { parameters: { 'tr38901-uma': { sight: 'geometry' } } },
    });
    // Out of sight less in sight, by TR 38.901 Table 7.4.1-1, for a receiver 2 m high.
    expectDb(read(250).db, 13.54 - 28 + (39.08 - 22) * Math.log10(Math.hypot(250, 23)) - 0.6 * 0.5);
    expect(read(-250).db).toBe(0);
  });

  test('the why layer names the building, and a path gives the map’s loss and the roof', async () => {
    const { engine, project } = await town(backend, [BLOCK]);
    const study = project({ model: 'delta-bullington' });
    const map = await engine.coverage(study, { layer: 'why' });
    expect([250, 150].map((x) => map.values[cellAt(map.grid, at(x))])).toEqual([WHY.building, WHY.lineOfSight]);
    const { paths } = await engine.paths(study, study.sites[0], 1800, [at(250), at(190)], { profile: true });
    expect(paths[0].lossDb).toBeCloseTo(map.lossDb[cellAt(map.grid, at(250))], 1);
    expect([30, 38, 45].map((post) => paths[0].profile.clutterM[post])).toEqual([0, 20, 0]);
    expect(paths[1].cover).toBe(COVER.building);
  });
});

test('the GPU’s Detailed map of Helsinki is the CPU’s', async () => {
  const example = EXAMPLES.find(({ id }) => id === 'city').project();
  const project = {
    ...example,
    sites: example.sites.slice(0, 1),
    study: { radiusKm: 0.45, resolutionM: 10 },
  };
  const maps = [];
  for (const backend of BACKENDS)
    maps.push(await (await newEngine(backend)).coverage(project, { layer: 'receivedPower' }));
  const differences = cellDifferences(maps[0].values, maps[1].values);
  expect(maps[0].status.filter((status) => status & STATUS.building).length).toBeGreaterThan(differences.length / 3);
  expect(fractionWithin(sortErrors(differences), 0.1)).toBeGreaterThanOrEqual(0.99);
});

test('the map has no ring where roofs are sampled less often or the reflections end', async () => {
  let seed = 1;
  const random = () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
  const houses = Array.from({ length: 20_000 }, () => {
    const [x, y] = [4400 * random() - 2200, 4400 * random() - 2200];
    return house(6 + 6 * random(), x, y, x + 12, y + 12);
  });
  const { engine, project } = await town('cpu', houses);
  const study = project({ study: { radiusKm: 2, resolutionM: 10 }, clutter: { preset: 'detailed' } });
  const { grid, lossDb } = await engine.pathLossGrid(study, study.sites[0], 1800);
  const bands = Array.from({ length: 21 }, () => []);
  for (const [i, db] of lossDb.entries()) {
    const rangeM = distanceM(ORIGIN, cellCentre(grid, i % grid.columns, Math.floor(i / grid.columns)));
    if (rangeM < 2000) bands[Math.floor(rangeM / 100)].push(db - 20 * Math.log10(rangeM));
  }
  const means = bands.slice(4, 20).map((band) => band.reduce((sum, db) => sum + db) / band.length);
  // A ring is a band that stands out from its two neighbours. An eye needs about a decibel.
  const bumps = means.slice(1, -1).map((db, i) => Math.abs(db - (means[i] + means[i + 2]) / 2));
  expect(Math.max(...bumps)).toBeLessThan(1);
});
