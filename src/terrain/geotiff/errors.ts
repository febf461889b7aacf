/** The TIFF is valid, but holds neither heights nor land cover: a photograph, for example, or a map of signal. */
export class NotTerrainError extends Error {}
