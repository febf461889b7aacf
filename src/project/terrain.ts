import * as z from 'zod';
import { numberIn } from '../core/validate';
import type { TerrainSettings } from '../terrain/surface';
import { DEFAULT_TILE_URL } from '../terrain/tiles/services';

export const webAddressSchema = z
  .string()
  .max(2000)
  .refine((url) => /^https?:\/\//i.test(url) && URL.canParse(url), 'must be an http or https address');

const tileUrlSchema = webAddressSchema.refine(
  (url) => ['{z}', '{x}', '{y}'].every((part) => url.includes(part)),
  'must hold {z}, {x} and {y}',
);

/** Where a project's heights come from, besides the files that the user has opened. */
export const terrainSchema = z.strictObject({
  tileUrl: tileUrlSchema.nullable().default(DEFAULT_TILE_URL),
  bundled: z.boolean().default(true),
  fillVoids: z.boolean().default(false),
  levelGroundM: numberIn(-500, 9000, 'm').nullable().default(null),
});

export const DEFAULT_TERRAIN: TerrainSettings = terrainSchema.parse({});
