import type { FeatureCollection } from 'geojson';
import type { StyleSpecification } from 'maplibre-gl';
import { atom } from 'nanostores';
import { $baseMapChoice, $theme } from '../state/preferences';
import { autorun, memo, watch } from '../state/watch';

const STYLE_URLS = {
  light: 'https://tiles.openfreemap.org/styles/positron',
  dark: 'https://tiles.openfreemap.org/styles/dark',
};
const TIMEOUT_MS = 8000;

const COLOURS = {
  light: { land: '#e8ebe9', sea: '#c9d9e6', border: 'rgba(36, 48, 62, 0.5)', casing: 'rgba(255, 255, 255, 0.15)' },
  dark: { land: '#1b232d', sea: '#0b1119', border: 'rgba(128, 146, 168, 0.75)', casing: 'rgba(11, 17, 25, 0.35)' },
};

/** OpenFreeMap's style for the theme, once it has answered. */
export const $onlineStyle = atom<StyleSpecification | undefined>(undefined);
export const $outline = atom<FeatureCollection | undefined>(undefined);
const $connected = atom(navigator.onLine);
let outlineAsked = false;

const bundledStyle = memo((theme: 'light' | 'dark', outline: FeatureCollection | undefined): StyleSpecification => {
  const { land, sea, border, casing } = COLOURS[theme];
  const paper = { id: 'paper', type: 'background', paint: { 'background-color': outline ? sea : land } } as const;
  if (!outline) return { version: 8, sources: {}, layers: [paper] };
  return {
    version: 8,
    sources: { outline: { type: 'geojson', data: outline, maxzoom: 7 } },
    layers: [
      paper,
      { id: 'land', type: 'fill', source: 'outline', paint: { 'fill-color': land } },
      // Two tones, so that a coast shows on both ends of a palette.
      { id: 'border-casing', type: 'line', source: 'outline', paint: { 'line-color': casing, 'line-width': 1.5 } },
      { id: 'borders', type: 'line', source: 'outline', paint: { 'line-color': border, 'line-width': 0.7 } },
    ],
  };
});

/** The style to show. It watches what it reads. */
export function baseStyle(): StyleSpecification {
  return watch($onlineStyle) ?? bundledStyle(watch($theme), watch($outline));
}

/** The style's layer that rasters go under, so that place names and borders stay legible. */
export function firstLayerOverRasters(style: StyleSpecification): string | undefined {
  return style.layers.find(({ id, type }) => type === 'symbol' || id === 'border-casing')?.id;
}

/** Loads the bundled outline. It is left out of the first screen, where no border or coast is in view. */
export function requestOutline(): void {
  if (outlineAsked || $onlineStyle.get()) return;
  outlineAsked = true;
  import('../../geo/countries')
    .then(({ countryOutlines }) => $outline.set(countryOutlines()))
    .catch(() => {
      outlineAsked = false;
    });
}

async function fetchStyle(url: string): Promise<StyleSpecification | undefined> {
  try {
    const style: StyleSpecification = await (await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS) })).json();
    return style.version === 8 && Array.isArray(style.layers) ? style : undefined;
  } catch {
    // Being offline is no fault: the bundled map stays.
    return undefined;
  }
}

/** Uses OpenFreeMap for as long as it is wanted and within reach. */
export function followOnlineStyle(): void {
  for (const type of ['online', 'offline']) addEventListener(type, () => $connected.set(navigator.onLine));
  let newest: string | undefined;
  autorun(() => {
    const url = watch($baseMapChoice) === 'online' && watch($connected) ? STYLE_URLS[watch($theme)] : undefined;
    newest = url;
    if (!url) return $onlineStyle.set(undefined);
    void fetchStyle(url).then((style) => url === newest && $onlineStyle.set(style));
  });
}
