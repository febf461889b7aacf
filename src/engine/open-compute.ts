import { type BackendChoice, type Compute, openBackend } from '../compute/compute';
import type { Host } from '../compute/host';

/**
 * Opens the device that the engines compute on. `auto` takes a hardware GPU that passes a check against the CPU, and
 * otherwise the CPU. `gpu` takes any WebGPU adapter, or fails. Call `close()` on the result, or its threads keep the
 * process alive.
 *
 * @example
 * ```ts
 * const opened = await openCompute(nodeHost(), 'auto');
 * console.log(`Computing on ${opened.device.name}`);
 * opened.close();
 * ```
 */
export function openCompute(host: Host, choice: BackendChoice): Promise<Compute> {
  return openBackend(host, choice, async () => (await import('./gpu-self-check')).checkAgainstCpu);
}
