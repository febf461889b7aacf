/** What covers the ground. A class is stored as its index here. */
export const COVER_CLASSES = ['open', 'shrub', 'trees', 'builtUp', 'water', 'sea', 'building'] as const;

export type CoverClass = (typeof COVER_CLASSES)[number];

export const COVER = Object.fromEntries(COVER_CLASSES.map((name, code) => [name, code])) as Record<CoverClass, number>;

/** A flag on a stored class (water, or no data beyond a coast): it is sea where the ground is at sea level. */
export const MAYBE_SEA = 128;

/** Roof heights are stored as 16-bit counts of this. */
export const ROOF_UNIT_M = 0.1;
