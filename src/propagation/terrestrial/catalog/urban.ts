import type { ModelInfo } from '../model';
import { choiceSpec, numberSpec } from '../parameters';

const SIGHT = {
  ...choiceSpec('Line of sight', 'auto', {
    auto: 'By mapped buildings, else typical',
    typical: 'Typical for such a place',
    geometry: 'By terrain and mapped buildings',
    never: 'Never',
  }),
  hint: 'Bare terrain cannot tell whether buildings stand in the way. Ground that hides a place always does.',
};

const COMMON = { kind: 'curve', needsSight: true, clutter: 'builtIn' } as const;
const TR_38901 = { ...COMMON, source: '3GPP TR 38.901 §7.4.1' } as const;
const CITY_RANGES = { frequencyMHz: [500, 100_000], distanceKm: [0.01, 5], rxHeightM: [1.5, 22.5] } as const;

/** Statistical models of towns and halls, which tell clear paths from blocked ones. */
export const URBAN_MODELS = {
  'walfisch-ikegami': {
    ...COMMON,
    name: 'COST-231 Walfisch-Ikegami',
    source: 'COST 231 final report, §4.4.1',
    summary: 'Over even rows of roofs and down into a street, or along a street in line of sight.',
    ranges: { frequencyMHz: [800, 2000], distanceKm: [0.02, 5], txHeightM: [4, 50], rxHeightM: [1, 3] },
    parameters: {
      environment: choiceSpec('Surroundings', 'urban', {
        largeCity: 'Metropolitan centre',
        urban: 'Medium city',
        suburban: 'Suburban centre',
      }),
      roofHeightM: numberSpec('Roof height', 15, [1, 200], 'm'),
      streetWidthM: numberSpec('Street width', 17.5, [1, 200], 'm'),
      buildingSpacingM: { ...numberSpec('Building spacing', 35, [1, 400], 'm'), hint: 'From centre to centre.' },
      streetAngleDeg: { ...numberSpec('Street angle', 90, [0, 90], '°'), hint: 'Between the street and the path.' },
      sight: SIGHT,
    },
    load: async () => (await import('../walfisch-ikegami')).walfischIkegami,
  },
  'tr38901-uma': {
    ...TR_38901,
    name: '3GPP urban macro (UMa)',
    summary: 'A mast above a city’s roofs, up to millimetre waves.',
    ranges: { ...CITY_RANGES, txHeightM: [12.5, 50] },
    parameters: { sight: SIGHT },
    load: async () => (await import('../tr38901')).urbanMacro,
  },
  'tr38901-umi': {
    ...TR_38901,
    name: '3GPP urban micro (UMi)',
    summary: 'A small cell below the roofs of a street canyon, up to millimetre waves.',
    ranges: { ...CITY_RANGES, txHeightM: [5, 20] },
    parameters: { sight: SIGHT },
    load: async () => (await import('../tr38901')).urbanMicro,
  },
  'tr38901-rma': {
    ...TR_38901,
    name: '3GPP rural macro (RMa)',
    summary: 'A tall mast over villages and fields. Out of sight it holds to 5 km.',
    ranges: { frequencyMHz: [500, 30_000], distanceKm: [0.01, 10], txHeightM: [10, 150], rxHeightM: [1, 10] },
    parameters: {
      buildingHeightM: numberSpec('Building height', 5, [5, 50], 'm'),
      streetWidthM: numberSpec('Street width', 20, [5, 50], 'm'),
      sight: SIGHT,
    },
    load: async () => (await import('../tr38901')).ruralMacro,
  },
  'tr38901-inf': {
    ...TR_38901,
    name: '3GPP indoor factory (InF)',
    summary: 'Both ends inside one hall, among machines and racks.',
    ranges: { frequencyMHz: [500, 100_000], distanceKm: [0.001, 0.6] },
    parameters: {
      hall: choiceSpec('Hall', 'sparseHigh', {
        sparseLow: 'Sparse clutter, low base (SL)',
        denseLow: 'Dense clutter, low base (DL)',
        sparseHigh: 'Sparse clutter, high base (SH)',
        denseHigh: 'Dense clutter, high base (DH)',
      }),
      clutterPct: {
        ...numberSpec('Floor covered', 20, [1, 99], '%'),
        hint: 'With the size and height below it sets the chance of line of sight. Dense is 40 % or more.',
      },
      clutterSizeM: numberSpec('Clutter size', 10, [0.1, 100], 'm'),
      clutterHeightM: numberSpec('Clutter height', 2, [0, 10], 'm'),
      sight: { ...SIGHT, initial: 'typical' },
    },
    load: async () => (await import('../tr38901')).indoorFactory,
  },
} satisfies Record<string, ModelInfo>;
