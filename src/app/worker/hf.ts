import { gainTableAt } from '../../engine/hf/antenna-gains';
import { HfEngine } from '../../engine/hf/engine';
import type { HfCircuit, HfMap } from '../../engine/hf/results';
import type { HfSounding } from '../../engine/hf/sounding';
import type { LatLon } from '../../geo/sphere';
import type { HfSettings } from '../../project/hf';
import type { HfAntenna } from '../../project/hf-antenna';
import type { GainTable } from '../../propagation/hf/antennas/gain-table';
import { perCompute, type WorkerContext } from './context';

type CircuitRequest = { settings: HfSettings; receiver: LatLon };

const hfEngine = perCompute(({ compute }) => new HfEngine(compute));

export function map(request: { settings: HfSettings; preview: boolean }, context: WorkerContext): Promise<HfMap> {
  return hfEngine(context).map(request.settings, { preview: request.preview }, context.task);
}

export function circuit(request: CircuitRequest, context: WorkerContext): Promise<HfCircuit> {
  return hfEngine(context).circuit(request.settings, request.receiver, context.task);
}

export async function sounding(request: CircuitRequest, { compute }: WorkerContext): Promise<HfSounding> {
  const { soundCircuit } = await import('../../engine/hf/sounding');
  return soundCircuit(request.settings, request.receiver, compute.loadData);
}

export function gains(request: { antenna: HfAntenna; frequencyMHz: number }): GainTable {
  return gainTableAt({ main: request.antenna, ranges: [] }, request.frequencyMHz);
}
