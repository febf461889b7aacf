import type { Gpu, Kernel } from '../../compute/gpu/gpu';
import type { GainTable } from '../../propagation/hf/antennas/gain-table';

export interface PackedTables<Key> {
  values: Float32Array<ArrayBuffer>;
  starts: Map<Key, number>;
}

/** Lays tables end to end for one storage buffer, and says where each starts. A key that comes again is packed once. */
export function packTables<Key>(entries: Iterable<readonly [Key, ArrayLike<number>]>): PackedTables<Key> {
  const tables = new Map(entries);
  const values = new Float32Array([...tables.values()].reduce((sum, { length }) => sum + length, 0));
  const starts = new Map<Key, number>();
  let end = 0;
  for (const [key, table] of tables) {
    starts.set(key, end);
    values.set(table, end);
    end += table.length;
  }
  return { values, starts };
}

/** WGSL has no booleans in buffers, so flags travel as 0 or 1. */
export function flagsAsNumbers(fields: object): object {
  return Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, Number(value)]));
}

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

/** Destroys the buffers once `work` has ended, whether it succeeded or not. */
export async function withBuffers<Result>(
  buffers: Record<string, GPUBuffer>,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } finally {
    for (const buffer of Object.values(buffers)) buffer.destroy();
  }
}
