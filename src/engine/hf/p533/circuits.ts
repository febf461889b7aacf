import type { Gpu } from '../../../compute/gpu/gpu';
import type { LatLon } from '../../../geo/sphere';
import { P533Band, type P533BandInputs } from '../../../propagation/hf/p533/band';
import type { Circuit } from '../../../propagation/hf/p533/circuit';
import type { Ionosphere } from '../../../propagation/hf/p533/ionosphere';
import { P533Solver } from '../../../propagation/hf/p533/solver';

export interface CircuitRequest {
  tx: LatLon;
  rx: LatLon;
  longPath: boolean;
  ionosphere: Ionosphere;
  band: P533BandInputs;
}

/**
 * Solves some thousands of circuits of any kind in one go, on the GPU or else on this thread. `read` must take what it needs
 * from each at once: the object is filled again for the next.
 */
export async function solveCircuits<Result>(
  gpu: Gpu | undefined,
  requests: readonly CircuitRequest[],
  read: (circuit: Circuit, index: number) => Result,
): Promise<Result[]> {
  if (gpu) return (await import('./gpu-circuits')).circuitsOnGpu(gpu, requests, read);
  let solver: P533Solver | undefined;
  return requests.map(({ tx, rx, longPath, ionosphere, band }, i) => {
    if (solver?.ionosphere !== ionosphere) solver = new P533Solver(ionosphere);
    solver.preparePath(tx, rx, longPath);
    solver.solveBand(new P533Band(ionosphere.data.coefficients, band));
    return read(solver.circuit, i);
  });
}
