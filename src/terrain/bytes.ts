/** A file that is read only when, and only as far as, it is needed. */
export interface ByteSource {
  size: number;
  read(offset: number, length: number): Promise<Uint8Array>;
}

export function byteSource(contents: Uint8Array | ByteSource): ByteSource {
  if ('read' in contents) return contents;
  return { size: contents.length, read: async (offset, length) => contents.subarray(offset, offset + length) };
}

export function readAll(source: ByteSource): Promise<Uint8Array> {
  return source.read(0, source.size);
}
