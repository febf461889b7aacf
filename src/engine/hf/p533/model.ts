import { cellCount } from '../../../geo/grid';
import type { HfSettings } from '../../../project/hf';
import { NOISE_ENVIRONMENTS } from '../../../propagation/hf/man-made-noise';
import type { IonosphereInputs } from '../../../propagation/hf/p533/ionosphere';
import { loadMonthData } from '../../../propagation/hf/p533/month';
import { reliabilityPct } from '../../../propagation/hf/p533/reliability';
import { TASK_MODULES } from '../../task-modules';
import { gainTableAt } from '../antenna-gains';
import { emptySignals, type HfModel, type HfSignals, type SignalRequest } from '../model';
import { type OnSlice, splitIntoSlices } from '../slices';
import { type P533MapRequest, storeSlice } from './map-request';

/** Some twenty milliseconds of one thread's time. */
const PATHS_PER_TASK = 4096;
/** Solving this many bands costs about as much as preparing their path. */
const BANDS_PER_PATH_COST = 5;

function ionosphereInputs(settings: HfSettings, hourUtc: number): IonosphereInputs {
  const { month, sunspots, foF2OverrideMHz, referenceQuirks } = settings;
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

export const p533Model: HfModel = {
  inputs: (settings) => {
    const { transmitter, longPath, txAntennas, rxAntennas, noise } = settings;
    return [transmitter.lat, transmitter.lon, longPath, txAntennas, rxAntennas, noise, ionosphereInputs(settings, 0)];
  },

  async signals(request, { gpu, pool, loadData }, task): Promise<HfSignals> {
    if (!gpu) pool.warmUp(TASK_MODULES.p533);
    const month = await loadMonthData(loadData, request.settings.month);
    const map = mapRequest(request);
    const signals = emptySignals(request);
    const paths = cellCount(map.grid) * map.ionospheres.length;
    let done = 0;
    const onSlice: OnSlice = (slice, values) => {
      storeSlice(signals, map, slice, values);
      done += slice.count;
      task.onProgress?.({ stage: 'P.533', fraction: done / paths });
    };
    if (gpu) await (await import('./gpu-map')).mapOnGpu(gpu, map, month, onSlice, task);
    else {
      const pathCost = 1 + (map.bands.length - 1) / BANDS_PER_PATH_COST;
      const inputs = splitIntoSlices(paths, Math.ceil(Math.min(PATHS_PER_TASK / pathCost, paths / (2 * pool.size))));
      const onResult = (values: Float32Array, index: number): void => onSlice(inputs[index], values);
      const shared = { p533Map: map, p533Month: month };
      await pool.map({ module: TASK_MODULES.p533, name: 'solveMapSlice', inputs, shared, onResult }, task);
    }
    return signals;
  },

  reliabilityPct,
};
