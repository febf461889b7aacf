import { ADD_ON_MODELS } from './catalog/add-ons';
import { CURVE_MODELS } from './catalog/curves';
import { DIFFRACTION_MODELS } from './catalog/diffraction';
import { ITM_MODELS } from './catalog/itm';
import { ITU_MODELS } from './catalog/itu';
import { URBAN_MODELS } from './catalog/urban';
import type { ModelInfo } from './model';

const CATALOG = {
  ...ITM_MODELS,
  ...ITU_MODELS,
  ...DIFFRACTION_MODELS,
  ...URBAN_MODELS,
  ...ADD_ON_MODELS,
  ...CURVE_MODELS,
};

export type ModelId = keyof typeof CATALOG;
export type DiffractionId = keyof typeof DIFFRACTION_MODELS;

/** Every terrestrial model, in the order of the menu. */
export const MODELS: Readonly<Record<ModelId, ModelInfo>> = CATALOG;
export const MODEL_IDS = Object.keys(MODELS) as ModelId[];
/** The models that can draw a map by themselves. */
export const MAP_MODEL_IDS = MODEL_IDS.filter((id) => !MODELS[id].addOn);
export const DIFFRACTION_IDS = Object.keys(DIFFRACTION_MODELS) as DiffractionId[];
