import * as z from 'zod';
import { oneOf } from '../core/validate';

export const CLUTTER_PRESETS = ['fast', 'standard', 'detailed'] as const;

/** What stands on the ground, and how closely it is modelled. */
export const clutterSchema = z.strictObject({
  preset: oneOf(CLUTTER_PRESETS).default('standard'),
});

export type ClutterSettings = z.output<typeof clutterSchema>;

export const DEFAULT_CLUTTER: ClutterSettings = clutterSchema.parse({});
