import type { Bindings, Gpu, Kernel } from '../../../compute/gpu/gpu';
import { hitLoopLimit, loopLimitError } from '../../../compute/gpu/loop-limit';
import { includeDirectives } from '../../../compute/gpu/shader';
import type { Task } from '../../../core/task';
import { cellCount } from '../../../geo/grid';
import { postsPerKnot } from '../../../geo/offsets';
import { rasterTransform } from '../../../geo/raster-transform';
import { type CellWindow, fullWindow } from '../../../geo/window';
import { MAX_COVER_CLASSES } from '../../../project/propagation';
import { type LoadedChain, loadModels } from '../model-chain';
import { MAX_LOSS_DB, PACKED_CELL_BYTES, PACKING_STEPS } from '../packed-loss';
import type { PreparedJob } from '../path-loss-job';
import { columnSpans, MIN_RECEIVER_POST, type RadialGrid, type RadialRange, splitRadials } from '../radial-grid';
import { clutterRayBytes, clutterSubstitutions, GpuClutter } from './clutter';
import { channelCount, modelSubstitutions, setupStruct } from './model-shader';

/** The memory for the posts of one slice of rays. It also bounds how long one dispatch runs. */
const SLICE_BYTES = 64 * 1024 ** 2;
/** After queueing this many cells the sweep waits for the device, to report true progress and to stay cancellable. */
const CELLS_IN_FLIGHT = 500_000;
const FIRST_CURVE_BINDING = 16;

interface Kernels {
  sample?: Kernel;
  clutterProfile?: Kernel;
  prepare?: Kernel;
  deltaHSamples?: Kernel;
  pathLoss: Kernel;
}

/** The models' files, their setups as uniforms, and the sum of the curves. */
function modelSource({ curves, path }: LoadedChain): string {
  const files = [...curves, path ?? []].flat().map(({ model }) => model.shader.file);
  const uniforms = curves.map(
    ({ model }, i) => `@group(0) @binding(${FIRST_CURVE_BINDING + i}) var<uniform> curve${i}: ${setupStruct(model)};`,
  );
  const sum = curves.map(({ model }, i) => `${model.shader.name}LossDb(curve${i}, distanceM, clear)`).join(' + ');
  return [
    includeDirectives(...files),
    ...uniforms,
    `fn curvesLossDb(distanceM: f32, clear: bool) -> f32 { return ${sum}; }\n`,
  ].join('\n');
}

async function compile(gpu: Gpu, { job, siteClutter }: PreparedJob, models: LoadedChain): Promise<Kernels> {
  const { usesTerrain, ignoresTerrain } = job;
  const path = models.path?.model;
  const substitutions = {
    ...modelSubstitutions([...models.curves.map(({ model }) => model), ...(path ? [path] : [])]),
    ...PACKING_STEPS,
    ...clutterSubstitutions(siteClutter),
    MAX_LOSS_DB,
    MIN_RECEIVER_POST,
    COVER_VECTORS: MAX_COVER_CLASSES / 4,
    USES_TERRAIN: usesTerrain,
    IGNORES_TERRAIN: ignoresTerrain,
    HAS_PATH: path !== undefined,
    MODEL: path?.shader.name ?? '',
    SETUP: path ? setupStruct(path) : '',
  };
  const pass = (name: string, source = ''): Promise<Kernel> =>
    gpu.kernelFromSource(name, source + includeDirectives(`passes/${name}.wgsl`), substitutions);
  const [sample, clutterProfile, prepare, deltaHSamples, pathLoss] = await Promise.all([
    usesTerrain ? pass('sample-terrain') : undefined,
    siteClutter && pass('clutter-profile'),
    path && pass('prepare-model', includeDirectives(path.shader.file)),
    path?.deltaHSamples && pass('delta-h', includeDirectives(path.shader.file)),
    pass('path-loss', modelSource(models) + (siteClutter ? includeDirectives('clutter/solver.wgsl') : '')),
  ]);
  return { sample, clutterProfile, prepare, deltaHSamples, pathLoss };
}

/** The window of the grid that encloses a range of rays. */
function enclosingWindow(radials: RadialGrid, range: RadialRange): CellWindow {
  if (range.end - range.first === radials.rays) return fullWindow(radials);
  const { lefts, rights } = columnSpans(radials, range);
  const column = lefts.reduce((min, left) => Math.min(min, left));
  const row = rights.findIndex((right) => right >= 0);
  const columns = rights.reduce((max, right) => Math.max(max, right)) - column + 1;
  return { column, row, columns, rows: rights.findLastIndex((right) => right >= 0) - row + 1 };
}

/** Computes path-loss grids. For each slice of rays it samples the ground, prepares the model, then solves the cells. */
export class GpuSweep {
  private posts: GPUBuffer | undefined;
  private queuedCells = 0;
  private readonly clutter: GpuClutter;

  constructor(private readonly gpu: Gpu) {
    this.clutter = new GpuClutter(gpu);
  }

  async run(
    prepared: PreparedJob,
    radials: RadialGrid,
    task: Task,
    advance: (share: number) => void,
  ): Promise<GPUBuffer> {
    const { gpu } = this;
    const { job, elevation, siteClutter } = prepared;
    const models = await loadModels(job.models, job.link);
    const { path, curves } = models;
    const kernels = await compile(gpu, prepared, models);
    const rayBytes = job.usesTerrain ? 4 * channelCount(path?.model) * radials.posts : 0;
    const maxBytes = Math.max(rayBytes, siteClutter ? clutterRayBytes(job, siteClutter, radials) : 0);
    const maxRays = Math.min(Math.floor(SLICE_BYTES / maxBytes), radials.rays);
    const ranges = splitRadials(radials, Math.ceil(radials.rays / maxRays));
    const sliceRays = Math.ceil(radials.rays / ranges.length);
    const { clutterProfile, pathLoss } = kernels;
    const clutter =
      siteClutter &&
      clutterProfile &&
      this.clutter.bind({ clutterProfile, pathLoss }, job, siteClutter, radials, sliceRays);
    const deltaHSamples = path?.model.deltaHSamples?.(radials.posts) ?? 0;
    const lossGrid = gpu.buffer('lossGrid', cellCount(radials) * PACKED_CELL_BYTES);
    const own = {
      elevation: gpu.buffer('elevation', elevation?.values ?? 0),
      loopLimitHit: gpu.buffer('loop limit hit', 4),
      modelTable: gpu.buffer('model table', path?.model.table?.(job.link, path.parameters) ?? 0),
    };
    const bindings: Bindings = {
      ...own,
      ...clutter?.bindings,
      lossGrid,
      posts: this.postBuffer(rayBytes * sliceRays),
      radials: { ...radials },
      transform: { ...(elevation && rasterTransform(elevation.grid, job.site)) },
      receiverParams: { ...job.receiverParams, txM: job.receiverParams.txM || 0 },
      pathSetup: { ...path?.setup },
      ...Object.fromEntries(curves.map(({ setup }, i) => [`curve${i}`, setup])),
    };
    try {
      for (const range of ranges) {
        const window = enclosingWindow(radials, range);
        const rays = range.end - range.first;
        const slice = { ...range, ...window, deltaHSamples, postsPerKnot: postsPerKnot(radials.spacingM) };
        const sliced = { ...bindings, slice };
        if (kernels.sample) gpu.dispatch(kernels.sample, rays, sliced);
        if (kernels.clutterProfile) gpu.dispatch(kernels.clutterProfile, rays, sliced);
        if (kernels.prepare) gpu.dispatch(kernels.prepare, rays, sliced);
        if (kernels.deltaHSamples) gpu.dispatch(kernels.deltaHSamples, rays * deltaHSamples, sliced);
        gpu.dispatch(kernels.pathLoss, cellCount(window), sliced);
        await this.throttle(cellCount(radials) / ranges.length, task);
        advance(1 / ranges.length);
      }
      if (await hitLoopLimit(gpu, own.loopLimitHit)) throw loopLimitError(radials.posts);
      return lossGrid;
    } catch (error) {
      lossGrid.destroy();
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
