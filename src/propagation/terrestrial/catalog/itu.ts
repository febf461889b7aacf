import type { ModelInfo } from '../model';
import { choiceSpec, numberSpec } from '../parameters';
import { ignoresKFactor, lapseRateFromK } from '../refraction';

const TIME = {
  ...numberSpec('Time', 50, [1, 50], '%'),
  hint: 'The signal is at least this strong for this share of the time: 50 for coverage, 1 to 10 for interference.',
};
const LOCATIONS = {
  ...numberSpec('Locations', 50, [1, 99], '%'),
  hint: 'The signal is at least this strong at this share of the places within a cell.',
};

const ALL_INLAND = 'Without land cover or a coastline, every path counts as land.';

/** What a path over sea needs, in the words of `predict` and of the map. */
export const P1546_NEEDS_TABLE =
  'P.1546 has no formulas for the sea: supply the ITU’s curve table as a CSV file (Curve table in the app, --set curveTable=FILE on the command line; docs/models.md gives the columns)';

/** The ITU's two point-to-area methods. */
export const ITU_MODELS = {
  p1812: {
    name: 'ITU-R P.1812',
    source: 'ITU-R P.1812-8',
    summary: 'Diffraction, troposcatter and ducting along the profile, with its clutter and its sea.',
    kind: 'path',
    clutter: 'profile',
    ranges: { frequencyMHz: [30, 6000], distanceKm: [0.25, 3000], txHeightM: [1, 3000], rxHeightM: [1, 3000] },
    parameters: {
      timePct: TIME,
      locationPct: LOCATIONS,
      locationSigmaDb: {
        ...numberSpec('Spread over locations', 5.5, [0, 30], 'dB'),
        hint: 'The standard deviation within a cell: 5.5 dB for digital broadcasting.',
      },
      deltaN: {
        ...numberSpec('Refractivity lapse', 45, [0, 150], 'N/km'),
        hint: 'ΔN over the lowest kilometre. It takes the place of the k-factor.',
      },
      n0: numberSpec('Sea-level refractivity', 325, [200, 450], 'N-units'),
    },
    advice: ({ kFactor }, { timePct, deltaN }, hasCover) => [
      !hasCover && timePct !== 50 && `${ALL_INLAND} Ducts over sea are left out.`,
      ignoresKFactor(kFactor, deltaN, lapseRateFromK(kFactor)) &&
        'P.1812 bends rays by its refractivity lapse, not by the k-factor.',
    ],
    load: async () => (await import('../p1812/solver')).p1812,
  },
  p1546: {
    name: 'ITU-R P.1546',
    source: 'ITU-R P.1546-6',
    summary: 'The broadcasters’ curves, corrected for the terrain round each end.',
    kind: 'path',
    clutter: 'builtIn',
    ranges: { frequencyMHz: [30, 4000], distanceKm: [0, 1000], txHeightM: [1, 3000], rxHeightM: [1, 3000] },
    parameters: {
      timePct: TIME,
      locationPct: LOCATIONS,
      surroundings: choiceSpec('Round the receiver', 'cover', {
        cover: 'By land cover, else rural',
        rural: 'Rural',
        suburban: 'Suburban',
        urban: 'Urban',
        denseUrban: 'Dense urban',
        sea: 'By the sea',
      }),
      rxClutterHeightM: {
        ...numberSpec('Clutter at the receiver', 0, [0, 200], 'm'),
        hint: '0 takes the standard height: 10 m suburban, 15 m urban, 20 m dense urban.',
      },
      txClutterHeightM: { ...numberSpec('Clutter at the transmitter', 0, [0, 200], 'm'), hint: '0 for an open site.' },
      areaWidthM: {
        ...numberSpec('Side of the location square', 500, [1, 10_000], 'm'),
        hint: 'The square over which the share of locations is taken.',
      },
      sea: choiceSpec('Sea', 'cold', { cold: 'Cold', warm: 'Warm' }),
      curveTable: {
        type: 'file',
        label: 'Curve table',
        hint: 'The ITU’s tabulated curves as a CSV file. Sea and mixed paths need it; without it, land curves come from formulas.',
        initial: '',
      },
    },
    advice: (_link, { curveTable }, hasCover) => [
      !hasCover && `${ALL_INLAND} P.1546’s sea curves are not used.`,
      hasCover && curveTable === '' && `Places reached over sea have no value. ${P1546_NEEDS_TABLE}.`,
    ],
    load: async () => (await import('../p1546/solver')).p1546,
  },
} satisfies Record<string, ModelInfo>;
