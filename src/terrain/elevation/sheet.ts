import type { Notice } from '../../core/task';
import type { Bounds, Grid } from '../../geo/grid';
import type { Picture } from '../raster/picture';
import type { Source } from '../surface';

/** An endless pattern of posts: one of them, and the distances between them in degrees. */
export interface Lattice {
  lon: number;
  lat: number;
  stepLon: number;
  stepLat: number;
}

export interface SheetContents {
  /** The file's own posts or, if it is projected, posts about as dense. */
  lattice: Lattice;
  /** Its pixels, for a map whose cells are `spacingM` apart. */
  picture(spacingM: number): Picture;
  /** What had to be assumed about the file. */
  notices?: Notice[];
}

/** One rectangle of data. Its place is known at once; the rest is read when an area touches it. */
export interface Sheet extends Source {
  bounds: Bounds;
  open(): Promise<SheetContents>;
}

export function latticeOf({ west, north, stepLon, stepLat }: Grid): Lattice {
  return { lon: west + stepLon / 2, lat: north - stepLat / 2, stepLon, stepLat };
}
