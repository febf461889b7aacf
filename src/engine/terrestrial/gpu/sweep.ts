import type { Bindings, Gpu, Kernel } from '../../../compute/gpu/gpu';
import { hasStalled, stallError } from '../../../compute/gpu/loop-limit';
import { includes } from '../../../compute/gpu/shader';
import type { Task } from '../../../core/task';
import { cellCount } from '../../../geo/grid';
import type { Patch } from '../../../geo/lattice';
import { COVER_CLASSES } from '../../../project/propagation';
import { clutterRayBytes, clutterSubstitutions, GpuClutter } from '../clutter/gpu';
import { type LoadedParts, loadParts } from '../model-chain';
import { FIELD_CELL_BYTES, FIELD_STEPS, MAX_LOSS_DB } from '../packed-loss';
import type { PreparedJob } from '../path-loss-job';
import { type Fan, footingOn, knotPosts, NEAREST_POST, type Wedge, wedgeSpans, wedgesOf } from '../radial-grid';
import { channelsOf, modelSubstitutions, setupStruct } from './model-shader';

/** The posts of one slice of rays. It also bounds how long one dispatch runs. */
const SLICE_BYTES = 64 * 1024 ** 2;
/** After queueing this many cells the sweep waits for the device, to report true progress and to stay cancellable. */
const CELLS_IN_FLIGHT = 500_000;
const FIRST_CURVE_BINDING = 16;

interface Kernels {
  sample?: Kernel;
  walk?: Kernel;
  prepare?: Kernel;
  stations?: Kernel;
  receive: Kernel;
}

/** The models' files, their setups as uniforms, and the sum of the curves. */
function modelSource({ curves, path }: LoadedParts): string {
  const files = [...curves, path ?? []].flat().map(({ model }) => model.shader.file);
  const uniforms = curves.map(
    ({ model }, i) => `@group(0) @binding(${FIRST_CURVE_BINDING + i}) var<uniform> curve${i}: ${setupStruct(model)};`,
  );
  const sum = curves.map(({ model }, i) => `${model.shader.name}LossDb(curve${i}, distanceM, clear)`).join(' + ');
  return [
    includes(...files),
    ...uniforms,
    `fn curvesLossDb(distanceM: f32, clear: bool) -> f32 { return ${sum}; }\n`,
  ].join('\n');
}

async function compile(gpu: Gpu, { job, surroundings }: PreparedJob, parts: LoadedParts): Promise<Kernels> {
  const { usesTerrain, isFlat } = job;
  const path = parts.path?.model;
  const substitutions = {
    ...modelSubstitutions([...parts.curves.map(({ model }) => model), ...(path ? [path] : [])]),
    ...FIELD_STEPS,
    ...clutterSubstitutions(surroundings),
    MAX_LOSS_DB,
    NEAREST_POST,
    COVER_VECTORS: COVER_CLASSES / 4,
    USES_TERRAIN: usesTerrain,
    IS_FLAT: isFlat,
    HAS_PATH: path !== undefined,
    MODEL: path?.shader.name ?? '',
    SETUP: path ? setupStruct(path) : '',
  };
  const pass = (name: string, source = ''): Promise<Kernel> =>
    gpu.kernelFromSource(name, source + includes(`passes/${name}.wgsl`), substitutions);
  const [sample, walk, prepare, stations, receive] = await Promise.all([
    usesTerrain ? pass('sample-terrain') : undefined,
    surroundings && pass('clutter-walk'),
    path && pass('prepare-model', includes(path.shader.file)),
    path?.stations && pass('stations', includes(path.shader.file)),
    pass('path-loss', modelSource(parts) + (surroundings ? includes('passes/clutter-receive.wgsl') : '')),
  ]);
  return { sample, walk, prepare, stations, receive };
}

/** The cells of the field that enclose a wedge. */
function boxOf(fan: Fan, wedge: Wedge): Patch {
  if (wedge.end - wedge.first === fan.rays) return { column: 0, row: 0, columns: fan.columns, rows: fan.rows };
  const { lefts, rights } = wedgeSpans(fan, wedge);
  const column = lefts.reduce((least, left) => Math.min(least, left));
  const row = rights.findIndex((right) => right >= 0);
  const columns = rights.reduce((most, right) => Math.max(most, right)) - column + 1;
  return { column, row, columns, rows: rights.findLastIndex((right) => right >= 0) - row + 1 };
}

/** Computes fields: for each slice of rays it samples the ground, prepares the model, then solves the slice's cells. */
export class GpuSweep {
  private posts: GPUBuffer | undefined;
  private queuedCells = 0;

  private readonly clutter: GpuClutter;

  constructor(private readonly gpu: Gpu) {
    this.clutter = new GpuClutter(gpu);
  }

  async run(prepared: PreparedJob, fan: Fan, task: Task, advance: (share: number) => void): Promise<GPUBuffer> {
    const { gpu } = this;
    const { job, elevation, surroundings } = prepared;
    const parts = await loadParts(job.parts, job.link);
    const { path, curves } = parts;
    const kernels = await compile(gpu, prepared, parts);
    const rayBytes = job.usesTerrain ? 4 * channelsOf(path?.model) * fan.posts : 0;
    const maxBytes = Math.max(rayBytes, surroundings ? clutterRayBytes(job, surroundings, fan) : 0);
    const wedges = wedgesOf(fan, Math.ceil(fan.rays / Math.min(Math.floor(SLICE_BYTES / maxBytes), fan.rays)));
    const sliceRays = Math.ceil(fan.rays / wedges.length);
    const { walk, receive } = kernels;
    const clutter = surroundings && walk && this.clutter.bind({ walk, receive }, job, surroundings, fan, sliceRays);
    const stations = path?.model.stations?.(fan.posts) ?? 0;
    const field = gpu.buffer('field', cellCount(fan) * FIELD_CELL_BYTES);
    const own = {
      elevation: gpu.buffer('elevation', elevation?.values ?? 0),
      stalled: gpu.buffer('stalled', 4),
      modelTable: gpu.buffer('model table', path?.model.table?.(job.link, path.parameters) ?? 0),
    };
    const bindings: Bindings = {
      ...own,
      ...clutter?.bindings,
      field,
      posts: this.postBuffer(rayBytes * sliceRays),
      fan: { ...fan },
      footing: { ...(elevation && footingOn(elevation.grid, job.site)) },
      reception: { ...job.reception, txM: job.reception.txM || 0 },
      pathSetup: { ...path?.setup },
      ...Object.fromEntries(curves.map(({ setup }, i) => [`curve${i}`, setup])),
    };
    try {
      for (const wedge of wedges) {
        const box = boxOf(fan, wedge);
        const rays = wedge.end - wedge.first;
        const sliced = { ...bindings, slice: { ...wedge, ...box, stations, knotPosts: knotPosts(fan.spacingM) } };
        if (kernels.sample) gpu.dispatch(kernels.sample, rays, sliced);
        if (kernels.walk) gpu.dispatch(kernels.walk, rays, sliced);
        if (kernels.prepare) gpu.dispatch(kernels.prepare, rays, sliced);
        if (kernels.stations) gpu.dispatch(kernels.stations, rays * stations, sliced);
        gpu.dispatch(kernels.receive, cellCount(box), sliced);
        await this.throttle(cellCount(fan) / wedges.length, task);
        advance(1 / wedges.length);
      }
      if (await hasStalled(gpu, own.stalled)) throw stallError(fan.posts);
      return field;
    } catch (error) {
      field.destroy();
      throw error;
    } finally {
      for (const buffer of [...Object.values(own), ...(clutter?.own ?? [])]) buffer.destroy();
    }
  }

  close(): void {
    this.clutter.close();
    this.posts?.destroy();
    this.posts = undefined;
  }

  private postBuffer(bytes: number): GPUBuffer {
    if (this.posts && this.posts.size >= bytes) return this.posts;
    this.posts?.destroy();
    this.posts = this.gpu.buffer('posts', bytes);
    return this.posts;
  }

  private async throttle(cells: number, task: Task): Promise<void> {
    this.queuedCells += cells;
    if (this.queuedCells > CELLS_IN_FLIGHT) {
      this.queuedCells = 0;
      await this.gpu.finish();
    }
    task.signal?.throwIfAborted();
  }
}
