import { clamp, mix } from '../../core/math';
import { ACCENTS, BASELINE, GLYPHS, UNITS_PER_EM } from './glyphs';
import { createImage, type Font, type RgbaImage } from './image';

type Point = [x: number, y: number];

const LETTER_GAP = 2.3;
const SPACE = 3;
const STROKE_WIDTH = 1.2;
const CAPITAL_RISE = 3;
const STEPS_PER_BEND = 6;
const UNKNOWN_GLYPH = '030c5c5303';

function between(from: Point, to: Point, weight: number): Point {
  return [mix(from[0], to[0], weight), mix(from[1], to[1], weight)];
}

/** A quadratic B-spline: it joins the first and last points, and touches the middle of each inner edge. */
function curveAlong(points: readonly Point[]): Point[] {
  return points.slice(1, -1).flatMap((pull, i) => {
    const from = i === 0 ? points[0] : between(points[i], pull, 0.5);
    const to = i === points.length - 3 ? points[i + 2] : between(pull, points[i + 2], 0.5);
    return Array.from({ length: STEPS_PER_BEND + 1 }, (_, step) => {
      const weight = step / STEPS_PER_BEND;
      return between(between(from, pull, weight), between(pull, to, weight), weight);
    });
  });
}

function strokesOf(glyph: string, [left, rise]: Point): Point[][] {
  return glyph.split(' ').map((stroke) => {
    const points = (stroke.match(/\w\w/g) ?? []).map(
      ([x, y]): Point => [left + Number.parseInt(x, 16), rise + Number.parseInt(y, 16)],
    );
    return stroke.startsWith('~') ? curveAlong(points) : points;
  });
}

/** The strokes of a line of text and its width, in the glyphs' units. */
function layOut(text: string): { strokes: Point[][]; width: number } {
  const plain = text.replace(/[−–—]/g, '-').replace(/[‘’′]/g, "'").replace(/[“”″]/g, '"').replaceAll('μ', 'µ');
  const strokes: Point[][] = [];
  let left = LETTER_GAP / 2;
  for (const [, letter, marks] of plain.normalize('NFD').matchAll(/(\P{M})(\p{M}*)/gu)) {
    const isSpace = /\s/.test(letter);
    const glyph = letter === 'i' && marks ? '0a03' : (GLYPHS[letter] ?? UNKNOWN_GLYPH);
    const own = isSpace ? [] : strokesOf(glyph, [left, 0]);
    const right = isSpace ? left + SPACE - LETTER_GAP / 2 : Math.max(...own.flat().map(([x]) => x));
    strokes.push(...own);
    for (const mark of marks) {
      const rise = /\p{Lu}/u.test(letter) && mark !== '\u0327' ? CAPITAL_RISE : 0;
      if (ACCENTS[mark]) strokes.push(...strokesOf(ACCENTS[mark], [(left + right - 5) / 2, rise]));
    }
    left = right + LETTER_GAP;
  }
  return { strokes, width: left - LETTER_GAP / 2 };
}

/** Inks each pixel by its distance from the line, which smooths the edges and rounds the ends. */
function drawLine({ data, width, height }: RgbaImage, [x0, y0]: Point, [x1, y1]: Point, radius: number): void {
  const lengthSquared = (x1 - x0) ** 2 + (y1 - y0) ** 2 || 1;
  const reach = radius + 1;
  const [left, right] = [Math.max(Math.min(x0, x1) - reach, 0), Math.min(Math.max(x0, x1) + reach, width)];
  const [top, bottom] = [Math.max(Math.min(y0, y1) - reach, 0), Math.min(Math.max(y0, y1) + reach, height)];
  for (let y = Math.floor(top); y < bottom; y++) {
    for (let x = Math.floor(left); x < right; x++) {
      const along = clamp(((x + 0.5 - x0) * (x1 - x0) + (y + 0.5 - y0) * (y1 - y0)) / lengthSquared, 0, 1);
      const distance = Math.hypot(x + 0.5 - mix(x0, x1, along), y + 0.5 - mix(y0, y1, along));
      const at = 4 * (y * width + x) + 3;
      data[at] = Math.max(data[at], 255 * (radius + 0.5 - distance));
    }
  }
}

/** Needs neither a canvas nor a font. A letter outside the Latin alphabet shows as a box. */
export const STROKE_LETTERING: Font = {
  measure: (text, sizePx) => (layOut(text).width * sizePx) / UNITS_PER_EM,
  draw(text, sizePx): RgbaImage {
    const scale = sizePx / UNITS_PER_EM;
    const { strokes, width } = layOut(text);
    const image = createImage(Math.ceil(width * scale) + 1, Math.ceil(1.3 * sizePx));
    for (const stroke of strokes) {
      const points = stroke.map(([x, y]): Point => [x * scale, sizePx - 0.5 - (y - BASELINE) * scale]);
      for (let i = 1; i < points.length; i++) drawLine(image, points[i - 1], points[i], (STROKE_WIDTH * scale) / 2);
    }
    return image;
  },
};
