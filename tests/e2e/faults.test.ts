import { expect, test } from 'vitest';
import { choose, enter, openApp, settled, withoutWebGl } from '../support/page';
import { colouredFraction, coveredKm2, expectToast, fieldValue, smallProject } from '../support/terrestrial-page';

const viewport = { width: 860, height: 520 };

async function workerNamed(page, name) {
  const workers = page.workers();
  const names = await Promise.all(workers.map((worker) => worker.evaluate(() => self.name).catch(() => '')));
  return workers[names.lastIndexOf(name)];
}

function crash(worker) {
  return worker.evaluate(() => {
    setTimeout(() => {
      throw new Error('planted crash');
    });
  });
}

/** Raises the mast and lowers it again, which leaves the covered area as it was if the map still computes. */
async function expectMapToUpdate(page, area, heightM) {
  await enter(page, 'Antenna height', heightM);
  expect(await coveredKm2(page)).toBeGreaterThan(area);
  await enter(page, 'Antenna height', 30);
  expect((await coveredKm2(page)) / area).toBeCloseTo(1, 2);
}

test('the map recovers from a lost WebGL context, a crashed pool worker and a crashed coordinator', async () => {
  const { page, errors } = await openApp({ project: smallProject(), viewport });
  const [area, share] = [await coveredKm2(page), await colouredFraction(page)];

  await page
    .locator('.map canvas')
    .evaluate((canvas) => canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext());
  await expectToast(page, 'the map has been drawn again');
  await settled(page);
  expect(await colouredFraction(page)).toBeCloseTo(share, 2);

  await crash(await workerNamed(page, 'farfield-pool'));
  await expectMapToUpdate(page, area, 100);
  await crash(await workerNamed(page, 'farfield-coordinator'));
  await expectMapToUpdate(page, area, 120);
  expect(errors.splice(0).filter((error) => !error.includes('planted crash'))).toEqual([]);
});

test('the app falls back to the CPU, and says so, when the GPU is lost or a shader fails to compile', async () => {
  const { page, errors } = await openApp({ backend: 'gpu', project: smallProject(), before: withoutWebGl });
  const area = await coveredKm2(page);
  const coordinator = await workerNamed(page, 'farfield-coordinator');
  const expectCpu = async () => {
    await expectToast(page, 'computing carries on with the CPU');
    expect(await page.locator('html').getAttribute('data-backend')).toBe('cpu');
  };

  await coordinator.evaluate(() => {
    const { createCommandEncoder } = GPUDevice.prototype;
    GPUDevice.prototype.createCommandEncoder = function (...args) {
      GPUDevice.prototype.createCommandEncoder = createCommandEncoder;
      this.destroy();
      return this.createCommandEncoder(...args);
    };
  });
  await expectMapToUpdate(page, area, 100);
  await expectCpu();

  await coordinator.evaluate(() => {
    const { createShaderModule } = GPUDevice.prototype;
    GPUDevice.prototype.createShaderModule = function (descriptor) {
      return createShaderModule.call(this, { ...descriptor, code: `${descriptor.code} planted fault` });
    };
  });
  await choose(page, 'Device', /^GPU/);
  await expectCpu();
  await expectMapToUpdate(page, area, 120);
  expect(errors.splice(0).filter((error) => !error.includes('planted fault'))).toEqual([]);
});

test('with no WebGPU adapter a forced GPU is an error, and the CPU can be chosen', async () => {
  const { page } = await openApp({
    backend: 'gpu',
    webGpu: false,
    project: smallProject(),
    state: 'error',
    before: withoutWebGl,
  });
  await page.getByRole('alert').getByText('no WebGPU adapter').waitFor();
  await choose(page, 'Device', /^CPU/);
  await page.locator('html[data-state="ready"]').waitFor();
  expect(await coveredKm2(page)).toBeGreaterThan(0);
  expect(await fieldValue(page, 'Name')).toBe('Mast');
});
