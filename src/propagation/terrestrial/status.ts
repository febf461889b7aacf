/** Bits that say how a signal reaches a place. Zero means that nothing was computed there. */
export const STATUS = {
  /** The place has a value. With no other bit, terrain blocks the direct ray and the signal is diffracted. */
  reached: 1,
  /** Geometric line of sight, over the curved earth. */
  clear: 2,
  /** The model found that scatter in the troposphere carries more than diffraction does. */
  troposcatter: 4,
  /** The ground would leave the ray clear, but a building or trees stand in it. */
  building: 8,
  /** The model was used outside its valid range. */
  outOfRange: 16,
  /** The terrain on the way from a site is unknown, so that site has no value here. */
  noTerrain: 32,
  /** Terrain was not consulted: `clear` is for a smooth earth. */
  terrainFree: 64,
  /** On a map of several sites: at least one is in line of sight, whether or not it is the strongest. */
  anyClear: 128,
} as const;
