import {
  interpolateBrBG,
  interpolateCividis,
  interpolateGreys,
  interpolateMagma,
  interpolatePlasma,
  interpolateRdBu,
  interpolateViridis,
} from 'd3-scale-chromatic';

/** All stay in order for colour-blind eyes. `diverging` runs from red through white to blue. */
export const PALETTE_NAMES = ['viridis', 'cividis', 'magma', 'plasma', 'grey', 'terrain', 'diverging'] as const;
export type PaletteName = (typeof PALETTE_NAMES)[number];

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

/** Red, green, blue and opacity, each from 0 to 255. */
export type Rgba = [number, number, number, number];

export const RAMP_STEPS = 256;

const PALETTES: Readonly<Record<PaletteName, (share: number) => string>> = {
  viridis: interpolateViridis,
  cividis: interpolateCividis,
  magma: interpolateMagma,
  plasma: interpolatePlasma,
  grey: (share) => interpolateGreys(1 - share),
  terrain: (share) => interpolateBrBG(1 - share),
  diverging: interpolateRdBu,
};

/** Okabe and Ito's colour-blind-safe set without its black, then five of Paul Tol's muted colours. */
const CATEGORY_COLOURS =
  '#0072b2 #e69f00 #009e73 #cc79a7 #56b4e9 #d55e00 #f0e442 #332288 #999933 #882255 #44aa99 #aa4499'.split(' ');

/** The colour for the `index`th of several things that have no order, such as sectors. It repeats after twelve. */
export function categoryColour(index: number): string {
  return CATEGORY_COLOURS[index % CATEGORY_COLOURS.length];
}

/** Reads `#rrggbb`, `#rrggbbaa` and `rgb(r, g, b)`. */
export function parseColour(css: string): Rgba {
  const isHex = css.startsWith('#');
  const channels = css.match(isHex ? /[\da-f]{2}/gi : /\d+/g) ?? [];
  const [red, green, blue, alpha = 255] = channels.map((channel) => Number.parseInt(channel, isHex ? 16 : 10));
  return [red, green, blue, alpha];
}

/** `#rrggbb`, without the opacity. */
export function hexColour(colour: ArrayLike<number>): string {
  return `#${((colour[0] << 16) | (colour[1] << 8) | colour[2]).toString(16).padStart(6, '0')}`;
}

const ramps = new Map<string, Uint8Array>();

/** `RAMP_STEPS` RGBA colours in equal steps from `min` to `max`, fit for a texture. It is shared: do not change it. */
export function paletteRamp({ palette, reversed = false }: Pick<ContinuousLegend, 'palette' | 'reversed'>): Uint8Array {
  const key = `${palette} ${reversed}`;
  let ramp = ramps.get(key);
  if (!ramp) {
    ramp = new Uint8Array(4 * RAMP_STEPS);
    for (let step = 0; step < RAMP_STEPS; step++) {
      const share = (step + 0.5) / RAMP_STEPS;
      ramp.set(parseColour(PALETTES[palette](reversed ? 1 - share : share)), 4 * step);
    }
    ramps.set(key, ramp);
  }
  return ramp;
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

/** The colour of one value. `paint` is the fast way for many. */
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
