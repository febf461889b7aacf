import { expect, test } from 'vitest';
import { fillPath } from '../../../src/formats/image/fill-path';
import { bundledFont, missingCharacters } from '../../../src/formats/image/font';
import { exportMap } from '../../../src/jobs/export/map-formats';
import { HF_LAYERS } from '../../../src/layers/hf';
import { LAYERS } from '../../../src/layers/terrestrial';
import { coneMap } from '../../support/maps';

const inkedPixels = ({ data }) => data.reduce((sum, byte) => sum + byte, 0) / 255;
const polygon = (...points) => points.map(([x, y], i) => ({ type: i === 0 ? 'M' : 'L', x, y }));
const corners = (left, top, side) => [
  [left, top],
  [left + side, top],
  [left + side, top + side],
  [left, top + side],
];

test('a filled outline inks its own area, with holes left open and overlaps counted once', () => {
  const area = (...contours) => inkedPixels(fillPath(contours.flat(), 20, 20));
  const square = polygon(...corners(2, 2, 10));
  expect(area(polygon(...corners(2.3, 2.25, 10.5)))).toBeCloseTo(10.5 ** 2, 1);
  expect(area(square, polygon(...corners(4, 4, 3).reverse()))).toBe(100 - 9);
  expect(area(square, polygon(...corners(7, 7, 10)))).toBe(200 - 25);
  // A parabola encloses two thirds of its box, and six chords along it 35/36 of that.
  const arch = [...polygon([1, 19]), { type: 'Q', x1: 10, y1: -17, x: 19, y: 19 }];
  expect(area(arch)).toBeCloseTo((2 / 3) * 18 * 18 * (35 / 36), 0);
});

test('accented, Greek and Cyrillic letters and the signs of units each have a shape of their own', () => {
  const characters = [...'eéěęệüłßøΩλάЖяқ°µ−×₀0東'];
  const shapes = characters.map((character) => bundledFont().draw(character, 24));
  for (const shape of shapes) expect(inkedPixels(shape)).toBeGreaterThan(10);
  expect(new Set(shapes.map(({ data }) => data.join())).size).toBe(characters.length);
  expect(missingCharacters(characters.join(' '))).toEqual(['東']);
  expect(bundledFont().draw('e\u0301', 24)).toEqual(shapes[1]);
});

test('the font has every character of the layers’ names and units', () => {
  const layers = [...Object.values(LAYERS), ...Object.values(HF_LAYERS)];
  expect(missingCharacters(layers.map(({ name, scale }) => `${name} ${scale?.unit}`).join(' '))).toEqual([]);
});

test.each(['a.png', 'a.kmz', 'a.zip'])(
  '%s warns of characters that it cannot draw, unless a fallback font can',
  async (name) => {
    const [notices, drawn] = [[], []];
    const onNotice = ({ text }) => notices.push(text);
    const draw = (text) => drawn.push(text) && { width: 0, height: 0, data: [] };
    const map = coneMap({ title: 'Mast 東京', columns: 5, rows: 5 });
    await exportMap(name, map, { onNotice, fallbackFont: { measure: () => 50, draw } });
    expect([notices, drawn]).toEqual([[], ['Mast 東京']]);
    await exportMap(name, map, { onNotice });
    expect(notices).toEqual([expect.stringContaining('as boxes: 東 京')]);
  },
);
