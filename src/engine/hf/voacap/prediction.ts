import { dbFromPower } from '../../../core/math';
import { LONG_FROM_KM } from '../../../propagation/hf/voacap/circuit';
import { pathBetween } from '../../../propagation/hf/voacap/path';
import type { VoacapOutputs } from './batch';
import type { VoacapInput } from './input';
import { modeLabel } from './mode-label';

type Hidden = 'isLong' | 'hops' | 'layer' | 'rxLayer' | 'rxElevationDeg' | 'esMufMHz' | 'lowerMufMHz';

/** The rows of a Method 30 listing for one hour and frequency. */
export type VoacapPrediction = Omit<VoacapOutputs, Hidden> & {
  distanceKm: number;
  azimuthTxDeg: number;
  azimuthRxDeg: number;
  /** Hops and layer, or from 7000 km the layer at each end; "NA" where there is no mode. */
  mode: string;
  /** From 7000 km. */
  rxElevationDeg?: number;
  lossDb: number;
  snrAtRequiredReliabilityDbHz: number;
};

export function toPrediction(input: VoacapInput, row: VoacapOutputs): VoacapPrediction {
  const { txLat, txLon, rxLat, rxLon } = input;
  const path = pathBetween({ lat: txLat, lon: txLon }, { lat: rxLat, lon: rxLon }, input.longPath);
  const byEnds = path.distanceKm >= LONG_FROM_KM;
  const { isLong, hops, layer, rxLayer, rxElevationDeg, esMufMHz, lowerMufMHz, ...results } = row;
  return {
    distanceKm: path.distanceKm,
    azimuthTxDeg: path.txBearingDeg,
    azimuthRxDeg: path.rxBearingDeg,
    mode: hops > 0 ? modeLabel(row, byEnds).replaceAll(' ', '') : 'NA',
    ...results,
    ...(byEnds && { rxElevationDeg }),
    lossDb: dbFromPower(input.txPowerW) - row.receivedPowerDbw,
    snrAtRequiredReliabilityDbHz: input.requiredSnrDbHz - row.requiredPowerGainDb,
  };
}
