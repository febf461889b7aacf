import type { HfMap } from '../engine/hf/results';
import type { Display } from '../project/display';
import { GROUND_WAVE, hopCount, LAYER_E, LAYER_ES, LAYER_F1, LAYER_F2, modeCode } from '../propagation/hf/mode-code';
import { categoryColour } from './colours';
import { HF_LAYERS, type HfNumericLayerId } from './hf';
import { type ContinuousLegend, editedLegend, type Legend } from './legend';

/** A hue for each reflecting layer, paler with each hop. */
const MODE_COLOURS: Readonly<Record<number, readonly string[]>> = {
  [LAYER_E]: ['#d55e00', '#f0a04b', '#f7d09a'],
  [LAYER_F1]: ['#007a5a', '#44bb99', '#a8e0cd'],
  [LAYER_F2]: ['#173f8a', '#2b7bc4', '#62b5e8', '#a3d8f5', '#cfeaf9', '#eaf6fd'],
  [LAYER_ES]: ['#aa3377', '#dd8fbb', '#f2cde0'],
};

function modeColour(code: number): string {
  const hops = hopCount(code);
  if (hops === 0) return code === GROUND_WAVE ? categoryColour(6) : '#8d83a8';
  const shades = MODE_COLOURS[code - modeCode(hops, 0)];
  return shades[Math.min(hops, shades.length) - 1];
}

/** Paul Tol's discrete rainbow, whose neighbours stay apart under the common colour-vision deficiencies. */
const RAINBOW =
  '#d1bbd7 #ae76a3 #882e72 #1965b0 #5289c7 #7bafde #4eb265 #90c987 #cae0ab #f7f056 #f6c141 #f1932d #e8601c #dc050c'.split(
    ' ',
  );

/** Bands run from violet to red with frequency. */
function bandColour(index: number, bands: number): string {
  return RAINBOW[Math.round((index * (RAINBOW.length - 1)) / (bands - 1))];
}

/** The initial legend of a layer whose values are numbers. */
export function hfColourScale(layer: HfNumericLayerId): ContinuousLegend {
  return { kind: 'continuous', title: HF_LAYERS[layer].name, ...HF_LAYERS[layer].scale };
}

/** The legend of an HF map, with the user's edits. */
export function hfLegend(
  { layer, categories = [] }: Pick<HfMap, 'layer' | 'categories'>,
  display: Pick<Display['hf'], 'legends'>,
): Legend {
  if (layer !== 'mode' && layer !== 'bestBand') return editedLegend(hfColourScale(layer), display.legends[layer]);
  return {
    kind: 'categorical',
    title: HF_LAYERS[layer].name,
    categories: categories.map(({ value, name }, index) => ({
      value,
      label: name,
      colour: layer === 'mode' ? modeColour(value) : bandColour(index, categories.length),
    })),
  };
}
