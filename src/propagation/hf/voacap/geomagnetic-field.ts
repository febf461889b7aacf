import { clamp, DEGREES_PER_RADIAN, RADIANS_PER_DEGREE } from '../../../core/math';
import { FIELD_COSINE_TERMS, FIELD_DEGREE, FIELD_SINE_TERMS } from '../magnetic-field';
import type { ControlPoint } from './layers';
import type { UnitVector } from './path';

const ORDERS = FIELD_DEGREE + 1;
/** The field's reference radius over that of 300 km up, where VOACAP reads it. */
const RADIUS_RATIO = 6371.2 / 6671.2;
const POLE_LAT = 79.5 * RADIANS_PER_DEGREE;
const POLE_LON = -69 * RADIANS_PER_DEGREE;

/** Unit vector to VOACAP's geomagnetic pole. */
export const POLE = Float64Array.of(
  Math.cos(POLE_LAT) * Math.cos(POLE_LON),
  Math.cos(POLE_LAT) * Math.sin(POLE_LON),
  Math.sin(POLE_LAT),
);

function fieldTerms(): Float64Array {
  const terms: number[] = [];
  for (let order = 0; order < ORDERS; order++) {
    for (let degree = order; degree < ORDERS; degree++) {
      const fall = RADIUS_RATIO ** (degree + 2);
      const recursion = (degree * degree - order * order) / (4 * degree * degree - 1);
      const i = order * ORDERS + degree;
      terms.push(fall * FIELD_COSINE_TERMS[i], fall * FIELD_SINE_TERMS[i], recursion);
    }
  }
  return Float64Array.from(terms);
}

/** By order, then degree: the two coefficients at 300 km, and the factor of the Legendre recursion. */
export const FIELD_TERMS = fieldTerms();

/** Sets a point's gyrofrequency, dip and geomagnetic latitude. VOACAP's MAGVAR, MAGFIN and GEOM. */
export function findGeomagneticField(point: ControlPoint, { x, y, z, cosLat }: UnitVector): void {
  let down = 0;
  let north = 0;
  let east = 0;
  let cosine = 1;
  let sine = 0;
  let diagonal = 1;
  for (let order = 0, i = 0; order < ORDERS; order++) {
    let value = diagonal;
    let slope = (order * z * diagonal) / cosLat;
    let lastValue = 0;
    let lastSlope = 0;
    let turning = 0;
    for (let degree = order; degree < ORDERS; degree++, i += 3) {
      const wave = FIELD_TERMS[i] * cosine + FIELD_TERMS[i + 1] * sine;
      down += (degree + 1) * value * wave;
      north += slope * wave;
      turning += value * (FIELD_TERMS[i + 1] * cosine - FIELD_TERMS[i] * sine);
      const nextValue = z * value - FIELD_TERMS[i + 2] * lastValue;
      const nextSlope = z * slope - cosLat * value - FIELD_TERMS[i + 2] * lastSlope;
      lastValue = value;
      lastSlope = slope;
      value = nextValue;
      slope = nextSlope;
    }
    east += (order * turning) / cosLat;
    diagonal *= cosLat;
    const nextCosine = (cosine * x - sine * y) / cosLat;
    sine = (cosine * y + sine * x) / cosLat;
    cosine = nextCosine;
  }
  const levelSquared = north * north + east * east;
  point.gyrofrequencyMHz = 2.8 * Math.sqrt(levelSquared + down * down);
  point.dipDeg = Math.atan(down / Math.sqrt(levelSquared)) * DEGREES_PER_RADIAN;
  const sinGeomagnetic = x * POLE[0] + y * POLE[1] + z * POLE[2];
  point.geomagneticLatDeg = Math.asin(clamp(sinGeomagnetic, -1, 1)) * DEGREES_PER_RADIAN;
}
