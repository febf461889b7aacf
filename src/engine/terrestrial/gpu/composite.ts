import type { Gpu, Kernel } from '../../../compute/gpu/gpu';
import type { Task } from '../../../core/task';
import { cellCount } from '../../../geo/grid';
import { bandsOf, indexIn, overlap, type Patch } from '../../../geo/lattice';
import { WHY } from '../../../project/layers';
import type { AntennaCuts } from '../../../propagation/antenna';
import { STATUS } from '../../../propagation/terrestrial/status';
import { RULE, type Scene } from '../composite-input';
import type { Canvas } from '../coverage-buffers';
import { FIELD_STEPS } from '../packed-loss';
import { NO_SERVER } from '../results';

/** A cell is four words on the device: value, power, loss, and server above status. */
const CELL_WORDS = 4;
const BAND_CELLS = 2 * 1024 ** 2;
/** Stands for NaN, which WGSL need not preserve. */
const NO_VALUE = 2 ** 100;

const SUBSTITUTIONS = {
  ...STATUS,
  ...RULE,
  ...FIELD_STEPS,
  ...Object.fromEntries(Object.entries(WHY).map(([name, value]) => [`why_${name}`, value])),
  NO_VALUE,
};

type Kernels = Record<'compete' | 'interfere' | 'finish', Kernel>;

/** Uploads the beams of the members that touch `area`, renumbered from zero, each measured pattern once. */
function upload(
  gpu: Gpu,
  kernel: Kernel,
  scene: Scene<GPUBuffer>,
  area: Patch,
): { beams: GPUBuffer; cuts: GPUBuffer; servers: number[] } {
  const servers = scene.members.flatMap((member) => (overlap(member.patch, area) ? member.servers : []));
  const starts = new Map<AntennaCuts, number>();
  const values: number[] = [];
  const structs = servers.map((server) => {
    const { cuts, ...antenna } = scene.beams[server].antenna;
    if (cuts && !starts.has(cuts)) {
      starts.set(cuts, values.length);
      for (const db of [...cuts.horizontalDb, ...cuts.verticalDb]) values.push(db);
    }
    const table = cuts && {
      cutStart: starts.get(cuts),
      horizontalSteps: cuts.horizontalDb.length,
      verticalSteps: cuts.verticalDb.length,
    };
    return { ...scene.beams[server], antenna: { ...antenna, ...table }, server };
  });
  return { beams: gpu.structs(kernel, 'beams', structs), cuts: gpu.buffer('cuts', Float32Array.from(values)), servers };
}

/** Queues the passes that fill `cells` for one area, and returns the servers by their numbers there. */
function draw(
  gpu: Gpu,
  kernels: Kernels,
  scene: Scene<GPUBuffer>,
  area: Patch,
  cells: GPUBuffer,
  baseline: GPUBuffer,
  subtracts: boolean,
): number[] {
  const { beams, cuts, servers } = upload(gpu, kernels.compete, scene, area);
  const bindings = {
    beams,
    cuts,
    cells,
    composition: { ...scene.composition, subtracts: +subtracts, cells: cellCount(area) },
  };
  for (const kernel of scene.composition.rule === RULE.SINR
    ? [kernels.compete, kernels.interfere]
    : [kernels.compete]) {
    let firstBeam = 0;
    for (const { field, patch, servers: own } of scene.members) {
      const part = overlap(patch, area);
      if (!part) continue;
      const share = {
        columns: part.columns,
        rows: part.rows,
        fieldStart: indexIn(patch, part.column, part.row),
        fieldColumns: patch.columns,
        cellStart: indexIn(area, part.column, part.row),
        cellColumns: area.columns,
        firstBeam,
        endBeam: firstBeam + own.length,
      };
      gpu.dispatch(kernel, cellCount(part), { ...bindings, field, share });
      firstBeam += own.length;
    }
  }
  gpu.dispatch(kernels.finish, cellCount(area), { ...bindings, baseline });
  beams.destroy();
  cuts.destroy();
  return servers;
}

function paint(bytes: ArrayBuffer, servers: readonly number[], area: Patch, canvas: Canvas): void {
  const numbers = new Float32Array(bytes);
  const words = new Uint32Array(bytes);
  const { values, powerDbm, lossDb, server, status } = canvas;
  for (let row = 0, word = 0; row < area.rows; row++) {
    const start = indexIn(canvas.patch, area.column, area.row + row);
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

/** Redraws one area of a map from fields that stay on the device, and reads the result back once a band. */
export async function compositeOnGpu(
  gpu: Gpu,
  scene: Scene<GPUBuffer>,
  baseline: Scene<GPUBuffer> | undefined,
  area: Patch,
  canvas: Canvas,
  task: Task,
): Promise<void> {
  const [compete, interfere, finish] = await Promise.all(
    ['best-server', 'interference', 'layer-value'].map((name) => gpu.kernel(`passes/${name}.wgsl`, SUBSTITUTIONS)),
  );
  const kernels = { compete, interfere, finish };
  for (const band of bandsOf(area, BAND_CELLS)) {
    task.signal?.throwIfAborted();
    const bytes = 4 * CELL_WORDS * cellCount(band);
    const [cells, before] = [gpu.buffer('cells', bytes), gpu.buffer('baseline', baseline ? bytes : 0)];
    try {
      if (baseline) draw(gpu, kernels, baseline, band, before, cells, false);
      const servers = draw(gpu, kernels, scene, band, cells, before, baseline !== undefined);
      paint(await gpu.read(cells, bytes), servers, band, canvas);
    } finally {
      cells.destroy();
      before.destroy();
    }
  }
}
