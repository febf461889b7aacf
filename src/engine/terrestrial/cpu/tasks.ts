import type { SharedValues } from '../../../compute/cpu/task-runner';
import type { SiteClutter } from '../../../propagation/clutter/setup';
import { loadModels } from '../model-chain';
import type { PreparedJob } from '../path-loss-job';
import type { RadialGrid, RadialRange } from '../radial-grid';
import { RaySolver } from './ray-solver';
import { sweepRadials } from './sweep';

/** What a thread needs for every range of one lossGrid. The pool shares it under the name `sweep`. */
export interface SweepInput extends Pick<PreparedJob, 'job' | 'elevation'> {
  radials: RadialGrid;
  /** Its rasters are shared apart, as `roofs` and `cover`, since they serve one site after another. */
  around?: Omit<SiteClutter, 'roofs' | 'cover'>;
}

const rays = new WeakMap<SweepInput, RaySolver>();

export async function sweepRange(input: RadialRange, shared: SharedValues): Promise<Int32Array> {
  const sweep = shared.get('sweep') as SweepInput;
  const { job, elevation, radials, around } = sweep;
  const siteClutter = around && ({ ...around, roofs: shared.get('roofs'), cover: shared.get('cover') } as SiteClutter);
  const ray =
    rays.get(sweep) ??
    new RaySolver(job, await loadModels(job.models, job.link), elevation, radials.posts, radials.spacingM, siteClutter);
  rays.set(sweep, ray);
  return sweepRadials(ray, radials, input);
}
