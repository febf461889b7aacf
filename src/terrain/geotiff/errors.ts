/** The cause of refusing a TIFF that is sound, but holds something else: a photograph, or a map of signal. */
export class NotTerrainError extends Error {}
