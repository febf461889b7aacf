import type { Gpu } from '../../../compute/gpu/gpu';
import type { LatLon } from '../../../geo/sphere';
import { Band, type BandInputs } from '../../../propagation/hf/p533/band';
import type { Sky } from '../../../propagation/hf/p533/sky';
import { Solver } from '../../../propagation/hf/p533/solver';
import type { Circuit } from '../../../propagation/hf/p533/state';

export interface CircuitRequest {
  tx: LatLon;
  rx: LatLon;
  longPath: boolean;
  sky: Sky;
  band: BandInputs;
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
  let solver: Solver | undefined;
  return requests.map(({ tx, rx, longPath, sky, band }, i) => {
    if (solver?.sky !== sky) solver = new Solver(sky);
    solver.trace(tx, rx, longPath);
    solver.tune(new Band(sky.data.coefficients, band));
    return read(solver.circuit, i);
  });
}
