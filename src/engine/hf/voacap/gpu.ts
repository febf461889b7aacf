import type { Gpu } from '../../../compute/gpu/gpu';
import { checkpoint, type Task } from '../../../core/task';
import { type GainTable, packGainTables } from '../../../propagation/hf/antennas/gain-table';
import { type Batch, COLUMNS, type Slice, slicesOf } from './batch';
import { VOACAP_CONSTANTS } from './gpu-constants';
import { packSkies } from './gpu-tables';

/** Short enough for a slow adapter's watchdog, counting a path as dear as four frequencies on it. */
const WORK_PER_DISPATCH = 80_000;
/** More frequencies than this are shared between threads, which keeps each within llvmpipe's limit on loops. */
const BANDS_PER_THREAD = 12;

function packBands({ runs }: Batch): { antennaGains: Float32Array; bands: object[] } {
  const bands = runs.flatMap((run) => run.bands);
  const distinct = [...new Set(bands.flatMap(({ txGains, rxGains }) => [txGains, rxGains]))];
  const { antennaGains, tables } = packGainTables(distinct);
  const packed = new Map<GainTable, object>(distinct.map((table, i) => [table, tables[i]]));
  return {
    antennaGains,
    bands: bands.map((band) => ({ ...band, txGains: packed.get(band.txGains), rxGains: packed.get(band.rxGains) })),
  };
}

export async function runOnGpu(
  batch: Batch,
  gpu: Gpu,
  task: Task,
  onSlice: (slice: Slice, values: Float32Array) => void,
): Promise<void> {
  const { skyTables, skies, layout } = packSkies(batch.runs);
  const kernel = await gpu.kernel('passes/voacap.wgsl', { ...VOACAP_CONSTANTS, ...layout, BANDS_PER_THREAD });
  const { antennaGains, bands } = packBands(batch);
  const runs = batch.runs.map(({ system, tx, leftover = [0, 0] }, i) => ({
    sky: skies[i],
    system: Object.fromEntries(Object.entries(system).map(([name, value]) => [name, Number(value)])),
    tx: [tx.lat, tx.lon],
    leftover,
  }));
  const bandCount = batch.runs[0].bands.length;
  const slices = slicesOf(batch, Math.ceil(WORK_PER_DISPATCH / (4 + bandCount)));
  const bytesOf = ({ start, end }: Slice): number => 4 * batch.columns.length * bandCount * (end - start);
  const buffers = {
    skyTables: gpu.buffer('skyTables', skyTables),
    antennaGains: gpu.buffer('antennaGains', antennaGains),
    runs: gpu.structs(kernel, 'runs', runs),
    bands: gpu.structs(kernel, 'bands', bands),
    receivers: gpu.buffer('receivers', Float32Array.from(batch.receivers)),
    results: gpu.buffer('results', bytesOf(slices[0])),
  };
  const shape = {
    bandCount,
    receiversPerRun: batch.receiversPerRun,
    receiverCount: batch.receivers.length / 2,
    wanted: batch.columns.reduce((bits, column) => bits | (1 << COLUMNS.indexOf(column)), 0),
  };
  try {
    for (const slice of slices) {
      await checkpoint(task);
      const count = slice.end - slice.start;
      const job = { ...shape, start: slice.start, count };
      gpu.dispatch(kernel, count * Math.ceil(bandCount / BANDS_PER_THREAD), { ...buffers, job });
      onSlice(slice, new Float32Array(await gpu.read(buffers.results, bytesOf(slice))));
    }
  } finally {
    for (const buffer of Object.values(buffers)) buffer.destroy();
  }
}
