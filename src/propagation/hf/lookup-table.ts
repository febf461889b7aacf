/**
 * A smooth function of one number, tabulated once and read by linear interpolation.
 * On the CPU that is several times quicker than a logarithm or an arc tangent; the shaders use the formulas.
 */
export class LookupTable {
  // Only declared, so that each is assigned once and the compiler may treat it as a constant.
  declare private readonly values: Float64Array;
  declare private readonly from: number;
  declare private readonly stepsPerUnit: number;

  constructor(formula: (x: number) => number, from: number, to: number, steps: number) {
    // The spare entry lets `to` itself, and what rounds just past it, be read like any other value.
    const values = new Float64Array(steps + 2);
    for (let i = 0; i <= steps; i++) values[i] = formula(from + ((to - from) * i) / steps);
    values[steps + 1] = values[steps];
    this.values = values;
    this.from = from;
    this.stepsPerUnit = steps / (to - from);
  }

  /** `x` must lie in the tabulated range. */
  at(x: number): number {
    const position = (x - this.from) * this.stepsPerUnit;
    const i = position | 0;
    const below = this.values[i];
    return below + (this.values[i + 1] - below) * (position - i);
  }
}

// biome-ignore-start lint/complexity/useMathMinMax: speed
/** For hot loops: `Math.min` and `Math.max` cost several times more, for their care of NaN and of −0. */
export const fastMin = (value: number, limit: number): number => (value < limit ? value : limit);
export const fastMax = (value: number, limit: number): number => (value > limit ? value : limit);
// biome-ignore-end lint/complexity/useMathMinMax: speed
