import type { Notice } from '../../core/task';
import type { Bounds, Grid } from '../../geo/grid';
import type { DataSource } from '../surface';
import type { RasterReader } from './reader';

/** An endless regular pattern of posts, given by one of them and the distances between them in degrees. */
export interface PostLattice {
  lon: number;
  lat: number;
  stepLon: number;
  stepLat: number;
}

export interface OpenedRaster {
  /** The file's own posts or, if it is projected, posts about as dense. */
  lattice: PostLattice;
  /** A reader at a level of detail that suits a map whose cells are `spacingM` apart. */
  reader(spacingM: number): RasterReader;
  /** What had to be assumed about the file. */
  notices?: Notice[];
}

/** A raster of heights or land cover. Its bounds are known at once, and the rest is read when an area touches it. */
export interface RasterSource extends DataSource {
  bounds: Bounds;
  open(): Promise<OpenedRaster>;
}

export function postLattice({ west, north, stepLon, stepLat }: Grid): PostLattice {
  return { lon: west + stepLon / 2, lat: north - stepLat / 2, stepLon, stepLat };
}
