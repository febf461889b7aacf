import { expect, test } from 'vitest';
import { LAYER_IDS } from '../../src/project/layers';
import { pickScenario } from '../../src/project/project';
import { MAP_MODEL_IDS } from '../../src/propagation/terrestrial/registry';
import { BACKENDS } from '../support/compute';
import { fractionWithin, sortErrors } from '../support/statistics';
import { cellDifferences, HILLS, newEngine, study } from '../support/studies';

async function agreement(project, layer) {
  const maps = [];
  for (const backend of BACKENDS) maps.push(await (await newEngine(backend)).coverage(project, { layer }));
  const differences = cellDifferences(maps[0].values, maps[1].values);
  expect(differences.length).toBeGreaterThan(1000);
  return fractionWithin(sortErrors(differences), 0.1);
}

test.each(MAP_MODEL_IDS)('the GPU’s map with %s is the CPU’s', async (model) => {
  const project = study([HILLS], { model, radiusKm: 6, resolutionM: 150 });
  expect(await agreement(project, 'pathLoss')).toBeGreaterThanOrEqual(0.99);
});

test('the GPU’s every layer of a network is the CPU’s', async () => {
  const ripple = (steps, depthDb) =>
    Array.from({ length: steps }, (_, i) => depthDb * Math.sin((Math.PI * i) / steps) ** 2);
  const patterns = [{ id: 'p', name: 'Measured', horizontalDb: ripple(36, 20), verticalDb: ripple(72, 30) }];
  const panel = { horizontalBeamwidthDeg: 65, verticalBeamwidthDeg: 9, tiltDeg: 2, mechanicalTiltDeg: 3, gainDbi: 15 };
  const sites = [
    { ...HILLS, sectors: [0, 120, 240].map((azimuthDeg) => ({ ...panel, azimuthDeg })) },
    { lat: 36.61, lon: -84.22, sectors: [{ patternId: 'p', azimuthDeg: 200 }, { frequencyMHz: 1800 }] },
  ];
  const options = { model: 'hata', propagation: { diffraction: 'knife-edge' }, patterns };
  const pinned = pickScenario(study(sites.slice(1), options));
  const project = study(sites, { ...options, pinned, radio: { requiredSnrDb: -5 } });
  for (const layer of LAYER_IDS) expect(await agreement(project, layer), layer).toBeGreaterThanOrEqual(0.99);
});
