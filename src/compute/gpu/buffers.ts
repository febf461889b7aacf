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
