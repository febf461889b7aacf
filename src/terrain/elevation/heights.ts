/** Below the deepest trench or above the highest summit a value marks a void, whether its file declares it or not. */
const LOWEST_M = -11_100;
const HIGHEST_M = 9000;
/** The commonest undeclared no-data value, which is also a possible depth. */
const CUSTOMARY_VOID = -9999;

export function heightOrVoid(heightM: number): number {
  return heightM > LOWEST_M && heightM < HIGHEST_M && heightM !== CUSTOMARY_VOID ? heightM : Number.NaN;
}

/** Big-endian 16-bit metres, as .hgt files and the bundled example hold them. */
export function decodeHeights(bytes: Uint8Array): Float32Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const heights = new Float32Array(bytes.length >> 1);
  for (let i = 0; i < heights.length; i++) heights[i] = heightOrVoid(view.getInt16(2 * i));
  return heights;
}
