import { wrap } from '../../../core/math';
import { type Sun, subsolarPoint } from '../sun';
import { f2Series, MAX_EFFECTIVE_SSN } from './f2-maps';
import type { MonthData } from './month';

/** What the state of the ionosphere depends on. */
export interface IonosphereInputs {
  /** 1 to 12. */
  month: number;
  /** 0 to 23. */
  hourUtc: number;
  /** R12. */
  ssn: number;
  foF2OverrideMHz: number | null;
  /** Reproduces the errors of the ITU's program. docs/hf.md lists them, with the size of each. */
  referenceQuirks: boolean;
}

/** The same array for as long as month and sunspots stay, by which the lattice knows that its nodes still hold. */
let lastSeries: { key: string; values: Float32Array } | undefined;
const sunsByMonth: Float64Array[] = [];

/** The sun's unit vector at each UTC hour of a month: x, y, z. */
export function hourlySunVectors(month: number): Float64Array {
  sunsByMonth[month] ??= Float64Array.from(
    Array.from({ length: 24 }, (_, hour) => subsolarPoint(month, hour)).flatMap(({ x, y, z }) => [x, y, z]),
  );
  return sunsByMonth[month];
}

/** The UTC hour at which the sun is taken. With `referenceQuirks` it runs an hour behind, and so does local time. */
export function sunHourUtc(hourUtc: number, referenceQuirks: boolean): number {
  return wrap(referenceQuirks ? hourUtc - 1 : hourUtc, 24);
}

/** Local mean time, not wrapped into a day. With `referenceQuirks` it goes in whole hours, cut towards Greenwich. */
export function localMeanHour(clock: Pick<P533Ionosphere, 'sunHour' | 'referenceQuirks'>, lon: number): number {
  return clock.sunHour + (clock.referenceQuirks ? Math.trunc(lon / 15) : lon / 15);
}

/** The ionosphere and the sun at one hour of a month: all that the circuits of that hour have in common. */
export class P533Ionosphere {
  readonly month: number;
  readonly hourUtc: number;
  readonly ssn: number;
  readonly effectiveSsn: number;
  readonly referenceQuirks: boolean;
  readonly sunHour: number;
  readonly sun: Sun;
  /** The sun's drift in declination. */
  readonly sunLatDegPerHour: number;
  readonly hourlySun: Float64Array;
  readonly f2Series: Float32Array;

  constructor(
    readonly data: MonthData,
    { month, hourUtc, ssn, foF2OverrideMHz, referenceQuirks }: IonosphereInputs,
  ) {
    this.month = month;
    this.hourUtc = hourUtc;
    this.ssn = ssn;
    this.effectiveSsn = Math.min(ssn, MAX_EFFECTIVE_SSN);
    this.referenceQuirks = referenceQuirks;
    this.sunHour = sunHourUtc(hourUtc, referenceQuirks);
    this.sun = subsolarPoint(month, this.sunHour);
    this.sunLatDegPerHour = (subsolarPoint(month, 23).lat - subsolarPoint(month, 0).lat) / 23;
    this.hourlySun = hourlySunVectors(month);
    const key = `${month} ${this.effectiveSsn} ${foF2OverrideMHz}`;
    if (lastSeries?.key !== key)
      lastSeries = { key, values: f2Series(data.coefficients, this.effectiveSsn, foF2OverrideMHz) };
    this.f2Series = lastSeries.values;
  }
}
