import { LAYER_E } from '../mode-code';

// What each stage of the model finds. A `Circuit` holds one of each, and the stages fill them again for every path.

/** The highest frequency that one layer carries over the path, and the ray that carries it. */
export class LayerMuf {
  mufMHz = 0;
  fotMHz = 0;
  hpfMHz = 0;
  /** Standard deviations of the daily MUF below and above its median. */
  lowerSigmaMHz = 0;
  upperSigmaMHz = 0;
  hops = 0;
  elevationDeg = 0;
  virtualHeightKm = 0;
  trueHeightKm = 0;
  verticalMHz = 0;
}

/** The losses that belong to the path and hour, whatever the frequency and mode. */
export class PathLossTerms {
  /** Averaged over the profiles. */
  absorptionIndex = 0;
  /** E modes gain `eOffsetDb + eSlopeDb · ln(fv / foE)` over the absorption of F modes, from this ratio up. */
  eOffsetDb = 0;
  eSlopeDb = 0;
  minERatio = 0;
  /** The excess system loss, mostly auroral, and the signal's decile deviations. */
  excessDb = 0;
  lowerDecileDb = 0;
  upperDecileDb = 0;
  /** Standard errors of predicting the loss and its two deciles. */
  errorDb = 0;
  lowerErrorDb = 0;
  upperErrorDb = 0;
  /** Fraction of the control points that are over land. */
  landFraction = 0;
}

/** One hop of a ray. */
export class ObliqueRay {
  layer = LAYER_E;
  elevationDeg = 0;
  cosElevation = 0;
  trueHeightKm = 0;
  virtualHeightKm = 0;
  /** The frequency that a vertical wave needs to turn at the same height. */
  verticalMHz = 0;
  /** The deviative loss factor, in dB for a vertical ray. */
  deviation = 0;
  groundKm = 0;
}

export const MAX_RAYS = 45;

/** Where the rays of one frequency come down, in order of elevation. */
export class Reflectrix {
  readonly rays = Array.from({ length: MAX_RAYS }, () => new ObliqueRay());
  count = 0;
  /** The shortest hop. */
  skipKm = 0;
  /** The longest hop above the minimum elevation; not positive when there is none. */
  longestKm = 0;
  frequencyMHz = 0;
  minElevationDeg = 0;
}

/** A low and a high ray in each of three layers. */
export const MAX_HOP_RAYS = 6;

/** The rays that span the path in one number of hops. */
export class HopRays {
  readonly rays = Array.from({ length: MAX_HOP_RAYS }, () => new ObliqueRay());
  count = 0;
  hops = 0;
  halfArc = 0;
  sinHalfArc = 0;
  cosHalfArc = 0;
}

/** How the long model's signal enters or leaves the ionosphere. */
export class PathEnd {
  readonly reflectrix = new Reflectrix();
  ray = this.reflectrix.rays[0];
  bearingDeg = 0;
  /** Over-the-MUF loss of a vertical hop. */
  overMufDb = 0;
  /** Of the ray that was evaluated last. */
  gainDbi = 0;
  hopLossDb = 0;
}

/** One way for the signal to arrive. The long model has one, with a layer and an elevation at each end. */
export class VoacapMode {
  hops = 0;
  layer = LAYER_E;
  rxLayer = LAYER_E;
  elevationDeg = 0;
  rxElevationDeg = 0;
  virtualHeightKm = 0;
  trueHeightKm = 0;
  delayMs = 0;
  freeSpaceLossDb = 0;
  absorptionPerHopDb = 0;
  deviativeLossPerHopDb = 0;
  groundLossPerBounceDb = 0;
  txGainDbi = 0;
  rxGainDbi = 0;
  /** From the transmitter's output to the receiver's input. */
  lossDb = 0;
  /** Fraction of days on which the frequency is below this mode's MUF. */
  mufDay = 0;
  lowerDecileDb = 0;
  upperDecileDb = 0;
  reliability = 0;
}

/** Six rays for each of three numbers of hops, and two of sporadic E. */
export const MAX_MODES = 20;

export class ModeList {
  readonly all = Array.from({ length: MAX_MODES }, () => new VoacapMode());
  count = 0;
}

/** What the receiver gets on one frequency, from all modes together. */
export class SignalStatistics {
  /** The most reliable mode. It has 0 hops where there is none. */
  mode = new VoacapMode();
  fieldStrengthDbuVm = 0;
  receivedPowerDbw = 0;
  snrDbHz = 0;
  signalLowerDecileDb = 0;
  signalUpperDecileDb = 0;
  snrLowerDecileDb = 0;
  snrUpperDecileDb = 0;
  reliability = 0;
  /** What the SNR lacks for the required reliability. */
  requiredPowerGainDb = 0;
  multipathProbability = 0;
  serviceProbability = 0;
}
