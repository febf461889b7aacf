import type { ThreadPool } from '../../../compute/cpu/thread-pool';
import type { Task } from '../../../core/task';
import { cellCount } from '../../../geo/grid';
import type { HfSettings } from '../../../project/hf';
import { NOISE_ENVIRONMENTS } from '../../../propagation/hf/man-made-noise';
import type { IonosphereInputs } from '../../../propagation/hf/p533/ionosphere';
import { loadMonthData, type MonthData } from '../../../propagation/hf/p533/month';
import { reliabilityPct } from '../../../propagation/hf/p533/reliability';
import { TASK_MODULES } from '../../task-modules';
import { gainTableAt } from '../antenna-gains';
import { emptySignals, type HfModel, type HfSignals, type SignalRequest } from '../model';
import { type P533MapRequest, splitIntoSlices, storeSlice } from './map-request';

/** Some twenty milliseconds of one thread's time. */
const PATHS_PER_TASK = 4096;
/** Tuning a path to this many bands costs about as much as tracing it. */
const BANDS_PER_TRACE = 5;

function ionosphereInputs(
  { month, sunspots, foF2OverrideMHz, referenceQuirks }: HfSettings,
  hourUtc: number,
): IonosphereInputs {
  return { month, hourUtc, ssn: sunspots.number, foF2OverrideMHz, referenceQuirks };
}

function mapRequest({ settings, grid, hoursUtc, frequenciesMHz }: SignalRequest): P533MapRequest {
  const { transmitter, longPath } = settings;
  return {
    tx: { lat: transmitter.lat, lon: transmitter.lon },
    longPath,
    grid,
    ionospheres: hoursUtc.map((hourUtc) => ionosphereInputs(settings, hourUtc)),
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
  job: P533MapRequest,
  month: MonthData,
  signals: HfSignals,
  task: Task,
): Promise<void> {
  const paths = cellCount(job.grid) * job.ionospheres.length;
  const most = Math.min(PATHS_PER_TASK / (1 + (job.bands.length - 1) / BANDS_PER_TRACE), paths / (2 * pool.size));
  const inputs = splitIntoSlices(paths, Math.ceil(most));
  let done = 0;
  const onResult = (values: Float32Array, index: number): void => {
    storeSlice(signals, job, inputs[index], values);
    task.onProgress?.({ stage: 'P.533', fraction: ++done / inputs.length });
  };
  await pool.map(
    { module: TASK_MODULES.p533, name: 'solveMapSlice', inputs, shared: { p533Map: job, p533Month: month }, onResult },
    task,
  );
}

export const p533Model: HfModel = {
  inputs: (settings) => {
    const { transmitter, longPath, txAntennas, rxAntennas, noise } = settings;
    return [transmitter.lat, transmitter.lon, longPath, txAntennas, rxAntennas, noise, ionosphereInputs(settings, 0)];
  },

  async signals(signalJob, { gpu, pool, loadData }, task): Promise<HfSignals> {
    if (!gpu) pool.warmUp(TASK_MODULES.p533);
    const month = await loadMonthData(loadData, signalJob.settings.month);
    const job = mapRequest(signalJob);
    const signals = emptySignals(signalJob);
    if (gpu) await (await import('./gpu-map')).mapOnGpu(gpu, job, month, signals, task);
    else await mapOnCpu(pool, job, month, signals, task);
    return signals;
  },

  reliabilityPct,
};
