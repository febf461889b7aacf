import type { CoverClass } from './classes';

export const CLUTTER_PRESETS = ['fast', 'standard', 'detailed'] as const;

export interface ClassSettings {
  /** For buildings, the height of those whose data gives none. */
  heightM: number;
  /** What a receiver there loses; null to take it from the standard for the class. */
  lossDb: number | null;
}

export interface ClutterSettings {
  /** Fast is terrain alone; Standard adds what stands on it; Detailed adds a wall reflection near the site. */
  preset: (typeof CLUTTER_PRESETS)[number];
  inLeaf: boolean;
  /** Whether the bundled example city is used where it lies. */
  bundled: boolean;
  /** Vector tiles in the OpenMapTiles schema, as a TileJSON address or one with `{z}`, `{x}` and `{y}`. */
  mapTileUrl: string | null;
  storeyHeightM: number;
  classes: Record<CoverClass, ClassSettings>;
}

/** The vector tiles of the app's base map. */
export const BASE_MAP_TILES = 'https://tiles.openfreemap.org/planet';
