import { dbFromPower } from '../../../core/math';
import { cellCount, type Grid } from '../../../geo/grid';
import { loadHfCoefficients } from '../../../propagation/hf/coefficients';
import { THERMAL_NOISE_DBW_PER_HZ } from '../../../propagation/hf/man-made-noise';
import { MANY_HOPS, modeCode, NO_MODE } from '../../../propagation/hf/mode-code';
import { reliability } from '../../../propagation/hf/voacap/reliability';
import type { HfModel, HfSignals, SignalRequest } from '../model';
import type { OutputArrays } from './batch';
import { runBatch } from './run-batch';
import { ionosphereConditions, systemParameters, voacapBand } from './settings';

const MAP_OUTPUTS = [
  'mufMHz',
  'fotMHz',
  'hpfMHz',
  'isLong',
  'hops',
  'layer',
  'elevationDeg',
  'fieldStrengthDbuVm',
  'receivedPowerDbw',
  'noiseDbw',
  'noiseLowerDecileDb',
  'noiseUpperDecileDb',
  'snrDbHz',
  'snrLowerDecileDb',
  'snrUpperDecileDb',
] as const;

function cellCentres({ west, north, stepLon, stepLat, columns, rows }: Grid): Float64Array {
  const places = new Float64Array(2 * columns * rows);
  for (let row = 0, i = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      places[i++] = north - (row + 0.5) * stepLat;
      places[i++] = west + (column + 0.5) * stepLon;
    }
  }
  return places;
}

/** Takes over the arrays of `results`, and moves their levels to those of 1 kW. */
function toSignals(results: OutputArrays<(typeof MAP_OUTPUTS)[number]>, request: SignalRequest): HfSignals {
  const { settings, hoursUtc } = request;
  const cells = cellCount(request.grid);
  const firstBandOnly = (values: Float32Array): Float32Array => {
    const firstBands = new Float32Array(hoursUtc.length * cells);
    for (const hour of hoursUtc.keys()) {
      const start = hour * request.frequenciesMHz.length * cells;
      firstBands.set(values.subarray(start, start + cells), hour * cells);
    }
    return firstBands;
  };
  const { hops, layer, isLong, fieldStrengthDbuVm, receivedPowerDbw, snrDbHz, noiseDbw } = results;
  const toKilowattDb = dbFromPower(1000 / settings.powerW);
  for (let i = 0; i < hops.length; i++) {
    fieldStrengthDbuVm[i] += toKilowattDb;
    receivedPowerDbw[i] += toKilowattDb;
    snrDbHz[i] += toKilowattDb;
    noiseDbw[i] -= THERMAL_NOISE_DBW_PER_HZ;
    if (isLong[i]) layer[i] = MANY_HOPS;
    else layer[i] = hops[i] > 0 ? modeCode(hops[i], layer[i]) : NO_MODE;
  }
  return {
    mufMHz: firstBandOnly(results.mufMHz),
    fotMHz: firstBandOnly(results.fotMHz),
    hpfMHz: firstBandOnly(results.hpfMHz),
    fieldDbuVm: fieldStrengthDbuVm,
    receivedPowerDbw,
    snrDbHz,
    snrUpperDb: results.snrUpperDecileDb,
    snrLowerDb: results.snrLowerDecileDb,
    noiseDb: noiseDbw,
    noiseUpperDb: results.noiseUpperDecileDb,
    noiseLowerDb: results.noiseLowerDecileDb,
    elevationDeg: results.elevationDeg,
    mode: layer,
  };
}

export const voacapModel: HfModel = {
  inputs: (settings) => {
    const { transmitter, month, powerW, txAntennas, rxAntennas, voacap, layer } = settings;
    const { requiredSnrDbHz, requiredReliabilityPct, ...system } = systemParameters(settings);
    // These two decide which mode is named the most reliable, and nothing else that is kept.
    const choice = layer === 'mode' || layer === 'takeOffAngle' ? [powerW, requiredSnrDbHz] : [];
    const place = [transmitter.lat, transmitter.lon];
    return [place, month, txAntennas, rxAntennas, voacap, ionosphereConditions(settings, 0), system, choice];
  },

  async signals(request, compute, task): Promise<HfSignals> {
    const { settings, grid } = request;
    const shared = {
      coefficients: await loadHfCoefficients(compute.loadData, settings.month),
      system: systemParameters(settings),
      tx: { lat: settings.transmitter.lat, lon: settings.transmitter.lon },
      bands: request.frequenciesMHz.map((frequencyMHz) => voacapBand(settings, frequencyMHz)),
    };
    const runs = request.hoursUtc.map((hourUtc) => ({
      ...shared,
      conditions: ionosphereConditions(settings, hourUtc),
    }));
    const batch = { runs, receivers: cellCentres(grid), receiversPerRun: cellCount(grid), outputs: MAP_OUTPUTS };
    return toSignals(await runBatch(batch, compute, task), request);
  },

  reliabilityPct: (marginDb, upperDb, lowerDb) => 100 * reliability(marginDb, lowerDb, upperDb),
  hasLongPathElevation: true,
};
