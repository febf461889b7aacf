import { ADD_ON_ENTRIES } from './entries/add-ons';
import { CURVE_ENTRIES } from './entries/curves';
import { DIFFRACTION_ENTRIES } from './entries/diffraction';
import { ITM_ENTRIES } from './entries/itm';
import { ITU_ENTRIES } from './entries/itu';
import { URBAN_ENTRIES } from './entries/urban';
import type { ModelEntry } from './model';

const ENTRIES = {
  ...ITM_ENTRIES,
  ...ITU_ENTRIES,
  ...DIFFRACTION_ENTRIES,
  ...URBAN_ENTRIES,
  ...ADD_ON_ENTRIES,
  ...CURVE_ENTRIES,
};

export type ModelId = keyof typeof ENTRIES;
export type DiffractionId = keyof typeof DIFFRACTION_ENTRIES;

/** Every terrestrial model, in the order of the menu. */
export const MODELS: Readonly<Record<ModelId, ModelEntry>> = ENTRIES;
export const MODEL_IDS = Object.keys(MODELS) as ModelId[];
/** The models that can draw a map by themselves. */
export const MAP_MODEL_IDS = MODEL_IDS.filter((id) => !MODELS[id].addOn);
export const DIFFRACTION_IDS = Object.keys(DIFFRACTION_ENTRIES) as DiffractionId[];
