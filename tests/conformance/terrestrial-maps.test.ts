import { test } from 'vitest';
import { openTerrain } from '../../src/node/terrain';
import { MAP_MODEL_IDS } from '../../src/propagation/terrestrial/registry';
import { BACKENDS } from '../support/compute';
import { expectConformance, referencePath } from '../support/reference';
import { cellDifferences, newEngine, study } from '../support/studies';

const SITE = { lat: 44.548333, lon: -71.455 };
const RECIPES = [
  ...MAP_MODEL_IDS.map((model) => [model, { model }]),
  ['hata + deygout + weissberger', { model: 'hata', diffraction: 'deygout', addOns: ['weissberger'] }],
];

test.for(RECIPES)('a 30 km map with %s is the same on both back ends', async ([model, propagation], context) => {
  const terrain = await openTerrain([referencePath('public/terrain/N44W072.hgt')]);
  const project = study([SITE], { propagation, radiusKm: 30, resolutionM: 90 });
  const maps = [];
  for (const backend of BACKENDS) {
    const engine = await newEngine(backend, terrain);
    maps.push((await engine.coverage(project)).lossDb);
    engine.close();
  }
  const differences = cellDifferences(...maps);
  expectConformance(context, {
    model,
    backend: 'gpu',
    quantity: 'map against the CPU',
    differences,
    tolerance: 0.1,
    share: 0.99,
  });
});
