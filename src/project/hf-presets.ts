export interface HfBand {
  name: string;
  /** The frequency that stands for the band. */
  frequencyMHz: number;
}

export const HF_BAND_PLAN_IDS = ['amateur', 'broadcast'] as const;
export type HfBandPlanId = (typeof HF_BAND_PLAN_IDS)[number];

const bands = (...entries: [metres: number, frequencyMHz: number][]): HfBand[] =>
  entries.map(([metres, frequencyMHz]) => ({ name: `${metres} m`, frequencyMHz }));

/** The bands among which "best band" chooses, from the lowest frequency up. */
export const HF_BAND_PLANS: Readonly<Record<HfBandPlanId, { name: string; bands: readonly HfBand[] }>> = {
  amateur: {
    name: 'Amateur',
    bands: bands(
      [160, 1.85],
      [80, 3.6],
      [60, 5.36],
      [40, 7.1],
      [30, 10.12],
      [20, 14.1],
      [17, 18.1],
      [15, 21.2],
      [12, 24.93],
      [10, 28.4],
    ),
  },
  broadcast: {
    name: 'Broadcast',
    bands: bands(
      [120, 2.4],
      [90, 3.3],
      [75, 3.95],
      [60, 4.9],
      [49, 6.05],
      [41, 7.3],
      [31, 9.65],
      [25, 11.85],
      [22, 13.7],
      [19, 15.45],
      [16, 17.7],
      [15, 18.95],
      [13, 21.65],
      [11, 25.85],
    ),
  },
};

/** The frequency of the plan's band that lies nearest to a frequency. */
export function nearestBandMHz(plan: HfBandPlanId, frequencyMHz: number): number {
  const gapMHz = (band: HfBand): number => Math.abs(band.frequencyMHz - frequencyMHz);
  return HF_BAND_PLANS[plan].bands.toSorted((a, b) => gapMHz(a) - gapMHz(b))[0].frequencyMHz;
}

/** What a kind of signal needs: `requiredSnrDb` is measured in `bandwidthHz`. */
export interface EmissionMode {
  name: string;
  bandwidthHz: number;
  requiredSnrDb: number;
}

export const EMISSION_MODE_IDS = ['ssb', 'cw', 'ft8', 'am', 'drm'] as const;
export type EmissionModeId = (typeof EMISSION_MODE_IDS)[number];

/** Just usable for the amateur modes, fair listening for the broadcast ones. */
export const EMISSION_MODES: Readonly<Record<EmissionModeId, EmissionMode>> = {
  ssb: { name: 'SSB', bandwidthHz: 3000, requiredSnrDb: 6 },
  cw: { name: 'CW', bandwidthHz: 500, requiredSnrDb: 0 },
  ft8: { name: 'FT8', bandwidthHz: 2500, requiredSnrDb: -20 },
  am: { name: 'AM', bandwidthHz: 9000, requiredSnrDb: 27 },
  drm: { name: 'DRM', bandwidthHz: 10_000, requiredSnrDb: 18 },
};

/** The preset with these needs, if there is one. */
export function findEmissionMode(needs: Omit<EmissionMode, 'name'>): EmissionModeId | undefined {
  const { bandwidthHz, requiredSnrDb } = needs;
  return EMISSION_MODE_IDS.find(
    (id) => EMISSION_MODES[id].bandwidthHz === bandwidthHz && EMISSION_MODES[id].requiredSnrDb === requiredSnrDb,
  );
}
