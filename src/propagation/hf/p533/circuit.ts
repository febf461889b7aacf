import { SpherePoint } from '../great-circle';
import { LAYER_E, LAYER_F2, modeCode } from '../mode-code';
import { P372Noise } from '../noise';
import type { P533Ionosphere } from './ionosphere';

/** Stands for a level where there is no signal, as in the ITU's program. */
export const NO_SIGNAL_DB = -307;
/** The short model holds up to the second, and the long one from the first; between them the two are blended. */
export const BLEND_FROM_KM = 7000;
export const BLEND_TO_KM = 9000;

/** Indices in `P533Circuit.points`, from the transmitter on: 1000 km along, mid-first hop, mid-path, and likewise back. */
export const NEAR_TX = 0;
export const FIRST_HOP = 1;
export const MID_PATH = 2;
export const LAST_HOP = 3;
export const NEAR_RX = 4;

/** `P533Circuit.modes` holds 1E to 3E, then 1F2 to 6F2. */
export const E_MODES = 3;
export const F2_MODES = 6;
export const MODE_COUNT = E_MODES + F2_MODES;

export const hopsOfMode = (index: number): number => (index < E_MODES ? index + 1 : index - E_MODES + 1);

/** The code of each of `P533Circuit.modes`. */
export const MODE_CODES = Array.from({ length: MODE_COUNT }, (_, index) =>
  modeCode(hopsOfMode(index), index < E_MODES ? LAYER_E : LAYER_F2),
);

export class P533ControlPoint extends SpherePoint {
  /** From the transmitter; negative where the path has no such point. */
  distanceKm = Number.NaN;
  sinGeomagneticLat = Number.NaN;
  foF2MHz = Number.NaN;
  m3000 = Number.NaN;
  foEMHz = Number.NaN;
  /** At 300 km. */
  gyroMHz = Number.NaN;
  /** At 100 km, about the vertical part of the field. */
  verticalGyroMHz = Number.NaN;
}

class P533Mode {
  /** The basic MUF, or 0 where the path is too long for so few hops. */
  mufMHz = Number.NaN;
  /** 0 for a mode that is not considered. The other lengths and losses count only for one that is. */
  slantKm = Number.NaN;
  elevationDeg = Number.NaN;
  cosIncidence = Number.NaN;
  verticalGyroMHz = Number.NaN;
  /** Spreading, ground, auroral and other losses: all that does not change with frequency. */
  fixedLossDb = Number.NaN;
  /** This and the fields below depend on frequency. It is 1 if the mode is considered and not screened, else 0. */
  propagates = 0;
  lossDb = Number.NaN;
  fieldDbuVm = Number.NaN;
  rxGainDbi = Number.NaN;
  powerDbw = Number.NaN;
}

/** The terms of P.533-14 §5.3. */
export class LongPathTerms {
  slantKm = Number.NaN;
  freeSpaceDbuVm = Number.NaN;
  focusingDb = Number.NaN;
  upperMHz = Number.NaN;
  lowerMHz = Number.NaN;
  gyroMHz = Number.NaN;
  /** K at each end: the operational MUF over the basic one. */
  txCorrection = Number.NaN;
  rxCorrection = Number.NaN;
  /** This field and those below depend on the frequency. */
  txGainDbi = Number.NaN;
  /** Fraction of the free-space field, in decibels, that the frequency's place between fL and fM leaves. */
  frequencyFactor = Number.NaN;
  fieldDbuVm = Number.NaN;
}

/**
 * All that P.533 finds for one circuit at one frequency. One object is filled again for circuit after circuit, by
 * the solver or from the shader's struct of the same shape.
 */
export class P533Circuit {
  distanceKm = Number.NaN;
  txBearingDeg = Number.NaN;
  rxBearingDeg = Number.NaN;
  readonly points = Array.from({ length: 5 }, () => new P533ControlPoint());
  readonly modes = Array.from({ length: MODE_COUNT }, () => new P533Mode());
  readonly long = new LongPathTerms();
  /** dmax of P.533-14 eq. (5) at mid-path. */
  dmaxKm = Number.NaN;
  /** Hops of the lowest-order modes, or 0 for none. */
  minEHops = 0;
  minF2Hops = 0;
  basicMufMHz = Number.NaN;
  /** It differs from the basic MUF only in the blend, where that is worked out again. */
  muf50MHz = Number.NaN;
  muf90MHz = Number.NaN;
  muf10MHz = Number.NaN;
  operationalMufMHz = Number.NaN;
  operationalMuf90MHz = Number.NaN;
  operationalMuf10MHz = Number.NaN;
  /** Ratios to the median for F2 modes. */
  lowerDecile = Number.NaN;
  upperDecile = Number.NaN;
  operationalRatio = Number.NaN;
  /** This field and those below depend on the frequency. */
  readonly noise = new P372Noise();
  shortFieldDbuVm = Number.NaN;
  fieldDbuVm = Number.NaN;
  receivedPowerDbw = Number.NaN;
  /** Index in `modes` of the strongest, or −1 for none, as beyond 7000 km. */
  dominant = -1;
  /** Those of the dominant mode, or beyond 7000 km the best from 0° to 8°. */
  rxGainDbi = Number.NaN;
  rxElevationDeg = Number.NaN;
  snrDbHz = Number.NaN;
  snrUpperDb = Number.NaN;
  snrLowerDb = Number.NaN;
}

/** A circuit with the hour and the frequency for which it was solved. */
export interface SolvedCircuit {
  ionosphere: P533Ionosphere;
  circuit: P533Circuit;
  frequencyMHz: number;
}
