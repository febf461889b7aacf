import { RADIANS_PER_DEGREE } from '../../core/math';
import { EARTH_RADIUS_KM } from './great-circle';

export const FIELD_DEGREE = 6;
const ORDERS = FIELD_DEGREE + 1;
const GYRO_MHZ_PER_GAUSS = 2.8;

/** The field of epoch 1960 to which the CCIR maps are tied (ITU-R P.1239 §2): gauss, by order, then degree. */
// biome-ignore format: a table
export const FIELD_COSINE_TERMS = Float64Array.of(
  0, 0.304112,  0.024035, -0.031518, -0.041794,  0.016256, -0.019523,
  0, 0.021474, -0.051253,  0.06213,  -0.045298, -0.034407, -0.004853,
  0, 0,        -0.013381, -0.024898, -0.021795, -0.019447,  0.003212,
  0, 0,         0,        -0.006496,  0.007008, -0.000608,  0.021413,
  0, 0,         0,         0,        -0.002044,  0.002775,  0.001051,
  0, 0,         0,         0,         0,         0.000697,  0.000227,
  0, 0,         0,         0,         0,         0,         0.001115,
);
// biome-ignore format: a table
export const FIELD_SINE_TERMS = Float64Array.of(
  0,  0,         0,         0,         0,         0,         0,
  0, -0.057989,  0.033124,  0.01487,  -0.011825, -0.000796, -0.005758,
  0,  0,        -0.001579, -0.004075,  0.010006, -0.002,    -0.008735,
  0,  0,         0,         0.00021,   0.00043,   0.004597, -0.003406,
  0,  0,         0,         0,         0.001385,  0.002421, -0.000118,
  0,  0,         0,         0,         0,        -0.001218, -0.001116,
  0,  0,         0,         0,         0,         0,        -0.000325,
);

/** Cosine and sine coefficients of the down, north and east components. */
const PARTS = 6;

/** The geomagnetic field along one parallel at one height, where it is a short Fourier series in longitude. */
export class MagneticParallel {
  /** These three are set by `moveTo`. The dip is in radians, and positive where the field points down. */
  dip = Number.NaN;
  gyroMHz = Number.NaN;
  /** The gyrofrequency about the vertical part of the field, with the sign of the dip. */
  verticalGyroMHz = Number.NaN;
  private readonly series = new Float64Array(PARTS * ORDERS);

  constructor(lat: number, heightKm: number) {
    const sinLat = Math.sin(lat * RADIANS_PER_DEGREE);
    const cosLat = Math.cos(lat * RADIANS_PER_DEGREE);
    const { series } = this;
    for (let order = 0; order < ORDERS; order++) {
      // Gauss-normalised Legendre functions and their slopes in colatitude, upward from degree = order.
      let value = cosLat ** order;
      let slope = order * sinLat * cosLat ** Math.max(order - 1, 0);
      let lastValue = 0;
      let lastSlope = 0;
      for (let degree = order; degree < ORDERS; degree++) {
        const fall = (EARTH_RADIUS_KM / (EARTH_RADIUS_KM + heightKm)) ** (degree + 2);
        const g = fall * FIELD_COSINE_TERMS[order * ORDERS + degree];
        const h = fall * FIELD_SINE_TERMS[order * ORDERS + degree];
        series[PARTS * order] += (degree + 1) * value * g;
        series[PARTS * order + 1] += (degree + 1) * value * h;
        series[PARTS * order + 2] -= slope * g;
        series[PARTS * order + 3] -= slope * h;
        series[PARTS * order + 4] -= (order * value * h) / cosLat;
        series[PARTS * order + 5] += (order * value * g) / cosLat;
        const recursion = (degree * degree - order * order) / (4 * degree * degree - 1);
        const nextValue = sinLat * value - recursion * lastValue;
        const nextSlope = sinLat * slope - cosLat * value - recursion * lastSlope;
        lastValue = value;
        lastSlope = slope;
        value = nextValue;
        slope = nextSlope;
      }
    }
  }

  moveTo(cosLon: number, sinLon: number): void {
    const { series } = this;
    let down = 0;
    let north = 0;
    let east = 0;
    let cos = 1;
    let sin = 0;
    for (let i = 0; i < series.length; i += PARTS) {
      down += series[i] * cos + series[i + 1] * sin;
      north += series[i + 2] * cos + series[i + 3] * sin;
      east += series[i + 4] * cos + series[i + 5] * sin;
      const nextCos = cos * cosLon - sin * sinLon;
      sin = sin * cosLon + cos * sinLon;
      cos = nextCos;
    }
    const levelSquared = north * north + east * east;
    this.dip = Math.atan(down / Math.sqrt(levelSquared));
    this.gyroMHz = GYRO_MHZ_PER_GAUSS * Math.sqrt(levelSquared + down * down);
    this.verticalGyroMHz = GYRO_MHZ_PER_GAUSS * down;
  }
}

/** The field at one place. */
export function magneticField(lat: number, lon: number, heightKm: number): MagneticParallel {
  const field = new MagneticParallel(lat, heightKm);
  field.moveTo(Math.cos(lon * RADIANS_PER_DEGREE), Math.sin(lon * RADIANS_PER_DEGREE));
  return field;
}

const POLE_LAT = 78.5 * RADIANS_PER_DEGREE;
const POLE_LON = -68.2 * RADIANS_PER_DEGREE;

/** Unit vector to the north pole of the centred dipole. Its product with a place is the sine of geomagnetic latitude. */
export const GEOMAGNETIC_POLE = {
  x: Math.cos(POLE_LAT) * Math.cos(POLE_LON),
  y: Math.cos(POLE_LAT) * Math.sin(POLE_LON),
  z: Math.sin(POLE_LAT),
};
