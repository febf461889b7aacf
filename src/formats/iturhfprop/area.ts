import type { LatLon } from '../../geo/sphere';
import type { JobEntries, JobEntry, NumberLimits } from './entries';

export const LATITUDE: NumberLimits = { min: -90, max: 90, unit: 'degrees' };
export const LONGITUDE: NumberLimits = { min: -180, max: 180, unit: 'degrees' };
const INCREMENT: NumberLimits = { min: 0.0001, max: 360, unit: 'degrees' };
/** What the ITU's program prints for an increment that is not given: one radian. */
const UNSET_INCREMENT_DEG = 57.29578;

/** Receivers from `from` on, every `stepDeg`, as far as `to`. */
export interface AreaAxis {
  from: number;
  to: number;
  stepDeg: number;
  count: number;
}

export interface ReceiverArea {
  lat: AreaAxis;
  lon: AreaAxis;
}

/** The keys that can give each side. Four corners and two say the same, so those given must agree. */
const SIDES = {
  lat: { from: ['LL.lat', 'LR.lat', 'SE.lat'], to: ['UL.lat', 'UR.lat', 'NW.lat'], limits: LATITUDE, step: 'latinc' },
  lon: { from: ['LL.lng', 'UL.lng', 'NW.lng'], to: ['LR.lng', 'UR.lng', 'SE.lng'], limits: LONGITUDE, step: 'lnginc' },
};

function readSide(
  entries: JobEntries,
  keys: readonly string[],
  limits: NumberLimits,
): { entry: JobEntry; value: number } {
  const given = keys.flatMap((key) => entries.find(key) ?? []);
  const entry = given[0] ?? entries.required(keys[2]);
  const value = entry.number(limits);
  const other = given.find((each) => each.number(limits) !== value);
  if (other) throw other.error(`must equal ${entry.key}, ${value}, for the area to be a box (got ${other.text})`);
  return { entry, value };
}

function readAxis(entries: JobEntries, name: keyof ReceiverArea, point: LatLon | undefined): AreaAxis {
  const { limits, step, ...keys } = SIDES[name];
  const stepDeg = entries.find(step)?.number(INCREMENT) ?? UNSET_INCREMENT_DEG;
  if (point) return { from: point[name], to: point[name], stepDeg, count: 1 };
  const from = readSide(entries, keys.from, limits);
  const to = readSide(entries, keys.to, limits);
  if (to.value < from.value) {
    const hint = name === 'lon' ? '; an area across 180° takes two jobs' : '';
    throw to.entry.error(`must not be below ${from.entry.key}, ${from.value} (got ${to.value})${hint}`);
  }
  if (to.value > from.value) entries.required(step);
  return { from: from.value, to: to.value, stepDeg, count: Math.floor((to.value - from.value) / stepDeg + 1e-8) + 1 };
}

export function hasCorners(entries: JobEntries): boolean {
  return Object.values(SIDES).some(({ from, to }) => [...from, ...to].some((key) => entries.find(key)));
}

/** A job without corners is for its receiver alone. */
export function readArea(entries: JobEntries, rx: LatLon): ReceiverArea {
  const point = hasCorners(entries) ? undefined : rx;
  return { lat: readAxis(entries, 'lat', point), lon: readAxis(entries, 'lon', point) };
}

export function axisValue({ from, to, stepDeg }: AreaAxis, index: number): number {
  return Math.min(from + index * stepDeg, to);
}
