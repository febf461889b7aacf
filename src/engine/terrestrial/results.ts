import type { Notice } from '../../core/task';
import type { Grid } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';
import type { LayerId } from '../../project/layers';
import type { Sector } from '../../project/site';
import type { Profile } from '../../propagation/terrestrial/profile';
import type { DataSource } from '../../terrain/surface';

export const NO_SERVER = 0xffff;

/** The values of the `why` layer. */
export const WHY = {
  lineOfSight: 1,
  diffraction: 2,
  troposcatter: 3,
  building: 4,
  outOfRange: 5,
  noTerrain: 6,
} as const;

export interface CoverageOptions {
  /** By default the project's. */
  layer?: LayerId;
  /**
   * Keep up with a drag: when the work that is not cached would take longer than this, judged by the times measured so
   * far, the map is computed on a coarser grid and marked as a preview.
   */
  withinMs?: number;
  /** When the sites are too far apart for one grid, map those nearest to this place instead of refusing. */
  focus?: LatLon;
  /** Find line of sight even for a model that needs no terrain. */
  sight?: boolean;
  /** Lets the engine write into the arrays of its previous result, which then goes stale. Saves copying them. */
  reuse?: boolean;
}

/** A sector that is switched on. */
export interface Server {
  siteId: string;
  sectorIndex: number;
  name: string;
  sector: Sector;
}

/** A map. Every array has one entry for each cell of `grid`; NaN means no value. Some may be the same array. */
export interface Coverage {
  layer: LayerId;
  grid: Grid;
  /** The layer's values. */
  values: Float32Array;
  /** The received power and the path loss of the strongest sector. */
  powerDbm: Float32Array;
  lossDb: Float32Array;
  /** That sector's index in `servers`, or 65,535 (`NO_SERVER`) where no sector reaches the cell. */
  server: Uint16Array;
  /** Bits of `STATUS`. */
  status: Uint8Array;
  servers: Server[];
  /** The received power at which the link margin is zero. */
  thresholdDbm: number;
  resolutionM: number;
  /** Whether the grid is coarser than the project asks for. */
  preview: boolean;
  /** What computed the loss, in words: "Auto: Okumura-Hata with single knife edge". */
  model: string;
  /** The ground under each site, by its id, where terrain was read. */
  groundM: Record<string, number>;
  sources: DataSource[];
  notices: Notice[];
  computeMs: number;
}

/** The path loss from one site at one frequency, without antenna gains, on a part of the map's grid. */
export interface PathLossGrid {
  grid: Grid;
  lossDb: Float32Array;
  /** The direction in which the signal leaves the antenna: to the receiver, or else over the first horizon. */
  azimuthDeg: Float32Array;
  elevationDeg: Float32Array;
  status: Uint8Array;
}

export interface PathTarget extends LatLon {
  /** Above ground; by default the radio's. */
  heightM?: number;
}

export interface PathOptions {
  /**
   * Follow the great circle to the very place, instead of the map's ray to the centre of the cell that holds it. The
   * map's way gives the map's number; this one suits a link between two masts.
   */
  exact?: boolean;
  /** Return each path's profile, even for a model that needs no terrain. */
  profile?: boolean;
}

/** One path from a site. Without terrain its losses are NaN and its status says so. */
export interface Path {
  distanceM: number;
  azimuthDeg: number;
  elevationDeg: number;
  /** The sum of the four parts that follow. */
  lossDb: number;
  /** Free space or the empirical curve, with the add-ons. */
  curveDb: number;
  /** What the ground adds: diffraction, or all of a terrain model's loss beyond free space. */
  terrainDb: number;
  /** What real buildings and land cover add. A reflection can make it negative. */
  clutterDb: number;
  calibrationDb: number;
  status: number;
  /** The land-cover class at the receiver. */
  cover: number;
  /** Ends at the receiver's post. */
  profile?: Profile;
}

export interface Paths {
  paths: Path[];
  model: string;
  /** The site's antenna above ground. */
  txHeightM: number;
  sources: DataSource[];
  notices: Notice[];
}
