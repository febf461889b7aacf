import type { HourlyMap } from './ionosphere';

/** A sine series is stored as 16 rows of 29: a row for each harmonic of the first angle, and a last for none. */
export const SERIES_ROWS = 16;
export const SERIES_COLUMNS = 29;

const sines = new Float64Array(SERIES_COLUMNS);

/**
 * Σ (c₀ⱼ + Σ cᵢⱼ sin ia) sin jb over the first `rows` and `columns` harmonics, from the cosines of a and b in 0 to π.
 * VOACAP's NOISY.
 */
export function sineSeries(table: Float32Array, rows: number, columns: number, cosA: number, cosB: number): number {
  let last = 0;
  let sine = Math.sqrt(1 - cosB * cosB);
  let sum = 0;
  for (let j = 0; j < columns; j++) {
    sines[j] = sine;
    sum += sine * table[(SERIES_ROWS - 1) * SERIES_COLUMNS + j];
    sine = 2 * cosB * sine - last;
    last = sines[j];
  }
  // Five rows at a time: their sums do not wait for each other.
  last = 0;
  sine = Math.sqrt(1 - cosA * cosA);
  for (let start = 0; start < rows * SERIES_COLUMNS; start += 5 * SERIES_COLUMNS) {
    let row1 = 0;
    let row2 = 0;
    let row3 = 0;
    let row4 = 0;
    let row5 = 0;
    for (let j = 0; j < columns; j++) {
      const factor = sines[j];
      row1 += factor * table[start + j];
      row2 += factor * table[start + j + SERIES_COLUMNS];
      row3 += factor * table[start + j + 2 * SERIES_COLUMNS];
      row4 += factor * table[start + j + 3 * SERIES_COLUMNS];
      row5 += factor * table[start + j + 4 * SERIES_COLUMNS];
    }
    const second = 2 * cosA * sine - last;
    const third = 2 * cosA * second - sine;
    const fourth = 2 * cosA * third - second;
    last = 2 * cosA * fourth - third;
    sum += sine * row1 + second * row2 + third * row3 + fourth * row4 + last * row5;
    sine = 2 * cosA * last - fourth;
  }
  return sum;
}

/**
 * A CCIR numerical map (ITU-R P.1239 §2) at the place whose unit vector starts x, y. `sine` is that of the modified dip
 * or, for foE, of the latitude. cosᵐ(lat) e^(i m lon) is (x + iy)ᵐ, so no angle is needed. VOACAP's VERSY.
 */
export function mapValue({ limits, terms }: HourlyMap, sine: number, x: number, y: number): number {
  let sum = 0;
  for (let i = limits[0]; i >= 0; i--) sum = sum * sine + terms[i];
  let real = x;
  let imaginary = y;
  for (let order = 1; order < limits.length && limits[order] > limits[order - 1]; order++) {
    let cosinePart = 0;
    let sinePart = 0;
    for (let i = limits[order]; i > limits[order - 1]; i -= 2) {
      cosinePart = cosinePart * sine + terms[i - 1];
      sinePart = sinePart * sine + terms[i];
    }
    sum += cosinePart * real + sinePart * imaginary;
    const nextReal = real * x - imaginary * y;
    imaginary = real * y + imaginary * x;
    real = nextReal;
  }
  return sum;
}
