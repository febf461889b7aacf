import * as z from 'zod';
import type { TerrainSettings } from '../terrain/surface';
import { DEFAULT_TILE_URL } from '../terrain/tiles/services';

/** The address of a tile service. */
export const tileUrlSchema = z
  .string()
  .max(2000)
  .refine((url) => /^https?:\/\//i.test(url) && URL.canParse(url), 'must be an http or https address')
  .refine((url) => ['{z}', '{x}', '{y}'].every((part) => url.includes(part)), 'must hold {z}, {x} and {y}');

/** Where a project's heights come from, besides the files that the user has opened. */
export const terrainSchema = z.strictObject({
  tileUrl: tileUrlSchema.nullable().default(DEFAULT_TILE_URL),
  bundled: z.boolean().default(true),
  fillVoids: z.boolean().default(false),
});

export const DEFAULT_TERRAIN: TerrainSettings = terrainSchema.parse({});
