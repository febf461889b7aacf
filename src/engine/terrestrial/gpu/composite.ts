import { packTables, withBuffers } from '../../../compute/gpu/buffers';
import type { Gpu, Kernel } from '../../../compute/gpu/gpu';
import type { Task } from '../../../core/task';
import { cellCount } from '../../../geo/grid';
import { type CellWindow, indexInWindow, splitRows, windowIntersection } from '../../../geo/window';
import { STATUS } from '../../../propagation/terrestrial/status';
import { type CompositeInput, type CompositeJob, LAYER_RULE } from '../composite-input';
import type { CoverageBuffers } from '../coverage-buffers';
import { PACKING_STEPS } from '../packed-loss';
import { NO_SERVER, WHY } from '../results';

/** A cell is four words on the device: value, power, loss, and server above status. */
const CELL_WORDS = 4;
const BAND_CELLS = 2 * 1024 ** 2;
/** Stands for NaN, which WGSL need not preserve. */
const NO_VALUE = 2 ** 100;

const SUBSTITUTIONS = {
  ...STATUS,
  ...LAYER_RULE,
  ...PACKING_STEPS,
  ...Object.fromEntries(Object.entries(WHY).map(([name, value]) => [`why_${name}`, value])),
  NO_VALUE,
};

type Kernels = Record<'bestServer' | 'interference' | 'layerValue', Kernel>;

/** Uploads the sectors whose grids overlap `area`, renumbered from zero. Each measured pattern goes up once. */
function uploadSectors(
  gpu: Gpu,
  kernel: Kernel,
  input: CompositeInput<GPUBuffer>,
  area: CellWindow,
): { sectors: GPUBuffer; cuts: GPUBuffer; servers: number[] } {
  const servers = input.sources.flatMap((source) => (windowIntersection(source.window, area) ? source.servers : []));
  const patterns = new Set(servers.flatMap((server) => input.sectors[server].antenna.cuts ?? []));
  const { values, starts } = packTables(
    [...patterns].map((cuts) => [cuts, [...cuts.horizontalDb, ...cuts.verticalDb]]),
  );
  const structs = servers.map((server) => {
    const { cuts, ...antenna } = input.sectors[server].antenna;
    const table = cuts && {
      cutStart: starts.get(cuts),
      horizontalSteps: cuts.horizontalDb.length,
      verticalSteps: cuts.verticalDb.length,
    };
    return { ...input.sectors[server], antenna: { ...antenna, ...table }, server };
  });
  return { sectors: gpu.structs(kernel, 'sectors', structs), cuts: gpu.buffer('cuts', values), servers };
}

/** Queues the passes that fill `cells` for one area, and returns the servers by their numbers there. */
function queuePasses(
  gpu: Gpu,
  kernels: Kernels,
  input: CompositeInput<GPUBuffer>,
  area: CellWindow,
  cells: GPUBuffer,
  baseline: GPUBuffer,
  subtracts: boolean,
): number[] {
  const { sectors, cuts, servers } = uploadSectors(gpu, kernels.bestServer, input, area);
  const layerParams = { ...input.layerParams, subtracts: +subtracts, cells: cellCount(area) };
  const bindings = { sectors, cuts, cells, layerParams };
  const needsInterference = layerParams.rule === LAYER_RULE.SINR;
  for (const kernel of needsInterference ? [kernels.bestServer, kernels.interference] : [kernels.bestServer]) {
    let firstSector = 0;
    for (const { lossGrid, window, servers: own } of input.sources) {
      const part = windowIntersection(window, area);
      if (!part) continue;
      const sourceWindow = {
        columns: part.columns,
        rows: part.rows,
        sourceStart: indexInWindow(window, part.column, part.row),
        sourceColumns: window.columns,
        cellStart: indexInWindow(area, part.column, part.row),
        cellColumns: area.columns,
        firstSector,
        endSector: firstSector + own.length,
      };
      gpu.dispatch(kernel, cellCount(part), { ...bindings, lossGrid, sourceWindow });
      firstSector += own.length;
    }
  }
  gpu.dispatch(kernels.layerValue, cellCount(area), { ...bindings, baseline });
  sectors.destroy();
  cuts.destroy();
  return servers;
}

function unpackCells(bytes: ArrayBuffer, servers: readonly number[], area: CellWindow, buffers: CoverageBuffers): void {
  const numbers = new Float32Array(bytes);
  const words = new Uint32Array(bytes);
  const { values, powerDbm, lossDb, server, status } = buffers;
  for (let row = 0, word = 0; row < area.rows; row++) {
    const start = indexInWindow(buffers.window, area.column, area.row + row);
    for (let i = start; i < start + area.columns; i++, word += CELL_WORDS) {
      const tag = words[word + 3];
      const isServed = (tag & STATUS.reached) !== 0;
      values[i] = numbers[word] === NO_VALUE ? Number.NaN : numbers[word];
      powerDbm[i] = isServed ? numbers[word + 1] : Number.NaN;
      lossDb[i] = isServed ? numbers[word + 2] : Number.NaN;
      server[i] = isServed ? servers[tag >>> 8] : NO_SERVER;
      status[i] = tag;
    }
  }
}

/** Computes one area of a map from path-loss grids on the device, and reads it back in bands of rows. */
export async function compositeOnGpu(
  gpu: Gpu,
  job: CompositeJob<GPUBuffer>,
  area: CellWindow,
  task: Task,
): Promise<void> {
  const { input, baseline, buffers } = job;
  const [bestServer, interference, layerValue] = await Promise.all(
    ['best-server', 'interference', 'layer-value'].map((name) => gpu.kernel(`passes/${name}.wgsl`, SUBSTITUTIONS)),
  );
  const kernels = { bestServer, interference, layerValue };
  for (const band of splitRows(area, BAND_CELLS)) {
    task.signal?.throwIfAborted();
    const bytes = 4 * CELL_WORDS * cellCount(band);
    const [cells, before] = [gpu.buffer('cells', bytes), gpu.buffer('baseline', baseline ? bytes : 0)];
    await withBuffers({ cells, before }, async () => {
      if (baseline) queuePasses(gpu, kernels, baseline, band, before, cells, false);
      const servers = queuePasses(gpu, kernels, input, band, cells, before, baseline !== undefined);
      unpackCells(await gpu.read(cells, bytes), servers, band, buffers);
    });
  }
}
