import type { Gpu } from '../../../compute/gpu/gpu';
import { checkpoint, type Task } from '../../../core/task';
import { type GainTable, packGainTables } from '../../../propagation/hf/antennas/gain-table';
import { type BatchSlice, OUTPUT_NAMES, splitBatch, type VoacapBatch } from './batch';
import { VOACAP_CONSTANTS } from './gpu-constants';
import { packIonospheres } from './gpu-tables';

/** Short enough for a slow adapter's watchdog, counting a path as dear as four frequencies on it. */
const WORK_PER_DISPATCH = 80_000;
/** More frequencies than this are shared between threads, which keeps each within llvmpipe's limit on loops. */
const BANDS_PER_THREAD = 12;

function packBands({ runs }: VoacapBatch): { antennaGains: Float32Array; bands: object[] } {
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
  batch: VoacapBatch,
  gpu: Gpu,
  task: Task,
  onSlice: (slice: BatchSlice, values: Float32Array) => void,
): Promise<void> {
  const { voacapTables, ionospheres, layout } = packIonospheres(batch.runs);
  const kernel = await gpu.kernel('passes/voacap.wgsl', { ...VOACAP_CONSTANTS, ...layout, BANDS_PER_THREAD });
  const { antennaGains, bands } = packBands(batch);
  const runs = batch.runs.map(({ system, tx, stalePoint = [0, 0] }, i) => ({
    ionosphere: ionospheres[i],
    system: Object.fromEntries(Object.entries(system).map(([name, value]) => [name, Number(value)])),
    tx: [tx.lat, tx.lon],
    stalePoint,
  }));
  const bandCount = batch.runs[0].bands.length;
  const slices = splitBatch(batch, Math.ceil(WORK_PER_DISPATCH / (4 + bandCount)));
  const bytesOf = ({ start, end }: BatchSlice): number => 4 * batch.outputs.length * bandCount * (end - start);
  const buffers = {
    voacapTables: gpu.buffer('voacapTables', voacapTables),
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
    wanted: batch.outputs.reduce((bits, column) => bits | (1 << OUTPUT_NAMES.indexOf(column)), 0),
  };
  try {
    for (const slice of slices) {
      await checkpoint(task);
      const count = slice.end - slice.start;
      const uniform = { ...shape, start: slice.start, count };
      gpu.dispatch(kernel, count * Math.ceil(bandCount / BANDS_PER_THREAD), { ...buffers, slice: uniform });
      onSlice(slice, new Float32Array(await gpu.read(buffers.results, bytesOf(slice))));
    }
  } finally {
    for (const buffer of Object.values(buffers)) buffer.destroy();
  }
}
