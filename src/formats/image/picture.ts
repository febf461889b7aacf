import { encode } from 'fast-png';
import type { Rgba } from '../../layers/colours';

/** RGBA bytes, row by row from the top left. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8ClampedArray;
}

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Sets lines of text. `sizePx` is the font size as CSS means it. */
export interface Lettering {
  measure(text: string, sizePx: number): number;
  /** The text on a clear ground, with its baseline `sizePx` below the top. Only the opacity of each pixel counts. */
  draw(text: string, sizePx: number): Picture;
}

export function blankPicture(width: number, height: number): Picture {
  return { width, height, data: new Uint8ClampedArray(4 * width * height) };
}

function pixelsOf({ data }: Picture): Uint32Array {
  return new Uint32Array(data.buffer, data.byteOffset, data.length / 4);
}

/** Each pixel of the result is the one at `columns[x]`, `rows[y]`, or clear where that is outside the picture. */
export function samplePicture(picture: Picture, columns: Int32Array, rows: Int32Array): Picture {
  const result = blankPicture(columns.length, rows.length);
  const [from, to] = [pixelsOf(picture), pixelsOf(result)];
  rows.forEach((row, y) => {
    if (row < 0 || row >= picture.height) return;
    for (let x = 0; x < columns.length; x++) {
      const column = columns[x];
      if (column >= 0 && column < picture.width) to[y * columns.length + x] = from[row * picture.width + column];
    }
  });
  return result;
}

/** By the nearest pixel, so that every colour is one of the legend's. */
export function resizePicture(picture: Picture, width: number, height: number): Picture {
  if (width === picture.width && height === picture.height) return picture;
  const nearest = (count: number, of: number): Int32Array =>
    new Int32Array(count).map((_, i) => ((i + 0.5) * of) / count);
  return samplePicture(picture, nearest(width, picture.width), nearest(height, picture.height));
}

/** Copies a picture that is no wider into the left of another, from the row `top` down. */
export function pastePicture(onto: Picture, picture: Picture, top: number): void {
  for (let y = 0; y < picture.height; y++) {
    onto.data.set(
      picture.data.subarray(4 * y * picture.width, 4 * (y + 1) * picture.width),
      4 * (top + y) * onto.width,
    );
  }
}

/** Lays a colour over part of an opaque picture. `cover` gives the share of each pixel of the box that it covers. */
export function fillBox(picture: Picture, box: Box, colour: Rgba, cover?: (pixel: number) => number): void {
  const { data, width, height } = picture;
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

export function isClear({ data }: Picture): boolean {
  for (let i = 3; i < data.length; i += 4) if (data[i] !== 0) return false;
  return true;
}

export function encodePng(picture: Picture): Uint8Array {
  return encode({ ...picture, channels: 4, depth: 8 });
}
