import { type Coverage, WHY } from '../engine/terrestrial/results';
import type { Display } from '../project/display';
import type { LayerId } from '../project/layers';
import { categoryColour } from './colours';
import { editedLegend, type Legend, type LegendCategory } from './legend';
import { LAYERS } from './terrestrial';

const ELEVATION_SAMPLES = 20_000;
const COUNT_COLOURS = ['#00000000', '#3b528b', '#21918c', '#5ec962', '#fde725'];

const FIXED_CATEGORIES: Partial<Record<LayerId, LegendCategory[]>> = {
  lineOfSight: [
    { value: 1, label: 'In sight', colour: '#f0e442' },
    { value: 0, label: 'Hidden', colour: '#33228866' },
  ],
  why: [
    { value: WHY.lineOfSight, label: 'Line of sight', colour: '#f0e442' },
    { value: WHY.diffraction, label: 'Diffraction', colour: '#0072b2' },
    { value: WHY.troposcatter, label: 'Troposcatter', colour: '#cc79a7' },
    { value: WHY.building, label: 'Blocked by a building or trees', colour: '#d55e00' },
    { value: WHY.outOfRange, label: 'Outside the model’s range', colour: '#009e73' },
    { value: WHY.noTerrain, label: 'No terrain', colour: '#4d4d4d' },
  ],
};

/** Counts of four and more share the last colour. */
function countCategories(values: Float32Array): LegendCategory[] {
  const maxCount = values.reduce((highest, count) => Math.max(count || 0, highest), 1);
  return Array.from({ length: maxCount }, (_, i) => ({
    value: i + 1,
    label: String(i + 1),
    colour: COUNT_COLOURS[Math.min(i + 1, COUNT_COLOURS.length - 1)],
  }));
}

/** The middle 98 % of the heights, so that flat country shows its relief as mountains do. */
function elevationRange(values: Float32Array): { min: number; max: number } | undefined {
  const stride = Math.ceil(values.length / ELEVATION_SAMPLES);
  const heights = values.filter((height, i) => i % stride === 0 && !Number.isNaN(height)).sort();
  if (heights.length === 0) return undefined;
  const min = Math.floor(heights[Math.floor(0.01 * heights.length)]);
  return { min, max: Math.max(Math.ceil(heights[Math.floor(0.99 * heights.length)]), min + 1) };
}

/** The legend of a map before any edit. It may take a pass over the values. */
export function initialLegend({ layer, values, servers }: Coverage): Legend {
  const { name: title, scale } = LAYERS[layer];
  if (!scale) {
    const categories =
      FIXED_CATEGORIES[layer] ??
      (layer === 'serverCount'
        ? countCategories(values)
        : servers.map(({ name }, value) => ({ value, label: name, colour: categoryColour(value) })));
    return { kind: 'categorical', title, categories };
  }
  return { kind: 'continuous', title, ...scale, ...(layer === 'elevation' && elevationRange(values)) };
}

/** The legend of a map, with the user's edits. */
export function coverageLegend(coverage: Coverage, display: Pick<Display, 'legends'>): Legend {
  return editedLegend(initialLegend(coverage), display.legends[coverage.layer]);
}
