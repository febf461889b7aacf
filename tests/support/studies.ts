import { TerrestrialEngine } from '../../src/engine/terrestrial/engine';
import { cellAt, cellCentre } from '../../src/geo/grid';
import { makeProject } from '../../src/project/project';
import { testCompute } from './compute';
import { newTerrain } from './terrain';

/** On the bundled terrain. */
export const HILLS = { lat: 36.59, lon: -84.25 };

export async function newEngine(backend, terrain = newTerrain()) {
  return new TerrestrialEngine(await testCompute(backend), terrain);
}

/** A small study that asks nothing of the network. */
export function study(sites, { model = 'free-space', propagation, radiusKm = 3, resolutionM = 100, ...rest } = {}) {
  return makeProject({
    sites,
    propagation: { model, ...propagation },
    study: { radiusKm, resolutionM },
    terrain: { tileUrl: null },
    ...rest,
  });
}

/** The cell that holds a place, and its centre, for which the map's values hold. */
export function cellContaining({ grid }, place) {
  const index = cellAt(grid, place);
  return { index, ...cellCentre(grid, index % grid.columns, Math.floor(index / grid.columns)) };
}

/** Differences over the cells where either map has a value. A value on one side alone counts as infinitely wrong. */
export function cellDifferences(one, other) {
  const differences = [];
  for (let i = 0; i < one.length; i++) {
    if (!Number.isNaN(one[i]) || !Number.isNaN(other[i])) differences.push(one[i] - other[i]);
  }
  return differences;
}
