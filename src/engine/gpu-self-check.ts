import type { Compute } from '../compute/compute';
import { GpuError } from '../core/errors';
import type { PathModel } from '../propagation/terrestrial/model';
import { evenProfile } from '../propagation/terrestrial/profile';
import { MODELS } from '../propagation/terrestrial/registry';
import { solvePaths } from './predict/solve-cases';
import type { PathCase } from './predict/terrestrial-cases';

const TOLERANCE_DB = 0.1;
const POSTS = 64;

/** Rolling ground, from clear paths to deep shadow beyond the horizon. */
function cases(model: PathModel): PathCase[] {
  return [30, 200, 1500].flatMap((spacingM) =>
    [100, 900, 5000].map((frequencyMHz) => {
      const profile = evenProfile(POSTS, spacingM);
      for (let i = 0; i < POSTS; i++) profile.groundM[i] = 300 + 40 * Math.cos(i / 7) + 9 * Math.sin(i);
      const link = { frequencyMHz, txHeightM: 40, rxHeightM: 10, kFactor: 4 / 3, polarization: 'vertical' } as const;
      return { link, profile, parameters: {}, setup: model.setUp(link, {}) };
    }),
  );
}

/** Catches a driver that computes wrong numbers: a few diffraction paths must come out as they do on the CPU. */
export async function checkAgainstCpu(compute: Compute): Promise<void> {
  const model = (await MODELS['delta-bullington'].load()) as PathModel;
  const paths = cases(model);
  const expected = await solvePaths(model, paths, { ...compute, gpu: undefined });
  const actual = await solvePaths(model, paths, compute);
  const worstDb = Math.max(...actual.map(({ excessDb }, i) => Math.abs(excessDb - expected[i].excessDb)));
  if (!(worstDb <= TOLERANCE_DB)) {
    throw new GpuError(
      `its driver computes wrong numbers (${worstDb.toFixed(1)} dB from the CPU in the start-up check)`,
    );
  }
}
