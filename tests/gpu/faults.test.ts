import { expect, test } from 'vitest';
import { openCompute } from '../../src/engine/open-compute';
import { TerrestrialEngine } from '../../src/engine/terrestrial/engine';
import { nodeHost } from '../../src/node/host';
import { HILLS, study } from '../support/studies';
import { newTerrain } from '../support/terrain';

/** A host whose adapter passes for hardware, with a driver that `tamper` has altered. */
function hostWith(tamper) {
  const host = nodeHost({ workers: 0 });
  const requestAdapter = async () => {
    const adapter = await host.requestAdapter(true);
    const requestDevice = async (options) => {
      const device = await adapter.requestDevice(options);
      tamper(device);
      return device;
    };
    return { info: { device: 'Test card' }, features: adapter.features, requestDevice };
  };
  return { ...host, requestAdapter };
}

const rewriting = (edit) => (device) => {
  const create = device.createShaderModule.bind(device);
  device.createShaderModule = ({ code }) => create({ code: edit(code) });
};

test('auto chooses a GPU that works', async () => {
  const sound = await openCompute(hostWith(rewriting((code) => code)), 'auto');
  expect(sound.device).toEqual({ backend: 'gpu', name: 'Test card', software: false });
  sound.close();
});

test('auto prefers the CPU to a software adapter', async ({ skip }) => {
  // On Linux the tests bring their own software adapter.
  skip(process.platform !== 'linux', 'needs a software adapter');
  const host = nodeHost({ workers: 0 });
  const { device } = await openCompute({ ...host, requestAdapter: () => host.requestAdapter(true) }, 'auto');
  expect(device).toEqual({ backend: 'cpu', name: '1 CPU thread', software: false });
});

test.each([
  ['computes wrong square roots', rewriting((code) => code.replaceAll(/\bsqrt\(/g, 'sqrt(1.1 * ')), /wrong numbers/],
  ['cannot compile', rewriting((code) => `${code} oops`), /did not compile/],
  ['is lost', (device) => device.destroy(), /lost/],
])('when the driver %s, auto takes the CPU and says why, and gpu fails', async (_name, tamper, cause) => {
  const { device } = await openCompute(hostWith(tamper), 'auto');
  expect(device).toMatchObject({ backend: 'cpu', gpuFailure: expect.stringMatching(cause) });
  await expect(openCompute(hostWith(tamper), 'gpu')).rejects.toMatchObject({ name: 'GpuError' });
});

test.each([
  ['is lost', (device) => device.destroy()],
  [
    'runs out of memory',
    (device) => {
      const create = device.createBuffer.bind(device);
      device.createBuffer = (options) =>
        create({ ...options, size: options.label === 'lossGrid' ? 2 ** 40 : options.size });
    },
  ],
])('a device that %s gives no map, but an error that callers can retry on the CPU', async (_name, fault) => {
  const compute = await openCompute(nodeHost({ workers: 0 }), 'gpu');
  fault(compute.gpu.device);
  await expect(new TerrestrialEngine(compute, newTerrain()).coverage(study([HILLS]))).rejects.toMatchObject({
    name: 'GpuError',
  });
  compute.close();
});

test('gpu without an adapter is an error, never a run on the CPU', async () => {
  await expect(openCompute({ ...nodeHost(), requestAdapter: async () => undefined }, 'gpu')).rejects.toThrow(
    /no WebGPU adapter/,
  );
});
