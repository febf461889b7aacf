import type { Task } from '../../../core/task';
import { cellCount } from '../../../geo/grid';
import type { Patch } from '../../../geo/lattice';
import { COVER_CLASSES } from '../../../project/propagation';
import type { Bindings, Gpu, Kernel } from '../../gpu/gpu';
import { includes } from '../../gpu/shader';
import { type Fan, footingOn, knotPosts, NEAREST_POST, type Wedge, wedgeSpans, wedgesOf } from '../fan';
import { FIELD_CELL_BYTES, FIELD_STEPS, MOST_LOSS_DB } from '../field';
import type { Job, PreparedJob } from '../job';
import { type LoadedParts, loadParts } from '../recipe';
import { channelsOf, modelSubstitutions, setupStruct } from './model-shader';

/** The posts of one slice of rays. It also bounds how long one dispatch runs. */
const SLICE_BYTES = 64 * 1024 ** 2;
/** After queueing this many cells the sweep waits for the device, to report true progress and to stay cancellable. */
const CELLS_IN_FLIGHT = 500_000;
const FIRST_CURVE_BINDING = 16;

interface Kernels {
  sample?: Kernel;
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

async function compile(gpu: Gpu, { usesTerrain, isFlat }: Job, parts: LoadedParts): Promise<Kernels> {
  const path = parts.path?.model;
  const substitutions = {
    ...modelSubstitutions([...parts.curves.map(({ model }) => model), ...(path ? [path] : [])]),
    ...FIELD_STEPS,
    MOST_LOSS_DB,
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
  const [sample, prepare, stations, receive] = await Promise.all([
    usesTerrain ? pass('sample') : undefined,
    path && pass('prepare', includes(path.shader.file)),
    path?.stations && pass('stations', includes(path.shader.file)),
    pass('receive', modelSource(parts)),
  ]);
  return { sample, prepare, stations, receive };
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

  constructor(private readonly gpu: Gpu) {}

  async run(
    { job, elevation }: PreparedJob,
    fan: Fan,
    task: Task,
    advance: (share: number) => void,
  ): Promise<GPUBuffer> {
    const { gpu } = this;
    const parts = await loadParts(job.parts, job.link);
    const { path, curves } = parts;
    const kernels = await compile(gpu, job, parts);
    const rayBytes = job.usesTerrain ? 4 * channelsOf(path?.model) * fan.posts : 0;
    const wedges = wedgesOf(fan, Math.ceil(fan.rays / Math.min(Math.floor(SLICE_BYTES / rayBytes), fan.rays)));
    const stations = path?.model.stations?.(fan.posts) ?? 0;
    const field = gpu.buffer('field', cellCount(fan) * FIELD_CELL_BYTES);
    const own = {
      elevation: gpu.buffer('elevation', elevation?.values ?? 0),
      modelTable: gpu.buffer('model table', path?.model.table?.(job.link, path.parameters) ?? 0),
    };
    const bindings: Bindings = {
      ...own,
      field,
      posts: this.postBuffer(rayBytes * Math.ceil(fan.rays / wedges.length)),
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
        if (kernels.prepare) gpu.dispatch(kernels.prepare, rays, sliced);
        if (kernels.stations) gpu.dispatch(kernels.stations, rays * stations, sliced);
        gpu.dispatch(kernels.receive, cellCount(box), sliced);
        await this.throttle(cellCount(fan) / wedges.length, task);
        advance(1 / wedges.length);
      }
      return field;
    } catch (error) {
      field.destroy();
      throw error;
    } finally {
      for (const buffer of Object.values(own)) buffer.destroy();
    }
  }

  close(): void {
    this.posts?.destroy();
    this.posts = undefined;
  }

  private postBuffer(bytes: number): GPUBuffer {
    if (this.posts && this.posts.size >= bytes) return this.posts;
    this.close();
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
