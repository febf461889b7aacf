import type { Gpu } from '../../../compute/gpu/gpu';
import { P533Band } from '../../../propagation/hf/p533/band';
import type { P533Circuit } from '../../../propagation/hf/p533/circuit';
import { type CircuitRequest, P533Solver } from '../../../propagation/hf/p533/solver';

/**
 * Solves up to some thousands of unrelated circuits, on the GPU or else on this thread. `read` must copy what it needs,
 * because the same `circuit` object is filled again for the next request.
 */
export async function solveCircuits<Result>(
  gpu: Gpu | undefined,
  requests: readonly CircuitRequest[],
  read: (circuit: P533Circuit, index: number) => Result,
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
