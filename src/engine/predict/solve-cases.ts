import type { Compute } from '../../compute/compute';
import type { CurveModel, PathModel } from '../../propagation/terrestrial/model';
import type { CurveCase, PathCase, PathLoss } from './terrestrial-cases';

/** The loss of each case, on the chosen back end. */
export async function solveCurves(model: CurveModel, cases: readonly CurveCase[], { gpu }: Compute): Promise<number[]> {
  if (gpu) return (await import('../terrestrial/gpu/cases')).curvesOnGpu(gpu, model, cases);
  return cases.map(({ setup, distanceM, clear }) => model.lossDb(setup, distanceM, clear));
}

export async function solvePaths(model: PathModel, cases: readonly PathCase[], { gpu }: Compute): Promise<PathLoss[]> {
  if (gpu) return (await import('../terrestrial/gpu/cases')).pathsOnGpu(gpu, model, cases);
  return cases.map(({ setup, parameters, profile }) => {
    const solver = model.solver(setup, parameters);
    solver.prepare(profile);
    return { excessDb: solver.excessDb(profile.count - 1), flags: solver.flags };
  });
}
