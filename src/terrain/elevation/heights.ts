/** Below the deepest trench or above the highest summit a value marks a void, whether its file declares it or not. */
const MIN_HEIGHT_M = -11_100;
const MAX_HEIGHT_M = 9000;
/** The commonest undeclared no-data value, which is also a possible depth. */
const COMMON_NO_DATA = -9999;

export function heightOrVoid(heightM: number): number {
  return heightM > MIN_HEIGHT_M && heightM < MAX_HEIGHT_M && heightM !== COMMON_NO_DATA ? heightM : Number.NaN;
}

/** Big-endian 16-bit metres, as .hgt files and the bundled example hold them. */
export function decodeHeights(bytes: Uint8Array): Float32Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const heights = new Float32Array(bytes.length >> 1);
  for (let i = 0; i < heights.length; i++) heights[i] = heightOrVoid(view.getInt16(2 * i));
  return heights;
}
