import type { ModelInfo } from '../model';
import { choiceSpec, numberSpec, type ParameterSpec, type ParameterSpecs } from '../parameters';
import { ignoresKFactor, refractivityFromK } from '../refraction';

const CLIMATE_NAMES = [
  'Equatorial',
  'Continental subtropical',
  'Maritime subtropical',
  'Desert',
  'Continental temperate',
  'Maritime temperate, over land',
  'Maritime temperate, over sea',
];
const SERVICES = ['Single message', 'Accidental', 'Mobile', 'Broadcast'];
const DROPPED = ['', ', fixed location', ', no situation spread', ', fixed location, no situation spread'];

function percentage(label: string, hint: string): ParameterSpec {
  return { ...numberSpec(label, 50, [0.001, 99.999], '%'), hint };
}

const PARAMETERS: ParameterSpecs = {
  climate: choiceSpec('Climate', 5, CLIMATE_NAMES),
  refractivity: numberSpec('Sea-level refractivity', 301, [250, 400], 'N-units'),
  ground: choiceSpec('Ground', 'custom', {
    custom: 'By the two numbers below',
    average: 'Average ground',
    poor: 'Poor ground',
    good: 'Good ground',
    freshWater: 'Fresh water',
    seaWater: 'Sea water',
  }),
  permittivity: numberSpec('Relative permittivity', 15, [1, 1000]),
  conductivitySm: numberSpec('Conductivity', 0.005, [1e-9, 1000], 'S/m'),
  variabilityMode: {
    type: 'choice',
    label: 'Variability',
    hint: 'Broadcast uses all three percentages; mobile time and situations, as does accidental; single message situations alone.',
    initial: 12,
    options: DROPPED.flatMap((dropped, tens) =>
      SERVICES.map((service, units) => ({ value: 10 * tens + units, label: service + dropped })),
    ),
  },
  timePct: percentage('Time', 'The signal is at least this strong for this share of the time.'),
  locationPct: percentage('Locations', 'The same for places that look alike to the model.'),
  situationPct: percentage('Situations', 'The confidence in the prediction.'),
};

function siting(label: string): ParameterSpec {
  return choiceSpec(label, 'random', { random: 'At random', careful: 'With care', veryCareful: 'With great care' });
}

/** Those of NTIA's warnings that hold for a whole map. */
const advice: ModelInfo['advice'] = ({ frequencyMHz, txHeightM, rxHeightM, kFactor }, { refractivity }) => [
  (frequencyMHz < 40 || frequencyMHz > 10_000) && 'ITM is near its limits below 40 MHz and above 10 GHz.',
  [txHeightM, rxHeightM].some((heightM) => heightM < 1 || heightM > 1000) &&
    'ITM is near its limits for an antenna below 1 m or above 1000 m.',
  ignoresKFactor(kFactor, refractivity, refractivityFromK(kFactor)) &&
    'ITM bends rays by its refractivity, not by the k-factor.',
];

const COMMON = {
  advice,
  source: 'NTIA Irregular Terrain Model 1.2.2',
  ranges: { frequencyMHz: [20, 20_000], distanceKm: [1, 2000], txHeightM: [0.5, 3000], rxHeightM: [0.5, 3000] },
} as const;

export const ITM_MODELS = {
  itm: {
    ...COMMON,
    name: 'Longley-Rice (ITM)',
    summary: 'Line of sight, diffraction and troposcatter over real terrain, with their statistics.',
    kind: 'path',
    parameters: PARAMETERS,
    load: async () => (await import('../itm/point-to-point')).itm,
  },
  'itm-area': {
    ...COMMON,
    name: 'Longley-Rice, area mode',
    summary: 'ITM without a terrain map: one number says how hilly the country is.',
    kind: 'curve',
    parameters: {
      deltaHM: {
        ...numberSpec('Terrain irregularity', 90, [0, 5000], 'm'),
        hint: 'Flat 0, plains 30, hills 90, mountains 200, rugged mountains 500.',
      },
      txSiting: siting('Transmitter sited'),
      rxSiting: siting('Receiver sited'),
      ...PARAMETERS,
    },
    load: async () => (await import('../itm/area')).itmArea,
  },
} satisfies Record<string, ModelInfo>;
