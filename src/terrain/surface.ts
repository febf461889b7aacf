import type { Notice } from '../core/task';
import type { Raster } from '../geo/grid';

/** Where data came from, and the credit that must be shown with it (empty for the user's own files). */
export interface DataSource {
  name: string;
  attribution: string;
}

/** The ground of one study area. */
export interface Surface {
  /** Metres above sea level, NaN where missing. Its cell centres enclose the bounds that were asked for. */
  elevation: Raster;
  /** North-south distance between its posts. */
  resolutionM: number;
  sources: DataSource[];
  notices: Notice[];
}

export interface TerrainSettings {
  /** Terrarium tiles, with `{z}`, `{x}` and `{y}` in the address; null for none. */
  tileUrl: string | null;
  /** Whether the bundled example terrain is used where it lies. */
  bundled: boolean;
  /** Whether small holes are interpolated instead of being left unknown. */
  fillVoids: boolean;
  /** The height of level ground that stands in, with a warning, where no source has any; null leaves it unknown. */
  levelGroundM: number | null;
}
