/** The values of the `why` layer. */
export const WHY = {
  lineOfSight: 1,
  diffraction: 2,
  troposcatter: 3,
  building: 4,
  outOfRange: 5,
  noTerrain: 6,
} as const;
