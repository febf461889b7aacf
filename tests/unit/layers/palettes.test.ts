import { expect, test } from 'vitest';
import { categoryColour, paletteRamp, parseColour } from '../../../src/layers/colours';
import { initialLegend } from '../../../src/layers/terrestrial-legend';

/** What dichromats see of linear RGB: Machado, Oliveira and Fernandes (2009), at full severity. */
const VISION = {
  protanopia: [0.152286, 1.052583, -0.204868, 0.114503, 0.786281, 0.099216, -0.003882, -0.048116, 1.051998],
  deuteranopia: [0.367322, 0.860646, -0.227968, 0.280085, 0.672501, 0.047413, -0.01182, 0.04294, 0.968881],
  tritanopia: [1.255528, -0.076749, -0.178779, -0.078411, 0.930809, 0.147602, 0.004733, 0.691367, 0.3039],
};
/** Linear sRGB to XYZ, over the D65 white. */
const TO_XYZ = [0.4339, 0.3762, 0.1899, 0.2126, 0.7152, 0.0722, 0.0177, 0.1095, 0.8728];

const times = (matrix, [a, b, c]) =>
  [0, 3, 6].map((row) => matrix[row] * a + matrix[row + 1] * b + matrix[row + 2] * c);

function seenLab(matrix, rgb) {
  const linear = [...rgb].map((byte) => (byte <= 10 ? byte / 3294.6 : ((byte / 255 + 0.055) / 1.055) ** 2.4));
  const seen = times(matrix, linear).map((value) => Math.min(Math.max(value, 0), 1));
  const [x, y, z] = times(TO_XYZ, seen).map((t) => (t > 0.008856 ? Math.cbrt(t) : 7.787 * t + 16 / 116));
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

const apart = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));

test.each(Object.entries(VISION))('with %s the scales stay in order and the classes apart', (_, matrix) => {
  const steps = (palette) =>
    [0, 1, 2, 3, 4, 5, 6, 7].map((i) => seenLab(matrix, paletteRamp({ palette }).subarray(4 * 36 * i, 4 * 36 * i + 3)));
  for (const palette of ['viridis', 'magma', 'plasma', 'grey']) {
    const lightness = steps(palette).map(([value]) => value);
    expect(lightness, palette).toEqual(lightness.toSorted((a, b) => a - b));
  }
  const why = initialLegend({ layer: 'why' }).categories.map(({ colour }) => colour);
  const sectors = [0, 1, 2, 3, 4, 5, 6].map(categoryColour);
  const sets = [why, sectors].map((colours) => colours.map((colour) => seenLab(matrix, parseColour(colour))));
  // Ten units of CIE76 is some four times the least difference that can be seen.
  for (const colours of [...sets, steps('diverging'), steps('terrain')]) {
    for (const [i, colour] of colours.entries()) {
      for (const [j, other] of colours.slice(0, i).entries())
        expect(apart(colour, other), `${i} and ${j}`).toBeGreaterThan(10);
    }
  }
});
