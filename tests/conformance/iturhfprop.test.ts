import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { farfield, scratchFolder } from '../support/cli';
import { BACKENDS } from '../support/compute';
import { compareReports, readCsv } from '../support/iturhfprop';
import { expectConformance, referencePath } from '../support/reference';

const DECILES = 'P1239-3 Decile Factors.txt';
const FOLDERS = {
  'ITURHFProp, published jobs': 'public/iturhfprop',
  'ITURHFProp, reference jobs': 'reference/hf/iturhfprop',
};
/** Each run on a software adapter compiles the kernel afresh, so the GPU takes one job of each kind. */
const GPU_JOBS = /p2p-all.csv|antenna13.out|digital.csv|caracas/;

/** A working folder in which both `./Data/` and `../Data/` hold the decile table. */
function workingFolder() {
  const cwd = join(scratchFolder(), 'Bin');
  for (const folder of [join(cwd, 'Data'), join(cwd, '../Data')]) {
    mkdirSync(folder, { recursive: true });
    copyFileSync(referencePath(`public/iturhfprop/${DECILES}`), join(folder, DECILES));
  }
  return cwd;
}

const CASES = BACKENDS.flatMap((backend) => Object.keys(FOLDERS).map((model) => ({ model, backend })));

test.for(CASES)(
  'the reports of $model match the ITU’s program on the $backend',
  async ({ model, backend }, context) => {
    const folder = referencePath(FOLDERS[model]);
    const cwd = workingFolder();
    const reports = readdirSync(folder).filter(
      (name) => /\.(out|csv)$/.test(name) && (backend === 'cpu' || GPU_JOBS.test(name)),
    );
    const differences = [];
    for (const name of reports) {
      const flags = ['-s', ...(name.endsWith('.csv') ? ['-c'] : []), '--backend', backend];
      const { code, stderr } = await farfield(
        ['iturhfprop', ...flags, join(folder, name.replace(/\w+$/, 'in')), name],
        {
          cwd,
        },
      );
      expect(code, stderr).toBe(0);
      const { mismatches, deviations } = compareReports(
        ...[cwd, folder].map((each) => readFileSync(join(each, name), 'utf8')),
      );
      expect.soft(mismatches, name).toEqual([]);
      differences.push(...deviations.map(({ deviation }) => deviation));
    }
    expectConformance(context, {
      model,
      backend,
      quantity: 'every number printed',
      unit: 'of its unit',
      differences,
      tolerance: 0.1,
    });
  },
);

test('the back ends agree on the world job', async (context) => {
  const cwd = scratchFolder();
  const job = readFileSync(referencePath('reference/hf/iturhfprop/world-1deg.in'), 'utf8');
  writeFileSync(join(cwd, 'world.in'), job.replace(/inc 1\.0/g, 'inc 3.0'));
  const reports = [];
  for (const backend of BACKENDS) {
    expect((await farfield(['iturhfprop', '-c', '--backend', backend, 'world.in', backend], { cwd })).code).toBe(0);
    reports.push(readCsv(readFileSync(join(cwd, backend), 'utf8')));
  }
  const differences = reports[0].flatMap(({ Ep, SNR }, i) => (Ep > -40 ? [reports[1][i].SNR - SNR] : []));
  const row = { model: 'ITURHFProp, world at 3°', backend: 'gpu', quantity: 'SNR against the CPU' };
  expectConformance(context, { ...row, differences, tolerance: 0.5, share: 0.98 });
});
