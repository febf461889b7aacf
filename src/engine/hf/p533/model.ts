import type { ThreadPool } from '../../../compute/cpu/thread-pool';
import type { Task } from '../../../core/task';
import { cellCount } from '../../../geo/grid';
import type { HfSettings } from '../../../project/hf';
import { NOISE_ENVIRONMENTS } from '../../../propagation/hf/man-made-noise';
import { loadMonthData, type MonthData } from '../../../propagation/hf/p533/month';
import { reliabilityPct } from '../../../propagation/hf/p533/reliability';
import type { SkyInputs } from '../../../propagation/hf/p533/sky';
import { TASK_MODULES } from '../../task-modules';
import { gainTableAt } from '../antenna-gains';
import { emptySignals, type HfModel, type HfSignals, type SignalRequest } from '../model';
import { type MapJob, slicesOf, storeSlice } from './slices';

/** Some twenty milliseconds of one thread's time. */
const PATHS_PER_TASK = 4096;
/** Tuning a path to this many bands costs about as much as tracing it. */
const BANDS_PER_TRACE = 5;

function skyInputs({ month, sunspots, foF2OverrideMHz, referenceQuirks }: HfSettings, hourUtc: number): SkyInputs {
  return { month, hourUtc, ssn: sunspots.number, foF2OverrideMHz, referenceQuirks };
}

function mapJob({ settings, grid, hoursUtc, frequenciesMHz }: SignalRequest): MapJob {
  const { transmitter, longPath } = settings;
  return {
    tx: { lat: transmitter.lat, lon: transmitter.lon },
    longPath,
    grid,
    skies: hoursUtc.map((hourUtc) => skyInputs(settings, hourUtc)),
    bands: frequenciesMHz.map((frequencyMHz) => ({
      frequencyMHz,
      powerDbKw: 0,
      txAntenna: gainTableAt(settings.txAntennas, frequencyMHz),
      rxAntenna: gainTableAt(settings.rxAntennas, frequencyMHz),
      manMadeNoise: NOISE_ENVIRONMENTS[settings.noise],
    })),
  };
}

async function mapOnCpu(
  pool: ThreadPool,
  job: MapJob,
  month: MonthData,
  signals: HfSignals,
  task: Task,
): Promise<void> {
  const paths = cellCount(job.grid) * job.skies.length;
  const most = Math.min(PATHS_PER_TASK / (1 + (job.bands.length - 1) / BANDS_PER_TRACE), paths / (2 * pool.size));
  const inputs = slicesOf(paths, Math.ceil(most));
  let done = 0;
  const onResult = (values: Float32Array, index: number): void => {
    storeSlice(signals, job, inputs[index], values);
    task.onProgress?.({ stage: 'P.533', fraction: ++done / inputs.length });
  };
  await pool.map(
    { module: TASK_MODULES.p533, name: 'mapSlice', inputs, shared: { p533Job: job, p533Month: month }, onResult },
    task,
  );
}

export const p533Model: HfModel = {
  inputs: (settings) => {
    const { transmitter, longPath, txAntennas, rxAntennas, noise } = settings;
    return [transmitter.lat, transmitter.lon, longPath, txAntennas, rxAntennas, noise, skyInputs(settings, 0)];
  },

  async signals(signalJob, { gpu, pool, loadData }, task): Promise<HfSignals> {
    if (!gpu) pool.warmUp(TASK_MODULES.p533);
    const month = await loadMonthData(loadData, signalJob.settings.month);
    const job = mapJob(signalJob);
    const signals = emptySignals(signalJob);
    if (gpu) await (await import('./gpu-map')).mapOnGpu(gpu, job, month, signals, task);
    else await mapOnCpu(pool, job, month, signals, task);
    return signals;
  },

  reliabilityPct,
};
