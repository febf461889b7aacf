import { ensureLength, type Profile, ZONE } from '../profile';

export const SEA_CHANNELS = 1;

/** The fraction ω of the path to each post that lies over sea. A zone ends halfway between two posts. */
export class SeaFraction {
  fractions: Float64Array = new Float64Array(0);

  prepare({ count, distanceM, zone }: Profile): void {
    this.fractions = ensureLength(this.fractions, distanceM.length);
    let seaM = 0;
    for (let i = 1; i < count; i++) {
      const ends = (zone[i - 1] === ZONE.sea ? 0.5 : 0) + (zone[i] === ZONE.sea ? 0.5 : 0);
      seaM += ends * (distanceM[i] - distanceM[i - 1]);
      this.fractions[i] = seaM > 0 ? seaM / distanceM[i] : 0;
    }
  }
}
