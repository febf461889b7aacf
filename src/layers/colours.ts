import {
  interpolateBrBG,
  interpolateGreys,
  interpolateMagma,
  interpolatePlasma,
  interpolateRdBu,
  interpolateViridis,
} from 'd3-scale-chromatic';

/** All stay in order for colour-blind eyes. `diverging` runs from red through white to blue. */
export const PALETTE_NAMES = ['viridis', 'magma', 'plasma', 'grey', 'terrain', 'diverging'] as const;
export type PaletteName = (typeof PALETTE_NAMES)[number];

/** Red, green, blue and opacity, each from 0 to 255. */
export type Rgba = [number, number, number, number];

export const RAMP_STEPS = 256;

const PALETTES: Readonly<Record<PaletteName, (share: number) => string>> = {
  viridis: interpolateViridis,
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
export function paletteRamp({ palette, reversed = false }: { palette: PaletteName; reversed?: boolean }): Uint8Array {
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
