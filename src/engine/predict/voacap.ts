import { dbFromPower } from '../../core/math';
import { validate } from '../../core/validate';
import { loadHfCoefficients } from '../../propagation/hf/coefficients';
import { LONG_FROM_KM } from '../../propagation/hf/voacap/circuit';
import { pathBetween } from '../../propagation/hf/voacap/path';
import { COLUMNS, type Row, rowAt } from '../hf/voacap/batch';
import { runOf, type VoacapInput, voacapInputSchema } from '../hf/voacap/input';
import { modeLabel } from '../hf/voacap/mode-label';
import { runBatch } from '../hf/voacap/run';
import type { Prediction, Predictor } from './predictor';

function present(input: VoacapInput, row: Row): Prediction {
  const path = pathBetween(
    { lat: input.txLat, lon: input.txLon },
    { lat: input.rxLat, lon: input.rxLon },
    input.longPath,
  );
  const { isLong, hops, layer, rxLayer, rxElevationDeg, esMufMHz, lowerMufMHz, ...results } = row;
  return {
    distanceKm: path.distanceKm,
    azimuthTxDeg: path.txBearingDeg,
    azimuthRxDeg: path.rxBearingDeg,
    mode: modeLabel(row, path.distanceKm >= LONG_FROM_KM).replaceAll(' ', ''),
    ...results,
    ...(path.distanceKm >= LONG_FROM_KM && { rxElevationDeg }),
    lossDb: dbFromPower(input.txPowerW) - row.receivedPowerDbw,
    snrAtRequiredReliabilityDbHz: input.requiredSnrDbHz - row.requiredPowerGainDb,
  };
}

export const voacapPredictor: Predictor<VoacapInput> = {
  parse: (input) => validate(voacapInputSchema, input),

  async run(inputs, compute): Promise<Prediction[]> {
    const runs = await Promise.all(
      inputs.map(async (input) => runOf(input, await loadHfCoefficients(compute.loadData, input.month))),
    );
    const receivers = Float64Array.from(inputs.flatMap(({ rxLat, rxLon }) => [rxLat, rxLon]));
    const results = await runBatch({ runs, receivers, receiversPerRun: 1, columns: COLUMNS }, compute, {});
    return inputs.map((input, i) => present(input, rowAt(results, i)));
  },
};
