import { MODELS } from '../../propagation/terrestrial/registry';
import type { Predictor } from './predictor';

/** Every model that `predict` knows, each loaded on first use. */
export const PREDICTORS: Readonly<Record<string, () => Promise<Predictor>>> = {
  ...Object.fromEntries(
    Object.entries(MODELS).map(([id, entry]) => [
      id,
      async () => (await import('./terrestrial')).terrestrialPredictor(entry),
    ]),
  ),
  p533: async () => (await import('./p533')).p533Predictor,
  p372: async () => (await import('./p372')).p372Predictor,
  itm: async () => (await import('./itm')).itmPredictor('itm'),
  'itm-area': async () => (await import('./itm')).itmPredictor('itm-area'),
  p1812: async () => (await import('./itu')).p1812Predictor(),
  p1546: async () => (await import('./itu')).p1546Predictor(),
  p368: async () => (await import('./ground-wave')).groundWavePredictor,
  voacap: async () => (await import('./voacap')).voacapPredictor,
};
