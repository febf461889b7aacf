import { ensureLength } from '../profile';

/** Least-squares lines through any run of even posts, in constant time from running sums. */
export class LineFit {
  private groundM: Float64Array = new Float64Array(0);
  /** Sums, up to and including each post, of the height and of the height times the post's number. */
  private sums: Float64Array = new Float64Array(0);
  private moments: Float64Array = new Float64Array(0);

  prepare(groundM: Float64Array, count: number): void {
    this.sums = ensureLength(this.sums, groundM.length);
    this.moments = ensureLength(this.moments, groundM.length);
    const { sums, moments } = this;
    let sum = 0;
    let moment = 0;
    for (let i = 0; i < count; i++) {
      sum += groundM[i];
      moment += i * groundM[i];
      sums[i] = sum;
      moments[i] = moment;
    }
    this.groundM = groundM;
  }

  /** The mean height of posts `first` to `last`. */
  meanM(first: number, last: number): number {
    return (this.sums[last] - this.sums[first] + this.groundM[first]) / (last - first + 1);
  }

  /** How far post `at` stands above the line through posts `first` to `last`, the two of which count half; or 0. */
  riseM(first: number, last: number, at: number): number {
    const { groundM, sums, moments } = this;
    const span = last - first;
    const middle = 0.5 * (first + last);
    const sum = sums[last] - sums[first];
    const moment = moments[last] - moments[first] - middle * sum - 0.25 * span * (groundM[first] + groundM[last]);
    const lineM =
      (sum + 0.5 * (groundM[first] - groundM[last]) + (12 * moment * (at - middle)) / (span * span + 2)) / span;
    return Math.max(groundM[at] - lineM, 0);
  }
}
