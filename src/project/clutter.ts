import * as z from 'zod';
import { numberIn, oneOf } from '../core/validate';
import { CLUTTER_PRESETS, type ClassSettings } from '../propagation/clutter/settings';
import { webAddressSchema } from './terrain';

function classSchema(heightM: number): z.ZodPrefault<z.ZodType<ClassSettings, Partial<ClassSettings>>> {
  return z
    .strictObject({
      heightM: numberIn(0, 200, 'm').default(heightM),
      lossDb: numberIn(0, 100, 'dB').nullable().default(null),
    })
    .prefault({});
}

/** What stands on the ground, and how closely it is modelled. Trees and built-up land are as high as in P.1812. */
export const clutterSchema = z.strictObject({
  preset: oneOf(CLUTTER_PRESETS).default('standard'),
  inLeaf: z.boolean().default(true),
  bundled: z.boolean().default(true),
  mapTileUrl: webAddressSchema.nullable().default(null),
  storeyHeightM: numberIn(2, 10, 'm').default(3),
  classes: z
    .strictObject({
      open: classSchema(0),
      shrub: classSchema(2),
      trees: classSchema(15),
      builtUp: classSchema(10),
      water: classSchema(0),
      sea: classSchema(0),
      building: classSchema(9),
    })
    .prefault({}),
});
