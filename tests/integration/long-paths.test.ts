import { expect, test } from 'vitest';
import { farfield, predictByCli } from '../support/cli';
import { hills } from '../support/profiles';
import { expectConformance } from '../support/reference';

function request(model, posts) {
  const elevationsM = [...hills(posts, posts, 30, { reliefM: 5 }).groundM];
  const ends = { txLat: 50, txLon: 0, rxLat: 51, rxLon: 0 };
  const link = { frequencyMHz: 900, txHeightM: 30, rxHeightM: 2, timePct: 10 };
  return { model, input: { ...link, ...ends, spacingM: 30, elevationsM } };
}

test('single precision holds on profiles of up to 20,000 posts', async (context) => {
  const requests = ['itm', 'p1812', 'p1546'].flatMap((model) => [2000, 7000, 20_000].map((n) => request(model, n)));
  const [cpu, gpu] = [await predictByCli(requests, 'cpu'), await predictByCli(requests, 'gpu')];
  const differences = gpu.map((answer, i) => answer.pathLossDb - cpu[i].pathLossDb);
  expectConformance(context, {
    model: 'itm, p1812, p1546',
    backend: 'gpu',
    quantity: 'long paths',
    differences,
    tolerance: 0.1,
  });
});

test('llvmpipe, which may cut a loop short, gives the right loss or an error', async (context) => {
  const long = request('p1812', 20_000);
  const options = { input: JSON.stringify(long), env: { FARFIELD_ADAPTER: 'opengl' } };
  const { code, stdout, stderr } = await farfield(['predict', '--backend', 'gpu'], options);
  if (/no WebGPU adapter/.test(stderr)) context.skip('Mesa is not installed');
  if (code !== 0) expect(stderr).toMatch(/llvmpipe ends long loops early/);
  else expect(JSON.parse(stdout).pathLossDb).toBeCloseTo((await predictByCli([long], 'cpu'))[0].pathLossDb, 1);
});
