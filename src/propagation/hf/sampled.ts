/**
 * A smooth function of one number, tabulated once and read by linear interpolation.
 * On the CPU that is several times quicker than a logarithm or an arc tangent; the shaders use the formulas.
 */
export class Sampled {
  private readonly values: Float64Array;
  private readonly stepsPerUnit: number;

  constructor(
    formula: (x: number) => number,
    private readonly from: number,
    to: number,
    steps: number,
  ) {
    this.stepsPerUnit = steps / (to - from);
    // The spare entry lets `to` itself, and what rounds just past it, be read like any other value.
    this.values = new Float64Array(steps + 2);
    for (let i = 0; i < steps + 2; i++) this.values[i] = formula(Math.min(from + i / this.stepsPerUnit, to));
  }

  /** `x` must lie in the tabulated range. */
  at(x: number): number {
    const position = (x - this.from) * this.stepsPerUnit;
    const i = position | 0;
    const below = this.values[i];
    return below + (this.values[i + 1] - below) * (position - i);
  }
}
