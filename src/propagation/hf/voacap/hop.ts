/** VOACAP's earth. */
export const EARTH_RADIUS_KM = 6370;
export const LIGHT_KM_PER_MS = 299.79246;

/** Cosine of the angle from the vertical at which a straight ray meets a height. */
export function cosIncidence(cosElevation: number, heightKm: number): number {
  const sine = (EARTH_RADIUS_KM * cosElevation) / (EARTH_RADIUS_KM + heightKm);
  return Math.sqrt(1 - sine * sine);
}

/** Angle at the earth's centre from a ray's start to where it reaches a height, in radians. */
export function halfHopArc(elevation: number, cosElevation: number, heightKm: number): number {
  return Math.acos((EARTH_RADIUS_KM * cosElevation) / (EARTH_RADIUS_KM + heightKm)) - elevation;
}

/** Elevation, in radians, of the ray that a mirror at this height returns to the ground after twice `halfArc`. */
export function hopElevation(halfArc: number, virtualHeightKm: number): number {
  return Math.atan2(Math.cos(halfArc) - EARTH_RADIUS_KM / (EARTH_RADIUS_KM + virtualHeightKm), Math.sin(halfArc));
}

/** The cosine of `hopElevation`, from the sine and cosine of the half arc. */
export function hopCosElevation(sinHalfArc: number, cosHalfArc: number, virtualHeightKm: number): number {
  const rise = cosHalfArc - EARTH_RADIUS_KM / (EARTH_RADIUS_KM + virtualHeightKm);
  return sinHalfArc / Math.sqrt(sinHalfArc * sinHalfArc + rise * rise);
}

/** The fewest hops that span an arc without going below an elevation, both in radians. VOACAP's CURMUF. */
export function minHops(arc: number, minElevation: number, virtualHeightKm: number): number {
  return Math.floor((0.5 * arc) / halfHopArc(minElevation, Math.cos(minElevation), virtualHeightKm)) + 1;
}

/**
 * What a curved ionosphere adds to the virtual height of Martyn's theorem, which holds for a flat one.
 * `horizontalRatio` is (f sin φ / fc)², with φ the incidence at the true height. VOACAP's FINDF and CURMUF.
 */
export function curvatureCorrectionKm(horizontalRatio: number, trueHeightKm: number, virtualHeightKm: number): number {
  const retardation = (virtualHeightKm - trueHeightKm) / EARTH_RADIUS_KM;
  return horizontalRatio * retardation * (trueHeightKm + 2 * (EARTH_RADIUS_KM + trueHeightKm) * retardation);
}
