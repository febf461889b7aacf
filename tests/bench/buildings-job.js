// Reads a file of buildings, then times the first map over it: rasterising, finding the walls and the sweep.
import { makeProject, openCompute, TerrestrialEngine } from '../../dist/node/index.js';
import { nodeHost, openTerrain } from '../../dist/node/node.js';

const [file, ...numbers] = process.argv.slice(2);
const [lat, lon, radiusM] = numbers.map(Number);
const terrain = await openTerrain([], { clutter: [file] });
const compute = await openCompute(nodeHost(), 'cpu');
const project = makeProject({
  sites: [{ lat, lon, heightM: 35, sectors: [{ frequencyMHz: 1800 }] }],
  propagation: { model: 'delta-bullington' },
  study: { radiusKm: radiusM / 1000, resolutionM: 10 },
  terrain: { tileUrl: null },
  clutter: { preset: 'detailed' },
});
const [startMs, before] = [performance.now(), process.cpuUsage()];
const { grid } = await new TerrestrialEngine(compute, terrain).coverage(project);
console.log(JSON.stringify({ ...grid, ms: performance.now() - startMs, cpuMs: process.cpuUsage(before).user / 1000 }));
compute.close();
