import { expect, test, vi } from 'vitest';
import { ComputeWithFallback } from '../../../src/compute/fallback';
import { GpuError, InputError } from '../../../src/core/errors';

const fakeGpu = (name = 'Test card') => ({ device: { backend: 'gpu', name }, gpu: {}, close: vi.fn() });

function setUp(options = {}) {
  const gpu = fakeGpu();
  const devices = [];
  const onOpen = ({ device }) => devices.push(device);
  return { gpu, devices, fallback: new ComputeWithFallback({ host: {}, open: async () => gpu, onOpen, ...options }) };
}

const backendName = async ({ device }) => device.backend;
const failsOnGpu = (compute) => (compute.gpu ? Promise.reject(new GpuError('lost')) : backendName(compute));

test('when the GPU fails, all work under way is repeated on one CPU back end, which says why and stays', async () => {
  const { gpu, devices, fallback } = setUp();
  expect(await Promise.all([fallback.run({}, failsOnGpu), fallback.run({}, failsOnGpu)])).toEqual(['cpu', 'cpu']);
  expect(await fallback.run({}, backendName)).toBe('cpu');
  expect(devices).toMatchObject([{ backend: 'gpu' }, { backend: 'cpu', gpuFailure: 'lost' }]);
  expect(gpu.close).toHaveBeenCalledOnce();
});

test('other errors reach the caller, and leave the GPU in use', async () => {
  const { fallback } = setUp();
  await expect(fallback.run({}, () => Promise.reject(new InputError('too large')))).rejects.toThrow('too large');
  expect(await fallback.run({}, backendName)).toBe('gpu');
});

test('a GPU that cannot be opened gives way to the CPU, but never with gpuOnly', async () => {
  const open = () => Promise.reject(new GpuError('wrong numbers'));
  expect(await setUp({ open }).fallback.run({}, backendName)).toBe('cpu');
  await expect(setUp({ open, gpuOnly: true }).fallback.run({}, backendName)).rejects.toThrow('wrong numbers');
  await expect(setUp({ gpuOnly: true }).fallback.run({}, failsOnGpu)).rejects.toThrow('lost');
});

test('work that a switch of back end breaks starts again, and a refused switch changes nothing', async () => {
  const { gpu, fallback } = setUp();
  const work = async (compute) => {
    if (compute !== gpu) return compute.device.name;
    await fallback.switchTo(async () => fakeGpu('Other card'));
    throw new Error('closed');
  };
  expect(await fallback.run({}, work)).toBe('Other card');
  await expect(fallback.switchTo(() => Promise.reject(new InputError('no adapter')))).rejects.toThrow('no adapter');
  expect(await fallback.run({}, work)).toBe('Other card');
});

test('cancelled work is not repeated on the CPU', async () => {
  const controller = new AbortController();
  const work = (compute) => {
    controller.abort();
    return failsOnGpu(compute);
  };
  await expect(setUp().fallback.run(controller, work)).rejects.toMatchObject({ name: 'AbortError' });
});
