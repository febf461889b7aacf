import type { LegendEdits } from '../project/display';
import { type PaletteName, paletteRamp, parseColour, RAMP_STEPS, type Rgba } from './colours';

/** Values beyond `min` and `max` take the colour of that end. */
export interface ContinuousLegend {
  kind: 'continuous';
  title: string;
  unit: string;
  palette: PaletteName;
  /** Puts the palette's bright end at `min`, for quantities where less is better. */
  reversed?: boolean;
  min: number;
  max: number;
  /** Cells on the `hide` side of `value` are not drawn. One that equals it is. */
  threshold?: { value: number; hide: 'below' | 'above' };
}

export interface LegendCategory {
  value: number;
  label: string;
  /** `#rrggbb` or `#rrggbbaa`. */
  colour: string;
}

/** A value with no category is not drawn. */
export interface CategoricalLegend {
  kind: 'categorical';
  title: string;
  categories: readonly LegendCategory[];
}

export type Legend = ContinuousLegend | CategoricalLegend;

/** What a layer of either mode means. */
export interface LayerInfo {
  name: string;
  /** A sentence or two on what it shows. */
  description: string;
  /** Its unit and colours before the user edits them. A layer of categories has none. */
  scale?: Omit<ContinuousLegend, 'kind' | 'title'>;
}

const MAX_LISTED_CATEGORIES = 24;

/** A layer's initial legend with the edits that the project stores for it. Categories cannot be edited. */
export function editedLegend(initial: Legend, edits: LegendEdits = {}): Legend {
  if (initial.kind === 'categorical') return initial;
  const span = initial.max - initial.min;
  // One edited end carries the other along when it passes it.
  const min = edits.min ?? (edits.max !== undefined && edits.max <= initial.min ? edits.max - span : initial.min);
  const max = edits.max ?? (min >= initial.max ? min + span : initial.max);
  const { threshold: value = initial.threshold?.value ?? null } = edits;
  const hide = initial.reversed ? 'above' : 'below';
  return { ...initial, min, max, threshold: value === null ? undefined : { value, hide } };
}

/** The lines of a legend's list, and how many more did not fit. Neighbours of one colour share a line: "4 to 7". */
export function listedCategories({ categories }: CategoricalLegend): { listed: LegendCategory[]; more: number } {
  const starts = categories.flatMap(({ colour }, i) => (colour === categories[i - 1]?.colour ? [] : [i]));
  const listed = starts.slice(0, MAX_LISTED_CATEGORIES).map((start, i) => {
    const [first, last] = [categories[start], categories[(starts[i + 1] ?? categories.length) - 1]];
    return first === last ? first : { ...first, label: `${first.label} to ${last.label}` };
  });
  return { listed, more: starts.length - listed.length };
}

/** A function from a value to its four colour bytes read as one word. Zero is transparent. */
function colourLookup(legend: Legend): (value: number) => number {
  if (legend.kind === 'categorical') {
    const word = (colour: string): number => new Uint32Array(new Uint8Array(parseColour(colour)).buffer)[0];
    const words = new Map(legend.categories.map(({ value, colour }) => [value, word(colour)]));
    return (value) => words.get(value) ?? 0;
  }
  const { min, max, threshold } = legend;
  const words = new Uint32Array(paletteRamp(legend).buffer);
  const lowest = threshold?.hide === 'below' ? threshold.value : Number.NEGATIVE_INFINITY;
  const highest = threshold?.hide === 'above' ? threshold.value : Number.POSITIVE_INFINITY;
  return (value) => {
    if (!(value >= lowest && value <= highest)) return 0;
    if (value >= max) return words[RAMP_STEPS - 1];
    return value <= min ? words[0] : words[Math.floor(((value - min) / (max - min)) * RAMP_STEPS)];
  };
}

/** Four bytes of RGBA for each value. NaN and hidden values are transparent. */
export function colourValues(legend: Legend, values: ArrayLike<number>): Uint8ClampedArray<ArrayBuffer> {
  const lookup = colourLookup(legend);
  const words = new Uint32Array(values.length);
  for (let i = 0; i < values.length; i++) words[i] = lookup(values[i]);
  return new Uint8ClampedArray(words.buffer);
}

/** The colour of one value. `colourValues` is the fast way for many. */
export function legendColour(legend: Legend, value: number): Rgba {
  const [red, green, blue, alpha] = colourValues(legend, [value]);
  return [red, green, blue, alpha];
}

/** Round values to label from `min` to `max`, about `count` of them. */
export function legendTicks({ min, max }: Pick<ContinuousLegend, 'min' | 'max'>, count = 5): number[] {
  if (!(max > min)) return [min];
  const rough = (max - min) / count;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((multiple) => rough <= 1.5 * multiple * decade) ?? 10);
  const first = Math.ceil(min / step - 1e-9);
  const length = Math.floor(max / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(12)));
}

/** The title with the unit: "Received power (dBm)". */
export function legendHeading(legend: Legend): string {
  return legend.kind === 'continuous' && legend.unit ? `${legend.title} (${legend.unit})` : legend.title;
}
