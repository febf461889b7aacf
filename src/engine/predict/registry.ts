import type { Predictor } from './predictor';

/** Every model that `predict` knows, each loaded on first use. */
export const PREDICTORS: Readonly<Record<string, () => Promise<Predictor>>> = {
  p368: async () => (await import('./ground-wave')).groundWavePredictor,
};
