import { Inflate } from 'fflate';
import { InputError } from './errors';
import { megabytes } from './format';

export interface ZipEntry {
  /** With its folders, parted by slashes. */
  name: string;
  /** Bytes once unzipped, as the archive states it. `read` holds it to that. */
  size: number;
  /** Refuses an entry above `maxBytes` before unzipping any of it, and one that fails its checksum. */
  read(maxBytes: number): Uint8Array;
}

/** Record signatures and flags, from PKWARE's APPNOTE 6.3 §4.3 and §4.4. */
const SIGNATURE = { local: 0x04034b50, central: 0x02014b50, end: 0x06054b50, zip64Locator: 0x07064b50 };
const METHOD = { stored: 0, deflate: 8 };
const ENCRYPTED = 1;
const SEE_ZIP64 = 0xffffffff;
const MAX_COMMENT_BYTES = 0xffff;
const MAX_ENTRIES = 100_000;
/** Deflate expands a thousandfold at most, so an entry that lies about its size is caught within 16 MB. */
const CHUNK_BYTES = 16_384;

interface DirectoryRecord {
  flags: number;
  method: number;
  checksum: number;
  size: number;
  zippedSize: number;
  offset: number;
}

function crc32(bytes: Uint8Array): number {
  const table = new Int32Array(256).map((_, byte) => {
    let rest = byte;
    for (let bit = 0; bit < 8; bit++) rest = (rest >>> 1) ^ (rest & 1 ? 0xedb88320 : 0);
    return rest;
  });
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function inflate(zipped: Uint8Array, size: number): Uint8Array {
  const contents = new Uint8Array(size);
  let filled = 0;
  const inflater = new Inflate((chunk) => {
    contents.set(chunk, filled);
    filled += chunk.length;
  });
  for (let at = 0; at < zipped.length; at += CHUNK_BYTES) {
    inflater.push(zipped.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= zipped.length);
  }
  return contents;
}

function dataView(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function tryUnzip(
  bytes: Uint8Array,
  { method, checksum, size, zippedSize, offset }: DirectoryRecord,
): Uint8Array | undefined {
  try {
    const view = dataView(bytes);
    const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
    const zipped = bytes.subarray(start, start + zippedSize);
    const contents = method === METHOD.stored ? new Uint8Array(zipped) : inflate(zipped, size);
    return contents.length === size && crc32(contents) === checksum ? contents : undefined;
  } catch {
    return undefined;
  }
}

function readEntry(bytes: Uint8Array, record: DirectoryRecord, place: string, maxBytes: number): Uint8Array {
  if (record.size > maxBytes) {
    throw new InputError(`${place} unzips to ${megabytes(record.size)} and the limit is ${megabytes(maxBytes)}`);
  }
  if (record.flags & ENCRYPTED) throw new InputError(`${place} is protected by a password`);
  if (record.method !== METHOD.stored && record.method !== METHOD.deflate) {
    throw new InputError(`${place} is packed by method ${record.method}; zip it again with ordinary deflate`);
  }
  const contents = tryUnzip(bytes, record);
  if (!contents) throw new InputError(`${place} is damaged: it does not unzip to its stated size and checksum`);
  return contents;
}

/** The record of the central directory at `at`, whose extra fields lie from `extra` to `extraEnd`. */
function readDirectoryRecord(view: DataView, at: number, extra: number, extraEnd: number): DirectoryRecord {
  let wide = extra;
  while (wide < extraEnd && view.getUint16(wide, true) !== 1) wide += 4 + view.getUint16(wide + 2, true);
  let wideCount = 0;
  const [size, zippedSize, offset] = [24, 20, 42].map((field) => {
    const value = view.getUint32(at + field, true);
    return value === SEE_ZIP64 && wide < extraEnd ? Number(view.getBigUint64(wide + 4 + 8 * wideCount++, true)) : value;
  });
  const [flags, method] = [view.getUint16(at + 8, true), view.getUint16(at + 10, true)];
  return { flags, method, checksum: view.getUint32(at + 16, true), size, zippedSize, offset };
}

function findDirectory(view: DataView): { count: number; start: number } {
  let end = view.byteLength - 22;
  while (view.getUint32(end, true) !== SIGNATURE.end) {
    if (view.byteLength - end-- > MAX_COMMENT_BYTES + 22) throw new RangeError('no directory');
  }
  if (end < 20 || view.getUint32(end - 20, true) !== SIGNATURE.zip64Locator) {
    return { count: view.getUint16(end + 10, true), start: view.getUint32(end + 16, true) };
  }
  const wideEnd = Number(view.getBigUint64(end - 12, true));
  return { count: Number(view.getBigUint64(wideEnd + 32, true)), start: Number(view.getBigUint64(wideEnd + 48, true)) };
}

export function isZip(bytes: Uint8Array): boolean {
  return bytes.length >= 4 && dataView(bytes).getUint32(0, true) === SIGNATURE.local;
}

/** The files of an archive, without its folders and the shadow files that macOS adds. Nothing is unzipped yet. */
export function listZip(bytes: Uint8Array, archiveName: string): ZipEntry[] {
  const view = dataView(bytes);
  const entries: ZipEntry[] = [];
  try {
    const { count, start } = findDirectory(view);
    if (count > MAX_ENTRIES) throw new InputError(`${archiveName}: holds more than ${MAX_ENTRIES} files`);
    for (let i = 0, at = start; i < count; i++) {
      if (view.getUint32(at, true) !== SIGNATURE.central) throw new RangeError('no entry');
      const extra = at + 46 + view.getUint16(at + 28, true);
      const extraEnd = extra + view.getUint16(at + 30, true);
      const name = new TextDecoder().decode(bytes.subarray(at + 46, extra)).replaceAll('\\', '/');
      const record = readDirectoryRecord(view, at, extra, extraEnd);
      const read = (maxBytes: number): Uint8Array => readEntry(bytes, record, `${archiveName}: ${name}`, maxBytes);
      if (!name.endsWith('/') && !name.startsWith('__MACOSX/')) entries.push({ name, size: record.size, read });
      at = extraEnd + view.getUint16(at + 32, true);
    }
  } catch (error) {
    throw error instanceof RangeError ? new InputError(`${archiveName}: is not a zip file, or is cut short`) : error;
  }
  return entries;
}
