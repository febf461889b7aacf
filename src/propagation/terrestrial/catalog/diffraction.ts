import type { ModelInfo } from '../model';

const COMMON = { kind: 'path', ranges: { frequencyMHz: [30, 100_000] }, parameters: {} } as const;

/** Free space plus terrain diffraction. Each can also lend its diffraction loss to a curve. */
export const DIFFRACTION_MODELS = {
  'knife-edge': {
    ...COMMON,
    name: 'Single knife edge',
    source: 'ITU-R P.526-15 §4.1',
    summary: 'The one worst obstacle as a sharp ridge. Optimistic behind several hills.',
    load: async () => (await import('../p526/cascade')).knifeEdge,
  },
  deygout: {
    ...COMMON,
    name: 'Deygout',
    source: 'ITU-R P.526-15 §4.3',
    summary: 'The main obstacle and one on either side. Pessimistic on rounded hills.',
    load: async () => (await import('../p526/cascade')).deygout,
  },
  'epstein-peterson': {
    ...COMMON,
    name: 'Epstein-Peterson',
    source: 'ITU-R P.526-15 §4.3',
    summary: 'Up to three obstacles, each seen from its neighbours. Suits well separated ridges.',
    load: async () => (await import('../p526/cascade')).epsteinPeterson,
  },
  'delta-bullington': {
    ...COMMON,
    name: 'Delta-Bullington',
    source: 'ITU-R P.526-15 §4.5',
    summary: 'The ITU’s general diffraction method, for any terrain from mountains to open sea.',
    load: async () => (await import('../p526/delta-bullington')).deltaBullington,
  },
} satisfies Record<string, ModelInfo>;
