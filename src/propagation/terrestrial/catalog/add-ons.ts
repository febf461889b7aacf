import { MONTH_NAMES } from '../../../core/format';
import type { ModelInfo } from '../model';
import { choiceSpec, numberSpec } from '../parameters';

const LOCATIONS = {
  ...numberSpec('Locations', 50, [1e-6, 100 - 1e-6], '%'),
  hint: 'The loss is no greater at this share of such places.',
};

const COMMON = { kind: 'curve', addOn: true, ignores: ['txHeightM', 'rxHeightM', 'distanceKm'] } as const;
const P2108 = { ...COMMON, clutter: 'builtIn', isStrict: true } as const;

/** Losses at the receiver, to add to a model of the path. */
export const ADD_ON_MODELS = {
  p2109: {
    ...COMMON,
    name: 'Indoors (P.2109)',
    source: 'ITU-R P.2109-2',
    summary: 'Every receiver is inside a building.',
    clutter: 'entry',
    isStrict: true,
    ranges: { frequencyMHz: [80, 100_000] },
    parameters: {
      building: choiceSpec('Building', 'traditional', {
        traditional: 'Traditional',
        thermallyEfficient: 'Thermally efficient',
      }),
      locationPct: LOCATIONS,
      elevationDeg: { ...numberSpec('Elevation', 0, [-90, 90], '°'), hint: 'Of the path where it meets the wall.' },
    },
    load: async () => (await import('../building-entry')).buildingEntry,
  },
  'tr38901-entry': {
    ...COMMON,
    name: 'Indoors, by wall (3GPP)',
    source: '3GPP TR 38.901 §7.4.3',
    summary: 'Every receiver is behind an outer wall of known materials.',
    clutter: 'entry',
    ranges: { frequencyMHz: [500, 100_000] },
    parameters: {
      wall: choiceSpec('Wall', 'lowLoss', {
        lowLoss: 'Low loss: 30 % glass, concrete',
        highLoss: 'High loss: 70 % coated glass, concrete',
        glass: 'Multi-pane glass',
        coatedGlass: 'Infrared-reflecting glass',
        concrete: 'Concrete',
        wood: 'Wood',
      }),
      depthM: numberSpec('Depth indoors', 8, [0, 100], 'm'),
      locationPct: { ...LOCATIONS, hint: `${LOCATIONS.hint} Only the two mixed walls have a spread.` },
    },
    load: async () => (await import('../building-entry')).outerWall,
  },
  p833: {
    ...COMMON,
    name: 'Woodland (P.833)',
    source: 'ITU-R P.833 §2.1',
    summary: 'Every receiver stands within a mixed wood.',
    clutter: 'foliage',
    ranges: { frequencyMHz: [30, 60_000] },
    parameters: {
      depthM: numberSpec('Depth of trees', 50, [0, 10_000], 'm'),
      season: choiceSpec('Season', 'summer', { summer: 'Summer, in leaf', winter: 'Winter, bare' }),
    },
    load: async () => (await import('../p833')).wood,
  },
  'p833-slant': {
    ...COMMON,
    name: 'Canopy, slant path (P.833)',
    source: 'ITU-R P.833 §2.2',
    summary: 'Down through the crowns from an aircraft or a satellite, by month.',
    clutter: 'foliage',
    ranges: { frequencyMHz: [30, 60_000] },
    parameters: {
      depthM: numberSpec('Depth of trees', 10, [1, 1000], 'm'),
      elevationDeg: numberSpec('Elevation', 30, [0, 90], '°'),
      month: choiceSpec('Month', 7, MONTH_NAMES),
      hemisphere: choiceSpec('Hemisphere', 'north', { north: 'Northern', south: 'Southern' }),
      trees: choiceSpec('Trees', 'japaneseCedar', {
        japaneseCedar: 'Japanese cedar',
        africanJuniper: 'African juniper',
      }),
    },
    load: async () => (await import('../p833')).canopy,
  },
  p2108: {
    ...P2108,
    name: 'Town clutter (P.2108)',
    source: 'ITU-R P.2108-1 §3.2',
    summary: 'Every receiver is below the roofs of a town or suburb.',
    ignores: ['txHeightM', 'rxHeightM'],
    ranges: { frequencyMHz: [500, 67_000], distanceKm: [0.25, 20_000] },
    parameters: { locationPct: LOCATIONS },
    load: async () => (await import('../p2108')).statisticalClutter,
  },
  'p2108-height-gain': {
    ...P2108,
    name: 'Clutter by height (P.2108)',
    source: 'ITU-R P.2108-1 §3.1',
    summary: 'What a receiver loses by standing below clutter of a known height.',
    ignores: ['txHeightM', 'distanceKm'],
    ranges: { frequencyMHz: [30, 3000] },
    parameters: {
      clutter: choiceSpec('Clutter', 'suburban', {
        water: 'Water or sea',
        open: 'Open or rural',
        suburban: 'Suburban',
        urban: 'Urban',
        forest: 'Trees or forest',
        denseUrban: 'Dense urban',
      }),
      clutterHeightM: {
        ...numberSpec('Clutter height', 10, [0.01, 500], 'm'),
        hint: 'The standard heights are 15 m for urban and forest, 20 m for dense urban, else 10 m.',
      },
      streetWidthM: numberSpec('Street width', 27, [0.01, 1000], 'm'),
    },
    load: async () => (await import('../p2108')).heightGainClutter,
  },
  'p2108-slant': {
    ...P2108,
    name: 'Clutter, slant path (P.2108)',
    source: 'ITU-R P.2108-1 §3.3',
    summary: 'Down into a town from an aircraft or a satellite.',
    ranges: { frequencyMHz: [10_000, 100_000] },
    parameters: { elevationDeg: numberSpec('Elevation', 30, [0, 90], '°'), locationPct: LOCATIONS },
    load: async () => (await import('../p2108')).slantClutter,
  },
} satisfies Record<string, ModelInfo>;
