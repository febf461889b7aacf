import type { HfModelId } from '../../project/hf';
import type { HfModel } from './model';

/** Each model is loaded on first use. */
export const HF_MODELS: Readonly<Record<HfModelId, () => Promise<HfModel>>> = {
  p533: async () => (await import('./p533/model')).p533Model,
  voacap: async () => (await import('./voacap/model')).voacapModel,
};
