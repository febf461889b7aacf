import cyrillic from '@fontsource/inter/files/inter-cyrillic-400-normal.woff?inline';
import cyrillicExtended from '@fontsource/inter/files/inter-cyrillic-ext-400-normal.woff?inline';
import greek from '@fontsource/inter/files/inter-greek-400-normal.woff?inline';
import greekExtended from '@fontsource/inter/files/inter-greek-ext-400-normal.woff?inline';
import latin from '@fontsource/inter/files/inter-latin-400-normal.woff?inline';
import latinExtended from '@fontsource/inter/files/inter-latin-ext-400-normal.woff?inline';
import vietnamese from '@fontsource/inter/files/inter-vietnamese-400-normal.woff?inline';
import { type Glyph, type Font as OpenTypeFont, type PathCommand, parse } from 'opentype.js';
import { fromBase64 } from '../../core/base64';
import { fillPath } from './fill-path';
import type { Font } from './image';

/** The typeface Inter, as one data URL for each group of scripts. Each is parsed when a character is first sought in it. */
const SUBSET_URLS = [latin, latinExtended, greek, greekExtended, cyrillic, cyrillicExtended, vietnamese];
const subsets: OpenTypeFont[] = [];

/** These subsets have no subscript digits, as in kT₀b, so plain ones are made smaller and lowered. */
const SUBSCRIPT = { pattern: /[₀-₉]/, scale: 0.65, dropEm: 0.15 };

function subset(index: number): OpenTypeFont {
  subsets[index] ??= parse(fromBase64(SUBSET_URLS[index].split(',')[1]).buffer);
  return subsets[index];
}

function findGlyph(character: string): Glyph | undefined {
  const plain = SUBSCRIPT.pattern.test(character) ? character.normalize('NFKC') : character.replace(/\s/, ' ');
  const index = SUBSET_URLS.findIndex((_, i) => subset(i).charToGlyphIndex(plain) > 0);
  return index < 0 ? undefined : subset(index).charToGlyph(plain);
}

/** The characters of a text that the bundled font cannot draw, each once. */
export function missingCharacters(text: string): string[] {
  return [...new Set(text.normalize())].filter((character) => !findGlyph(character));
}

/** Calls `place` for each glyph of a line, and returns the line's width. */
function layOut(
  text: string,
  sizePx: number,
  place?: (glyph: Glyph, x: number, y: number, sizePx: number) => void,
): number {
  let x = 0;
  for (const character of text.normalize()) {
    const glyph = findGlyph(character) ?? subset(0).glyphs.get(0);
    const { scale, dropEm } = SUBSCRIPT.pattern.test(character) ? SUBSCRIPT : { scale: 1, dropEm: 0 };
    place?.(glyph, x, sizePx * (1 + dropEm), sizePx * scale);
    x += ((glyph.advanceWidth ?? 0) * sizePx * scale) / subset(0).unitsPerEm;
  }
  return x;
}

const BUNDLED_FONT: Font = {
  measure: layOut,
  draw: (text, sizePx) => {
    const commands: PathCommand[] = [];
    const widthPx = layOut(text, sizePx, (glyph, x, y, size) => commands.push(...glyph.getPath(x, y, size).commands));
    return fillPath(commands, Math.ceil(widthPx) + 2, Math.ceil(1.4 * sizePx));
  },
};

/**
 * The font of exported images, which has Latin, Greek and Cyrillic. A line with any other character goes whole to
 * `fallback`, which can then join and order its letters. Without a fallback such a character is drawn as a box.
 */
export function bundledFont(fallback: Font = BUNDLED_FONT): Font {
  const fontFor = (text: string): Font => (missingCharacters(text).length > 0 ? fallback : BUNDLED_FONT);
  return {
    measure: (text, sizePx) => fontFor(text).measure(text, sizePx),
    draw: (text, sizePx) => fontFor(text).draw(text, sizePx),
  };
}
