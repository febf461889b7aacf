import { RADIANS_PER_DEGREE } from '../../core/math';
import { cellCentre, cellCount, type Grid } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';
import type { HfModelId, HfSettings } from '../../project/hf';
import { HF_BAND_PLANS } from '../../project/hf-presets';
import type { HfLayerId } from '../../project/layers';
import { atan2Deg, EARTH_RADIUS_KM } from '../../propagation/hf/great-circle';
import { modeName, NO_MODE } from '../../propagation/hf/mode-code';
import { bestBandIndex, HfLinkBudget } from './link-budget';
import type { HfModel, HfSignals } from './model';
import type { HfMap } from './results';

/** Two models are compared only where one of them comes within this of the required SNR. */
const COMPARED_WITHIN_DB = 10;

/** One model's signals over a grid, at one hour. */
export interface ModelSignals {
  model: HfModel;
  signals: HfSignals;
}

export function layerModels({ layer, model }: HfSettings): HfModelId[] {
  if (layer === 'foF2') return [];
  return layer === 'disagreement' ? ['p533', 'voacap'] : [model];
}

export function layerFrequenciesMHz({ layer, bandPlan, frequencyMHz }: HfSettings): number[] {
  return layer === 'bestBand' ? HF_BAND_PLANS[bandPlan].bands.map((band) => band.frequencyMHz) : [frequencyMHz];
}

/** The distance from a place to the centre of each cell, by the short path. */
export function distancesKm(from: LatLon, grid: Grid): Float32Array {
  const halfSineSquared = (angleDeg: number): number => Math.sin((angleDeg * RADIANS_PER_DEGREE) / 2) ** 2;
  const byColumn = Float64Array.from({ length: grid.columns }, (_, column) =>
    halfSineSquared(cellCentre(grid, column, 0).lon - from.lon),
  );
  const distances = new Float32Array(cellCount(grid));
  for (let row = 0, i = 0; row < grid.rows; row++) {
    const { lat } = cellCentre(grid, 0, row);
    const byRow = halfSineSquared(lat - from.lat);
    const cosines = Math.cos(lat * RADIANS_PER_DEGREE) * Math.cos(from.lat * RADIANS_PER_DEGREE);
    for (let column = 0; column < grid.columns; column++) {
      const haversine = Math.min(byRow + cosines * byColumn[column], 1);
      distances[i++] =
        2 * EARTH_RADIUS_KM * RADIANS_PER_DEGREE * atan2Deg(Math.sqrt(haversine), Math.sqrt(1 - haversine));
    }
  }
  return distances;
}

type LayerValue = (budgets: readonly HfLinkBudget[], settings: HfSettings) => number;

const LAYER_VALUES: Readonly<Record<Exclude<HfLayerId, 'foF2' | 'muf' | 'fot'>, LayerValue>> = {
  reliability: (budgets) => budgets[0].reliabilityPct,
  snr: (budgets) => budgets[0].snrDb,
  fieldStrength: (budgets) => budgets[0].fieldStrengthDbuVm,
  receivedPower: (budgets) => budgets[0].receivedPowerDbm,
  sUnits: (budgets) => budgets[0].sUnits,
  takeOffAngle: (budgets) => budgets[0].elevationDeg,
  mode: (budgets) => (budgets[0].mode === NO_MODE ? Number.NaN : budgets[0].mode),
  noise: (budgets) => budgets[0].noiseDb,
  bestBand: (bands) => {
    const best = bestBandIndex(bands);
    return best < 0 ? Number.NaN : bands[best].frequencyMHz;
  },
  disagreement: (models, { requiredSnrDb }) =>
    Math.max(models[0].snrDb, models[1].snrDb) < requiredSnrDb - COMPARED_WITHIN_DB
      ? Number.NaN
      : models[0].snrDb - models[1].snrDb,
};

/** Any layer but foF2. The models are in the order of `layerModels`, their frequencies in that of `layerFrequenciesMHz`. */
export function layerValues(
  settings: HfSettings,
  modelSignals: readonly ModelSignals[],
  distances: Float32Array,
): Float32Array {
  const { layer } = settings;
  if (layer === 'muf' || layer === 'fot') return modelSignals[0].signals[`${layer}MHz`];
  const frequenciesMHz = layerFrequenciesMHz(settings);
  const budgets = modelSignals.flatMap(({ model, signals }) =>
    frequenciesMHz.map((frequencyMHz) => new HfLinkBudget(settings, model, signals, frequencyMHz)),
  );
  const read = LAYER_VALUES[layer as keyof typeof LAYER_VALUES];
  const cells = distances.length;
  const values = new Float32Array(cells);
  for (let cell = 0; cell < cells; cell++) {
    for (let i = 0; i < budgets.length; i++)
      budgets[i].evaluate((i % frequenciesMHz.length) * cells + cell, distances[cell]);
    values[cell] = read(budgets, settings);
  }
  return values;
}

/** What the values of the best-band and mode layers stand for. */
export function layerCategories({ layer, bandPlan }: HfSettings, values: Float32Array): HfMap['categories'] {
  if (layer === 'bestBand')
    return HF_BAND_PLANS[bandPlan].bands.map(({ name, frequencyMHz }) => ({ value: Math.fround(frequencyMHz), name }));
  if (layer !== 'mode') return undefined;
  const codes = [...new Set(values)].filter((code) => !Number.isNaN(code));
  return codes.sort((a, b) => a - b).map((value) => ({ value, name: modeName(value) }));
}
