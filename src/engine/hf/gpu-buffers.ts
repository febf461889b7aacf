import { packTables } from '../../compute/gpu/buffers';
import type { Gpu, Kernel } from '../../compute/gpu/gpu';
import type { GainTable } from '../../propagation/hf/antennas/gain-table';

/** A kernel's `bands`, and the `antennaGains` that their WGSL `GainTable`s point into. The caller destroys both. */
export function bandBuffers(
  gpu: Gpu,
  kernel: Kernel,
  bands: readonly { txAntenna: GainTable; rxAntenna: GainTable }[],
): Record<string, GPUBuffer> {
  const antennas = bands.flatMap(({ txAntenna, rxAntenna }) => [txAntenna, rxAntenna]);
  const { values, starts } = packTables(antennas.map((antenna) => [antenna, antenna.gainsDbi]));
  const packed = (antenna: GainTable): object => ({ ...antenna, start: starts.get(antenna) });
  const structs = bands.map((band) => ({
    ...band,
    txAntenna: packed(band.txAntenna),
    rxAntenna: packed(band.rxAntenna),
  }));
  return { bands: gpu.structs(kernel, 'bands', structs), antennaGains: gpu.buffer('antennaGains', values) };
}
