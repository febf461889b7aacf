import { packTables, withBuffers } from '../../../compute/gpu/buffers';
import type { Gpu, Kernel } from '../../../compute/gpu/gpu';
import { hitLoopLimit, loopLimitError } from '../../../compute/gpu/loop-limit';
import type { CurveModel, Model, PathModel } from '../../../propagation/terrestrial/model';
import type { CurveCase, PathCase, PathLoss } from '../../predict/terrestrial-cases';
import { channelCount, modelSubstitutions, setupStruct } from './model-shader';

/** Half of WebGPU's default limit for a binding. */
const MAX_VALUES = 16 * 1024 ** 2;

function caseKernel(gpu: Gpu, model: Model, evenPosts: boolean): Promise<Kernel> {
  return gpu.kernel([model.shader.file, `passes/predict-${model.kind}.wgsl`], {
    ...modelSubstitutions([model], evenPosts),
    MODEL: model.shader.name,
    SETUP: setupStruct(model),
  });
}

export async function curvesOnGpu(gpu: Gpu, model: CurveModel, items: readonly CurveCase[]): Promise<number[]> {
  const kernel = await caseKernel(gpu, model, true);
  const structs = items.map(({ setup, distanceM, clear }) => ({ setup, distanceM, clear: +clear }));
  const buffers = { cases: gpu.structs(kernel, 'cases', structs), losses: gpu.buffer('losses', 4 * items.length) };
  return withBuffers(buffers, async () => {
    gpu.dispatch(kernel, items.length, buffers);
    return [...new Float32Array(await gpu.read(buffers.losses, 4 * items.length))];
  });
}

async function solveBatch(gpu: Gpu, model: PathModel, items: readonly PathCase[]): Promise<PathLoss[]> {
  const channels = channelCount(model);
  const evenPosts = items.every(({ profile }) => profile.spacingM > 0);
  const kernel = await caseKernel(gpu, model, evenPosts);
  const posts = new Float32Array(channels * items.reduce((sum, { profile }) => sum + profile.count, 0));
  const tables = items.map(({ link, parameters }) => model.table?.(link, parameters) ?? new Float32Array(0));
  const packed = packTables(tables.map((table) => [table, table]));
  let start = 0;
  const structs = items.map(({ setup, profile }, index) => {
    const { count, spacingM, latDeg, azimuthDeg } = profile;
    const tableStart = packed.starts.get(tables[index]);
    const deltaHSamples = model.deltaHSamples?.(count) ?? 0;
    const ray = { start, tableStart, count, deltaHSamples, spacingM, latDeg, azimuthDeg };
    for (let i = 0; i < count; i++, start += channels) {
      const kind = profile.zone[i] + 8 * profile.cover[i];
      posts.set([profile.groundM[i], profile.clutterM[i], kind, profile.distanceM[i]], start);
    }
    return { setup, ray };
  });
  const buffers = {
    loopLimitHit: gpu.buffer('loop limit hit', 4),
    posts: gpu.buffer('posts', posts),
    modelTable: gpu.buffer('model table', packed.values),
    cases: gpu.structs(kernel, 'cases', structs),
    losses: gpu.buffer('losses', gpu.stride(kernel, 'losses') * items.length),
  };
  return withBuffers(buffers, async () => {
    gpu.dispatch(kernel, items.length, buffers);
    if (await hitLoopLimit(gpu, buffers.loopLimitHit)) {
      if (items.length === 1) throw loopLimitError(items[0].profile.count);
      // Neighbouring threads share llvmpipe's loop limit, so each path may yet fit when it runs alone.
      const alone: PathLoss[] = [];
      for (const item of items) alone.push(...(await solveBatch(gpu, model, [item])));
      return alone;
    }
    const losses = await gpu.readStructs(kernel, 'losses', buffers.losses, items.length);
    return losses.map(({ excessDb, flags }) => ({ excessDb, flags }));
  });
}

export async function pathsOnGpu(gpu: Gpu, model: PathModel, items: readonly PathCase[]): Promise<PathLoss[]> {
  const longest = items.reduce((max, { profile }) => Math.max(max, profile.count), 1);
  const perBatch = Math.max(Math.min(Math.floor(MAX_VALUES / (longest * channelCount(model))), 500), 1);
  const losses: PathLoss[] = [];
  for (let first = 0; first < items.length; first += perBatch) {
    losses.push(...(await solveBatch(gpu, model, items.slice(first, first + perBatch))));
  }
  return losses;
}
