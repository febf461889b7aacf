import type { DataLoader } from '../../core/data';
import { InputError } from '../../core/errors';

/** The float32 blocks of a month's file, in order: shape (last index fastest), then the range of a valid entry. */
const BLOCKS = {
  /** Du, Dl, σDu, σDl, σFam; time block (+6 south); polynomial in log f, highest power first. */
  noiseDeciles: [[5, 12, 5], -10, 20],
  /** Time block (+6 south); two polynomials that carry the noise from 1 MHz to other frequencies. */
  noiseSpectra: [[12, 2, 7], -25, 30],
  excessLoss: [[6, 16, 9], 4, 45],
  /** Noise at 1 MHz: time block; 15 longitude terms and a constant; latitude term. */
  noiseMaps: [[6, 16, 29], -20, 50],
  noiseMapTrends: [[6, 2], -5, 45],
  /** Like every map of the ionosphere: low or high solar activity; term in space; term in time. */
  m3000: [[2, 49, 9], -6, 7],
  foF1Constants: [[3], -3, 4],
  foF1Slopes: [[3], -0.1, 0.1],
  f1ZenithConstants: [[2], -60, 100],
  f1ZenithSlopes: [[2], -0.3, 0.1],
  landMap: [[16, 29], -3, 1],
  /** For `landMap`, then for the two of `thicknessMaps`. */
  mapTrends: [[3, 2], -0.1, 1.5],
  /** Hour 0, 4 … 20; R12 below 50, to 100, above (+3 south); upper deciles at 80°, 70° … 10°, then the lower. */
  mufDeciles: [[6, 6, 16], 0.55, 1.5],
  predictionErrors: [[6, 4, 9], 0.5, 10],
  sporadicEMedian: [[2, 61, 7], -5200, 5200],
  /** Ratio of the F2 layer's peak height to its semi-thickness. */
  thicknessMaps: [[2, 16, 29], -2, 4],
  sporadicEUpper: [[2, 55, 5], -2800, 2800],
  sporadicELower: [[2, 55, 5], -4200, 4200],
  foE: [[2, 22, 9], -3, 3],
  foF2Ccir: [[2, 76, 13], -900, 900],
  foF2Ursi: [[2, 76, 13], -900, 900],
} as const satisfies Record<string, readonly [readonly number[], number, number]>;

/** Rows of `termLimits`. */
export const MAP_ROWS = { foF2: 3, m3000: 4 };
export const LIMITS_PER_MAP = 10;
const LIMITS = 6 * LIMITS_PER_MAP;
const MAX_TERMS = 76;

/** The numerical maps and tables of one month, as data/SOURCES.md lists them. */
export type HfCoefficients = Readonly<Record<keyof typeof BLOCKS, Float32Array>> & {
  /** 1 to 12. */
  readonly month: number;
  /** For each of six maps: the last spatial term of longitude orders 0 to 8, then the number of time harmonics. */
  readonly termLimits: Int32Array;
};

const elementCount = (shape: readonly number[]): number => shape.reduce((product, length) => product * length);
const FILE_BYTES = 4 * Object.values(BLOCKS).reduce((sum, [shape]) => sum + elementCount(shape), LIMITS);

function monthFile(month: number): string {
  return `hf/month-${String(month).padStart(2, '0')}.bin`;
}

/** Splits a month's file into its blocks. One misplaced digit would hide in a rare hour, so every entry is checked. */
export function readHfCoefficients(bytes: Uint8Array, month: number): HfCoefficients {
  const damaged = (cause: string): InputError => new InputError(`data/${monthFile(month)} is damaged: ${cause}`);
  if (bytes.length !== FILE_BYTES) throw damaged(`it holds ${bytes.length} bytes, not ${FILE_BYTES}`);
  const { buffer } = new Uint8Array(bytes);
  const checked = <Values extends Float32Array | Int32Array>(name: string, values: Values, range: number[]): Values => {
    const bad = values.findIndex((value) => !(value >= range[0] && value <= range[1]));
    if (bad >= 0) throw damaged(`${name}[${bad}] is ${values[bad]}, outside ${range.join(' to ')}`);
    return values;
  };
  let start = LIMITS;
  const blocks = Object.entries(BLOCKS).map(([name, [shape, ...range]]) => {
    const values = new Float32Array(buffer, 4 * start, elementCount(shape));
    start += values.length;
    return [name, checked(name, values, range)];
  });
  const termLimits = checked('termLimits', new Int32Array(buffer, 0, LIMITS), [0, MAX_TERMS - 1]);
  return { month, termLimits, ...Object.fromEntries(blocks) };
}

const loaded = new WeakMap<DataLoader, Map<number, Promise<HfCoefficients>>>();

/** The coefficients of a month, 1 to 12. Each is read once, and every caller gets the same object. */
export function loadHfCoefficients(loadData: DataLoader, month: number): Promise<HfCoefficients> {
  const months = loaded.get(loadData) ?? new Map<number, Promise<HfCoefficients>>();
  loaded.set(loadData, months);
  let coefficients = months.get(month);
  if (!coefficients) {
    coefficients = loadData(monthFile(month)).then((bytes) => readHfCoefficients(bytes, month));
    months.set(month, coefficients);
    // The caller sees the failure; a later one may find the network back.
    coefficients.catch(() => months.delete(month));
  }
  return coefficients;
}
