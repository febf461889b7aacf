import { expect, test } from 'vitest';
import { EARTH_RADIUS_M } from '../../../../src/geo/sphere';
import { fitHop, traceRay } from '../../../../src/propagation/hf/ray-paths';

const R = EARTH_RADIUS_M / 1000;
const RADIANS = Math.PI / 180;
const [CRITICAL_MHZ, PEAK, BASE] = [8, R + 300, R + 200];

/** Croft and Hoogasian's quasi-parabolic layer, through which rays are known in closed form. */
const heightsKm = Array.from({ length: 201 }, (_, i) => 200 + i);
const LAYER = {
  heightsKm,
  plasmaMHz: heightsKm.map((h) => CRITICAL_MHZ * Math.sqrt(1 - (((R + h - PEAK) / 100) * (BASE / (R + h))) ** 2)),
};

function exactHop(frequencyMHz, elevationDeg) {
  const k = ((CRITICAL_MHZ * BASE) / (frequencyMHz * 100)) ** 2;
  const invariant = R * Math.cos(elevationDeg * RADIANS);
  const [a, b, c] = [1 - (CRITICAL_MHZ / frequencyMHz) ** 2 + k, -2 * PEAK * k, k * PEAK ** 2 - invariant ** 2];
  const entry = Math.acos(invariant / BASE);
  const inner = 4 * c * (Math.sin(entry) + Math.sqrt(c) / BASE + b / (2 * Math.sqrt(c))) ** 2;
  const arc = entry - elevationDeg * RADIANS - (invariant / (2 * Math.sqrt(c))) * Math.log((b * b - 4 * a * c) / inner);
  return { groundKm: 2 * R * arc, apexKm: (-b - Math.sqrt(b * b - 4 * a * c)) / (2 * a) - R };
}

const apexOf = (ray) => Math.max(...ray.map(([, heightKm]) => heightKm));

test.each([
  [14, 5],
  [14, 25],
  [21, 10],
  [7, 70],
])('a ray of %d MHz at %d° lands where the closed form says', (frequencyMHz, elevationDeg) => {
  const ray = traceRay(LAYER, frequencyMHz, elevationDeg);
  const { groundKm, apexKm } = exactHop(frequencyMHz, elevationDeg);
  expect(ray.at(-1)[1]).toBe(0);
  expect(ray.at(-1)[0] / groundKm).toBeCloseTo(1, 2);
  expect(apexOf(ray)).toBeCloseTo(apexKm, 0);
});

test('above the critical frequency a steep ray escapes', () => {
  expect(traceRay(LAYER, 8.5, 80).at(-1)[1]).toBe(400);
});

test('a fitted hop is the traced one, where that exists', () => {
  const { groundKm, apexKm } = exactHop(14, 20);
  const groundAt = (ray, heightKm) => ray.find((point) => point[1] > heightKm);
  const [ground, height] = groundAt(fitHop(LAYER, 20, apexKm, groundKm), 150);
  const straightKm = R * (Math.acos((R * Math.cos(20 * RADIANS)) / (R + height)) - 20 * RADIANS);
  expect(ground / straightKm).toBeCloseTo(1, 2);
});

test.each([0, 3, 45, 90])('a fitted hop at %d° reaches its apex and its end, even above the layer', (elevationDeg) => {
  for (const apexKm of [110, 280, 350]) {
    const ray = fitHop(LAYER, elevationDeg, apexKm, 1500);
    expect(ray.flat().every(Number.isFinite)).toBe(true);
    expect(apexOf(ray)).toBeCloseTo(apexKm, 3);
    expect(ray.at(-1)[0]).toBeCloseTo(1500, 6);
  }
});
