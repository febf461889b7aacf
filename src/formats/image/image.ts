import { encode } from 'fast-png';
import type { Rgba } from '../../layers/colours';

/** RGBA bytes, row by row from the top left. */
export interface RgbaImage {
  width: number;
  height: number;
  data: Uint8ClampedArray;
}

export interface PixelRect {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Sets lines of text. `sizePx` is the font size as CSS means it. */
export interface Font {
  measure(text: string, sizePx: number): number;
  /** The text on a clear ground, with its baseline `sizePx` below the top. Only the opacity of each pixel counts. */
  draw(text: string, sizePx: number): RgbaImage;
}

export function createImage(width: number, height: number): RgbaImage {
  return { width, height, data: new Uint8ClampedArray(4 * width * height) };
}

function pixelWords({ data }: RgbaImage): Uint32Array {
  return new Uint32Array(data.buffer, data.byteOffset, data.length / 4);
}

/** Each pixel of the result is the one at `columns[x]`, `rows[y]`, or clear where that is outside the image. */
export function sampleImage(image: RgbaImage, columns: Int32Array, rows: Int32Array): RgbaImage {
  const result = createImage(columns.length, rows.length);
  const [from, to] = [pixelWords(image), pixelWords(result)];
  rows.forEach((row, y) => {
    if (row < 0 || row >= image.height) return;
    for (let x = 0; x < columns.length; x++) {
      const column = columns[x];
      if (column >= 0 && column < image.width) to[y * columns.length + x] = from[row * image.width + column];
    }
  });
  return result;
}

/** By the nearest pixel, so that every colour is one of the legend's. */
export function resizeImage(image: RgbaImage, width: number, height: number): RgbaImage {
  if (width === image.width && height === image.height) return image;
  const nearest = (count: number, of: number): Int32Array =>
    new Int32Array(count).map((_, i) => ((i + 0.5) * of) / count);
  return sampleImage(image, nearest(width, image.width), nearest(height, image.height));
}

/** Copies an image that is no wider into the left of another, from the row `top` down. */
export function pasteImage(onto: RgbaImage, image: RgbaImage, top: number): void {
  for (let y = 0; y < image.height; y++) {
    onto.data.set(image.data.subarray(4 * y * image.width, 4 * (y + 1) * image.width), 4 * (top + y) * onto.width);
  }
}

/** Lays a colour over part of an opaque image. `cover` gives the share of each pixel of the box that it covers. */
export function fillRect(image: RgbaImage, box: PixelRect, colour: Rgba, cover?: (pixel: number) => number): void {
  const { data, width, height } = image;
  const [left, top] = [Math.round(box.left), Math.round(box.top)];
  for (let y = Math.max(top, 0); y < Math.min(top + box.height, height); y++) {
    for (let x = Math.max(left, 0); x < Math.min(left + box.width, width); x++) {
      const weight = (colour[3] / 255) * (cover?.((y - top) * box.width + x - left) ?? 1);
      const at = 4 * (y * width + x);
      for (let channel = 0; channel < 3; channel++)
        data[at + channel] += weight * (colour[channel] - data[at + channel]);
    }
  }
}

export function isTransparent({ data }: RgbaImage): boolean {
  for (let i = 3; i < data.length; i += 4) if (data[i] !== 0) return false;
  return true;
}

export function encodePng(image: RgbaImage): Uint8Array {
  return encode({ ...image, channels: 4, depth: 8 });
}
