import { describe, expect, test } from 'vitest';
import { WHY } from '../../src/engine/terrestrial/results';
import { STATUS } from '../../src/propagation/terrestrial/status';
import { BACKENDS } from '../support/compute';
import { curveTable, plainFieldDb } from '../support/profiles';
import { cellContaining } from '../support/studies';
import { area, at, ring, town } from '../support/town';

/** Level land west of a coast that runs 2 km east of the site. */
const SEA = area({ natural: 'water', water: 'sea' }, ring(2000, -9000, 9000, 9000));
const POND = area({ natural: 'water' }, ring(-600, 400, -400, 600));

describe.each(BACKENDS)('on the %s', (backend) => {
  async function mapOf(features, options, layer = 'pathLoss') {
    const { engine, project } = await town(backend, features);
    const terrain = { tileUrl: null, bundled: false, levelGroundM: 0 };
    const study = { radiusKm: 6, resolutionM: 200 };
    const map = await engine.coverage(project({ frequencyMHz: 600, terrain, study, ...options }), { layer });
    const read = (values, eastM) => values[cellContaining(map, at(eastM)).index];
    return { map, read, said: map.notices.map(({ text }) => text).join('\n') };
  }

  test('P.1546 leaves the sea blank and says what it needs, until it has the table', async () => {
    const bare = await mapOf([SEA], { model: 'p1546' });
    expect(bare.read(bare.map.lossDb, -5000)).toBeGreaterThan(100);
    expect(bare.read(bare.map.lossDb, 5000)).toBeNaN();
    expect(bare.said).toMatch(/over sea have no value.*curveTable/);

    const parameters = { p1546: { curveTable: curveTable(plainFieldDb) } };
    const { map, read, said } = await mapOf([SEA], {
      model: 'p1546',
      propagation: { parameters },
      radio: { heightM: 10 },
    });
    // Three fifths of the path are sea, whose curves lie 10 dB higher.
    const gainDb = 10 * (1 - 0.4 ** (2 / 3)) ** 1.25;
    expect(Math.abs(read(map.lossDb, -5000) - read(map.lossDb, 5000) - gainDb)).toBeLessThan(0.7);
    expect(said).not.toMatch(/curveTable/);
  });

  test.each(['itm', 'p1812'])('with %s the why layer goes from sight through diffraction to scatter', async (model) => {
    const options = { model, study: { radiusKm: 150, resolutionM: 3000 }, propagation: { kFactor: 4 / 3 } };
    const { map, read } = await mapOf([POND], options, 'why');
    expect([12_000, 39_000, 140_000].map((eastM) => read(map.values, eastM))).toEqual([
      WHY.lineOfSight,
      WHY.diffraction,
      WHY.troposcatter,
    ]);
    expect(read(map.status, 140_000) & STATUS.outOfRange).toBe(0);
  });

  test('added losses shift the whole map, and one that counts twice is left out', async () => {
    const plain = await mapOf([POND], { frequencyMHz: 1000 });
    const propagation = { addOns: ['p2109', 'tr38901-entry', 'p833'], parameters: { p833: { depthM: 2000 } } };
    const { map, read, said } = await mapOf([POND], { frequencyMHz: 1000, propagation });
    const addedDb = 10 * Math.log10(10 ** 1.264 + 10 ** 0.91 + 10 ** -0.3) + 1.37 * 1000 ** 0.42;
    expect(read(map.lossDb, 4000) - read(plain.map.lossDb, 4000)).toBeCloseTo(addedDb, 1);
    expect(said).toMatch(/Indoors, by wall \(3GPP\) is left out/);
  });
});
