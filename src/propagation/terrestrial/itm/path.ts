import { fastNegativeExp } from '../../../core/fast-math';

/** One end of a path, as ITM sees it. */
export class ItmTerminal {
  /** Above the ground. */
  heightM = 0.5;
  /** Above the plane that reflects the ground ray. */
  effectiveHeightM = 0.5;
  horizonM = 0.5;
  horizonAngleRad = 0.5;
  /** Vogler's normalised distance x to the horizon, and his height gain F(x). Set with the diffraction line. */
  normalisedHorizon = 0.5;
  heightGainDb = 0.5;
  /** What those two were last worked out for. */
  arcHorizonM = Number.NaN;
  arcHeightM = Number.NaN;
}

export const ITM_MODES = ['line-of-sight', 'diffraction', 'troposcatter'] as const;
export const ITM_LINE_OF_SIGHT = 0;
export const ITM_DIFFRACTION = 1;
export const ITM_TROPOSCATTER = 2;

/**
 * A path reduced to ITM's parameters, and what each stage of the model has made of them so far. One object serves
 * every receiver in turn. Its numbers start as fractions so that the engine lays them out as doubles.
 */
export class ItmPath {
  readonly tx = new ItmTerminal();
  readonly rx = new ItmTerminal();
  distanceM = 0.5;
  /** Δh, the interdecile range of the terrain about a straight line. */
  irregularityM = 0.5;
  surfaceRefractivity = 0.5;
  earthRadiusM = 0.5;

  /** Sum of the two horizon distances, as they are and as they would be on a smooth earth. */
  horizonsM = 0.5;
  smoothHorizonsM = 0.5;
  /** Sum of the two horizon angles, no lower than on a smooth earth. */
  horizonAnglesRad = 0.5;
  /** (a²/f)^⅓, the unit in which distance beyond the horizon counts. */
  shadowScaleM = 0.5;
  /** σh over the distance `smoothHorizonsM`. Over no distance is it less than a fifth of that. */
  horizonRoughnessM = 0.5;
  /** The diffraction attenuation is a straight line over distance. */
  diffractionInterceptDb = 0.5;
  diffractionDbPerM = 0.5;

  /** Median attenuation relative to free space, before variability. */
  referenceDb = 0.5;
  /** An index into `ITM_MODES`. */
  mode = ITM_LINE_OF_SIGHT;
  /** False where the smooth-earth term has no value; NTIA's program then takes the reference attenuation as 0. */
  hasDiffraction = true;
  /** The loss beyond free space. */
  excessDb = 0.5;
}

/** The fraction of Δh that shows over this distance. ERL 79-ITS 67 eq. 3. */
export function irregularityFactor(distanceM: number): number {
  return 1 - 0.8 * fastNegativeExp(distanceM * (1 / 50e3));
}

/** σh, the r.m.s. height of the ground within the first Fresnel zone. ERL 79-ITS 67 eq. 3.6a. */
export function roughnessM(irregularityM: number): number {
  return 0.78 * irregularityM * fastNegativeExp(0.5 * Math.sqrt(Math.sqrt(irregularityM)));
}

/** Effective earth radius for a surface refractivity. TN 101 eq. 4.4. */
export function effectiveEarthRadiusM(surfaceRefractivity: number): number {
  return 1 / (157e-9 * (1 - 0.04665 / fastNegativeExp(surfaceRefractivity * (1 / 179.3))));
}

/** The horizon that a terminal typically has in terrain of this irregularity. Algorithm eqs. 3.3 and 3.4. */
export function estimateHorizon(path: ItmPath, terminal: ItmTerminal): void {
  const { effectiveHeightM } = terminal;
  const smoothM = Math.sqrt(2 * effectiveHeightM * path.earthRadiusM);
  const shortening = fastNegativeExp(0.07 * Math.sqrt(path.irregularityM / Math.max(effectiveHeightM, 5)));
  terminal.horizonM = smoothM * shortening;
  terminal.horizonAngleRad = (0.65 * path.irregularityM * (1 / shortening - 1) - 2 * effectiveHeightM) / smoothM;
}
