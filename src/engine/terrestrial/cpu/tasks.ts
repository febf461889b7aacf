import type { SharedValues } from '../../../compute/cpu/task-runner';
import type { SiteClutter } from '../../../propagation/clutter/setup';
import { loadModels } from '../model-chain';
import type { PreparedJob } from '../path-loss-job';
import type { RadialGrid, RadialRange } from '../radial-grid';
import { RaySolver } from './ray-solver';
import { sweepRadials } from './sweep';

/** What a thread needs for every range of rays of one site. The pool shares it under the name `sweep`. */
export interface SweepInput extends Pick<PreparedJob, 'job' | 'elevation'> {
  radials: RadialGrid;
  /** The clutter without its rasters. Those are shared as `roofs` and `cover`, since they serve many sites. */
  reflectors?: Omit<SiteClutter, 'roofs' | 'cover'>;
}

const solvers = new WeakMap<SweepInput, RaySolver>();

export async function sweepRange(input: RadialRange, shared: SharedValues): Promise<Int32Array> {
  const sweep = shared.get('sweep') as SweepInput;
  const { job, elevation, radials, reflectors } = sweep;
  const siteClutter =
    reflectors && ({ ...reflectors, roofs: shared.get('roofs'), cover: shared.get('cover') } as SiteClutter);
  const ray =
    solvers.get(sweep) ??
    new RaySolver(job, await loadModels(job.models, job.link), elevation, radials.posts, radials.spacingM, siteClutter);
  solvers.set(sweep, ray);
  return sweepRadials(ray, radials, input);
}
