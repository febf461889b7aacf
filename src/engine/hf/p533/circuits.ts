import type { Gpu } from '../../../compute/gpu/gpu';
import { prepareBand } from '../../../propagation/hf/p533/band';
import type { SolvedCircuit } from '../../../propagation/hf/p533/circuit';
import { type CircuitRequest, P533Solver } from '../../../propagation/hf/p533/solver';

/**
 * Solves up to some thousands of unrelated circuits, on the GPU or else on this thread. `read` must copy what it needs,
 * because the same `circuit` object is filled again for the next request.
 */
export async function solveCircuits<Result>(
  gpu: Gpu | undefined,
  requests: readonly CircuitRequest[],
  read: (solved: SolvedCircuit, index: number) => Result,
): Promise<Result[]> {
  if (gpu) return (await import('./gpu-circuits')).circuitsOnGpu(gpu, requests, read);
  let solver: P533Solver | undefined;
  return requests.map(({ tx, rx, longPath, ionosphere, band }, i) => {
    if (solver?.ionosphere !== ionosphere) solver = new P533Solver(ionosphere);
    solver.preparePath(tx, rx, longPath);
    solver.solveBand(prepareBand(ionosphere.data.coefficients, band));
    return read({ ionosphere, circuit: solver.circuit, frequencyMHz: band.frequencyMHz }, i);
  });
}
