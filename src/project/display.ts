import * as z from 'zod';
import { latitude, longitude, numberIn, oneOf } from '../core/validate';
import { HF_LAYER_IDS, LAYER_IDS } from './layers';
import { flagSchema } from './site';

const legendValue = numberIn(-1e6, 1e6);

/** What the user changed of a layer's legend. Cells on the worse side of the threshold are not drawn. */
const legendEditsSchema = z
  .strictObject({ min: legendValue.optional(), max: legendValue.optional(), threshold: legendValue.nullish() })
  .refine(({ min, max }) => min === undefined || max === undefined || min < max, 'min must be below max');

/** How results are shown. Nothing here but the layer changes a computed value. */
export const displaySchema = z.strictObject({
  layer: oneOf(LAYER_IDS).default('linkMargin'),
  legends: z.partialRecord(oneOf(LAYER_IDS), legendEditsSchema).default({}),
  opacity: numberIn(0, 1).default(0.8),
  boundary: flagSchema.default(true),
  hf: z
    .strictObject({
      legends: z.partialRecord(oneOf(HF_LAYER_IDS), legendEditsSchema).default({}),
      opacity: numberIn(0, 1).default(0.8),
      greyLine: flagSchema.default(true),
    })
    .prefault({}),
});

export const viewSchema = z.strictObject({
  projection: oneOf(['2d', '3d', 'globe']).default('2d'),
  /** Without one, the map frames the sites. */
  camera: z
    .strictObject({
      lat: latitude,
      lon: longitude,
      zoom: numberIn(-4, 24),
      bearingDeg: numberIn(-360, 360, 'degrees').default(0),
      pitchDeg: numberIn(0, 90, 'degrees').default(0),
    })
    .optional(),
});

export type LegendEdits = z.output<typeof legendEditsSchema>;
export type Display = z.output<typeof displaySchema>;
export type ViewSettings = z.output<typeof viewSchema>;
