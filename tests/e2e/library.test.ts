import sirv from 'sirv';
import { expect, onTestFinished, test } from 'vitest';
import { sharedBrowser } from '../support/browsers';
import { listen } from '../support/static-server';

/** Runs in the page, with the host of docs/library.md. It is text, because the test runner rewrites `import()`. */
const PROGRAM = `(async () => {
  const { makeProject, openCompute, Terrain, TerrestrialEngine } = await import('/dist/node/index.js');
  const loadData = async (name) => new Uint8Array(await (await fetch('/data/' + name)).arrayBuffer());
  const engine = new TerrestrialEngine(await openCompute({ loadData }, 'auto'), new Terrain({ loadData }));
  const project = makeProject({
    sites: [{ lat: 36.59, lon: -84.25, sectors: [{ frequencyMHz: 1000 }] }],
    propagation: { model: 'free-space' },
    study: { radiusKm: 1, resolutionM: 50 },
  });
  return Math.max(...(await engine.coverage(project)).lossDb.filter(Number.isFinite));
})()`;

test('the built library computes a map in a browser, with nothing of Node', async () => {
  const server = await listen(sirv('.', { dev: true }));
  onTestFinished(() => server.close());
  const page = await (await sharedBrowser(false)).newPage();
  onTestFinished(() => page.close());
  await page.goto(`${server.origin}/package.json`);
  // Friis: 92.45 dB over 1 km at 1 GHz.
  expect(await page.evaluate(PROGRAM)).toBeCloseTo(92.45, 1);
});
