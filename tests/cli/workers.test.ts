import { expect, test } from 'vitest';
import { cpuCompute } from '../../src/compute/compute';
import { TerrestrialEngine } from '../../src/engine/terrestrial/engine';
import { nodeHost } from '../../src/node/host';
import { HILLS, newEngine, study } from '../support/studies';
import { newTerrain } from '../support/terrain';

const project = study([HILLS], { model: 'delta-bullington', radiusKm: 8, resolutionM: 50 });

/** The map from the built worker threads, of which the first `deaths` are killed as they start. */
async function mapWithDeaths(deaths) {
  const host = nodeHost({ workers: 2 });
  let spawned = 0;
  const spawn = () => {
    const handle = host.workers.spawn();
    if (spawned++ < deaths) setTimeout(handle.terminate);
    return handle;
  };
  const compute = cpuCompute({ ...host, workers: { count: 2, spawn } });
  return new TerrestrialEngine(compute, newTerrain()).coverage(project).finally(compute.close);
}

test('a worker that dies is replaced, and the map is that of a single thread', async () => {
  const { lossDb } = await (await newEngine('cpu')).coverage(project);
  expect(Buffer.from((await mapWithDeaths(1)).lossDb.buffer).equals(Buffer.from(lossDb.buffer))).toBe(true);
});

test('workers that keep dying end in an error, not a hang', async () => {
  await expect(mapWithDeaths(1000)).rejects.toThrow(/a worker thread stopped/);
});
