import { HfEngine } from '../../src/engine/hf/engine';
import { projectMap } from '../../src/jobs/export/project-map';
import { testCompute } from './compute';
import { newEngine } from './studies';
import { newTerrain } from './terrain';

/** A project's map, computed on this thread and ready for `exportMap`. */
export function exportableMap(project, { downloadsRelief = false, fetchTile = undefined, ...task } = {}) {
  const terrain = newTerrain({ fetchTile });
  const engines = {
    downloadsRelief,
    terrain: async () => terrain,
    coverage: async (own) => (await newEngine('cpu', terrain)).coverage(own),
    hfMap: async (settings) => new HfEngine(await testCompute('cpu')).map(settings),
  };
  return projectMap(project, engines, task);
}
