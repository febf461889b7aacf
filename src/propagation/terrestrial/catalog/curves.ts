import type { ModelInfo } from '../model';
import { choiceSpec, numberSpec, type ParameterSpecs } from '../parameters';

const HATA_PARAMETERS: ParameterSpecs = {
  environment: choiceSpec('Surroundings', 'urban', {
    largeCity: 'Large city',
    urban: 'Small or medium city',
    suburban: 'Suburban',
    quasiOpen: 'Quasi-open',
    open: 'Open country',
  }),
};

const HATA = { kind: 'curve', clutter: 'builtIn', parameters: HATA_PARAMETERS } as const;
const HATA_RANGES = { distanceKm: [1, 20], txHeightM: [30, 200], rxHeightM: [1, 10] } as const;

/** The classic models that need no terrain. */
export const CURVE_MODELS = {
  'free-space': {
    name: 'Free space',
    source: 'ITU-R P.525',
    summary: 'Nothing in the way: the least loss a path can be counted on to have.',
    ignores: ['txHeightM', 'rxHeightM'],
    kind: 'curve',
    ranges: {},
    parameters: {},
    load: async () => (await import('../free-space')).freeSpace,
  },
  'two-ray': {
    name: 'Two-ray',
    source: 'Direct and ground-reflected ray over a flat earth',
    summary: 'Flat, open ground or water, well inside the radio horizon.',
    kind: 'curve',
    ranges: {},
    parameters: {
      lobes: {
        type: 'switch',
        label: 'Show lobes',
        hint: 'The peaks and nulls where the two rays add and cancel. Off: free space out to the crossover distance.',
        initial: true,
      },
    },
    load: async () => (await import('../two-ray')).twoRay,
  },
  'log-distance': {
    name: 'Log-distance',
    source: 'Power law with a free-space reference',
    summary: 'A straight line on a logarithmic scale, for an exponent that you have measured.',
    clutter: 'builtIn',
    ignores: ['txHeightM', 'rxHeightM'],
    kind: 'curve',
    ranges: {},
    parameters: {
      exponent: {
        ...numberSpec('Exponent', 3, [1, 8]),
        hint: '2 is free space; towns run from 2.7 to 5.',
      },
      referenceM: numberSpec('Reference distance', 100, [0.1, 10_000], 'm'),
    },
    load: async () => (await import('../log-distance')).logDistance,
  },
  hata: {
    ...HATA,
    name: 'Okumura-Hata',
    source: 'Hata (1980)',
    summary: 'The median loss from a mast above the roofs to a mobile, on gentle terrain.',
    ranges: { frequencyMHz: [150, 1500], ...HATA_RANGES },
    load: async () => (await import('../hata')).hata,
  },
  'cost231-hata': {
    ...HATA,
    name: 'COST-231 Hata',
    source: 'COST 231 final report, §4.4.1',
    summary: 'Hata carried on to 2 GHz.',
    ranges: { frequencyMHz: [1500, 2000], ...HATA_RANGES },
    load: async () => (await import('../hata')).cost231Hata,
  },
  'quick-look': {
    ...HATA,
    name: 'Quick look',
    source: 'Two-ray blended into Hata; not a standard',
    summary: 'A sketch that needs no terrain: two-ray near the site, Hata beyond the radio horizon.',
    ranges: { frequencyMHz: [100, 2000] },
    load: async () => (await import('../quick-look')).quickLook,
  },
  weissberger: {
    name: 'Weissberger foliage',
    source: 'Weissberger (1982)',
    summary: 'Extra loss through trees round the receiver.',
    kind: 'curve',
    addOn: true,
    clutter: 'foliage',
    ignores: ['txHeightM', 'rxHeightM', 'distanceKm'],
    ranges: { frequencyMHz: [230, 95_000] },
    parameters: { depthM: numberSpec('Depth of trees', 30, [0, 400], 'm') },
    load: async () => (await import('../weissberger')).weissberger,
  },
} satisfies Record<string, ModelInfo>;
