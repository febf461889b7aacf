import type { PathCommand } from 'opentype.js';
import { clamp, mix } from '../../core/math';
import { createImage, type RgbaImage } from './image';

type Point = [x: number, y: number];

const SEGMENTS_PER_CURVE = 6;
const SCANLINES_PER_PIXEL = 8;

/** De Casteljau's construction, for a Bézier curve of any degree. */
function bezierPoint(points: readonly Point[], t: number): Point {
  if (points.length === 1) return points[0];
  const between = points.slice(1).map(([x, y], i): Point => [mix(points[i][0], x, t), mix(points[i][1], y, t)]);
  return bezierPoint(between, t);
}

/** Each contour as a polygon, with its curves cut into straight segments. */
function flatten(commands: readonly PathCommand[]): Point[][] {
  const polygons: Point[][] = [];
  for (const command of commands) {
    if (command.type === 'Z') continue;
    if (command.type === 'M') polygons.push([]);
    const polygon = polygons[polygons.length - 1];
    const end: Point = [command.x, command.y];
    if (command.type === 'Q' || command.type === 'C') {
      const controls: Point[] = [polygon[polygon.length - 1], [command.x1, command.y1], end];
      if (command.type === 'C') controls.splice(2, 0, [command.x2, command.y2]);
      for (let i = 1; i < SEGMENTS_PER_CURVE; i++) polygon.push(bezierPoint(controls, i / SEGMENTS_PER_CURVE));
    }
    polygon.push(end);
  }
  return polygons;
}

/**
 * A filled outline whose pixels are as opaque as they are covered. Where an edge crosses a scanline it adds or takes
 * away cover, by its direction, from there to the right. So holes stay open and contours that overlap merge.
 */
export function fillPath(commands: readonly PathCommand[], width: number, height: number): RgbaImage {
  const stride = width + 2;
  const coverChanges = new Float32Array(stride * height);
  for (const polygon of flatten(commands)) {
    for (const [i, [x0, y0]] of polygon.entries()) {
      const [x1, y1] = polygon[(i + 1) % polygon.length];
      const [from, to] = [y0, y1].map((y) => Math.round(clamp(y, 0, height) * SCANLINES_PER_PIXEL));
      const change = Math.sign(to - from) / SCANLINES_PER_PIXEL;
      for (let line = Math.min(from, to); line < Math.max(from, to); line++) {
        const y = (line + 0.5) / SCANLINES_PER_PIXEL;
        const x = clamp(mix(x0, x1, (y - y0) / (y1 - y0)), 0, width);
        const at = Math.floor(y) * stride + Math.floor(x);
        coverChanges[at] += change * (1 - (x % 1));
        coverChanges[at + 1] += change * (x % 1);
      }
    }
  }
  const image = createImage(width, height);
  for (let y = 0; y < height; y++) {
    for (let x = 0, cover = 0; x < width; x++) {
      cover += coverChanges[y * stride + x];
      image.data[4 * (y * width + x) + 3] = 255 * Math.abs(cover);
    }
  }
  return image;
}
