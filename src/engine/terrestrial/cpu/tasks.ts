import type { SharedValues } from '../../../compute/cpu/task-runner';
import type { Surroundings } from '../clutter/setup';
import { loadParts } from '../model-chain';
import type { PreparedJob } from '../path-loss-job';
import type { Fan, Wedge } from '../radial-grid';
import { Ray } from './ray-solver';
import { sweepWedge } from './sweep';

/** What a thread needs for every wedge of one field. The pool shares it under the name `sweep`. */
export interface Sweep extends Pick<PreparedJob, 'job' | 'elevation'> {
  fan: Fan;
  /** Its rasters are shared apart, as `roofs` and `cover`, since they serve one site after another. */
  around?: Omit<Surroundings, 'roofs' | 'cover'>;
}

const rays = new WeakMap<Sweep, Ray>();

export async function wedge(input: Wedge, shared: SharedValues): Promise<Int32Array> {
  const sweep = shared.get('sweep') as Sweep;
  const { job, elevation, fan, around } = sweep;
  const surroundings =
    around && ({ ...around, roofs: shared.get('roofs'), cover: shared.get('cover') } as Surroundings);
  const ray =
    rays.get(sweep) ??
    new Ray(job, await loadParts(job.parts, job.link), elevation, fan.posts, fan.spacingM, surroundings);
  rays.set(sweep, ray);
  return sweepWedge(ray, fan, input);
}
