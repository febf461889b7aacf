import { wrap } from '../../../core/math';

const POLAR_CIRCLE_OF_E_LAYER_DEG = 72.5622;

/** The errors of the ITU's program that `referenceQuirks` reproduces. docs/hf.md gives the size of each. */
export interface Compatibility {
  /** How far the sun, and with it local time, runs behind the ionosphere. */
  sunLagHours: number;
  /** Local time goes in whole-hour zones, truncated towards Greenwich, and is not wrapped for the auroral loss. */
  zonedTime: boolean;
  /** Weights between lattice nodes are exchanged at southern latitudes and western longitudes. */
  mirroredLattice: boolean;
  /** The MUF deciles are read at UTC, and a day that spans 00 UTC counts as night. */
  utcForLocalTime: boolean;
  /** From May to July, foE ignores the time since sunset south of this latitude. */
  southernWinterLat: number;
  /** The errors in the digital measures, which digital.ts and delay.ts describe. */
  digitalBugs: boolean;
  /** The errors in ITURHFProp's reports, which src/engine/hf/p533/quantities.ts describes. */
  reportBugs: boolean;
}

export function compatibilityFlags(referenceQuirks: boolean): Compatibility {
  return {
    sunLagHours: referenceQuirks ? 1 : 0,
    zonedTime: referenceQuirks,
    mirroredLattice: referenceQuirks,
    utcForLocalTime: referenceQuirks,
    southernWinterLat: referenceQuirks ? POLAR_CIRCLE_OF_E_LAYER_DEG : -POLAR_CIRCLE_OF_E_LAYER_DEG,
    digitalBugs: referenceQuirks,
    reportBugs: referenceQuirks,
  };
}

/** The UTC hour at which the sun is taken. */
export function sunHourUtc(compatibility: Compatibility, hourUtc: number): number {
  return wrap(hourUtc - compatibility.sunLagHours, 24);
}

/** Local mean time, not yet wrapped into a day. */
export function localMeanHour(compatibility: Compatibility, sunHour: number, lon: number): number {
  return sunHour + (compatibility.zonedTime ? Math.trunc(lon / 15) : lon / 15);
}
