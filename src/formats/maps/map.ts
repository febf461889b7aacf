import type { Notice } from '../../core/task';
import type { Raster } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';
import type { Legend } from '../../layers/legend';
import type { DataSource, Surface } from '../../terrain/surface';

export interface MapSite extends LatLon {
  name: string;
  /** One line for the report and for Google Earth's balloon: "30 m above ground, 3 sectors, 806 MHz". */
  detail?: string;
  /** Where its directional antennas point. */
  azimuthsDeg?: readonly number[];
}

/** A computed layer, with what a reader needs to know to trust it. */
export interface ExportedMap {
  raster: Raster;
  legend: Legend;
  title: string;
  /** The propagation model by its full name. */
  model: string;
  /** Where the data came from, each worded as its licence asks. */
  sources: readonly string[];
  assumptions: readonly (readonly [label: string, value: string])[];
  notices: readonly Notice[];
  sites: readonly MapSite[];
  /** Loads the terrain under the map. Only the report draws it. */
  loadGround?(): Promise<Surface>;
}

export interface AreaRow {
  label: string;
  colour?: string;
  areaM2: number;
}

/** A map with all that its printable report shows. */
export interface MapReport extends ExportedMap {
  areas: readonly AreaRow[];
  /** Of all cells that have a value. */
  totalAreaM2: number;
  /** Heights in metres, drawn as shaded relief under the report's map. */
  terrain?: Raster;
  /** Coasts and borders as runs of [longitude, latitude], drawn over the report's map. */
  outlines?: readonly (readonly (readonly number[])[])[];
}

/** The user's own files ask for no credit, so they go by their names. */
export function sourceCredits(sources: readonly DataSource[]): string[] {
  return sources.map(({ name, attribution }) => attribution || name);
}

/** "Not drawn below -100 dBm", or nothing where no threshold hides cells. */
export function thresholdNote({ legend }: ExportedMap): string {
  if (legend.kind !== 'continuous' || !legend.threshold) return '';
  return `Not drawn ${legend.threshold.hide} ${+legend.threshold.value.toFixed(2)} ${legend.unit}`.trim();
}

export function truncate(text: string, maxCharacters: number): string {
  return text.length > maxCharacters ? `${text.slice(0, maxCharacters - 1)}…` : text;
}

/** The map's description as labelled lines, for the formats that carry text. */
export function describeMap(map: ExportedMap): ExportedMap['assumptions'] {
  const lines: ExportedMap['assumptions'] = [
    ['Title', map.title],
    ['Model', map.model],
    ...map.assumptions,
    ['Sources', map.sources.join('; ')],
    ['Notices', map.notices.map(({ text }) => text).join(' ')],
  ];
  return lines.filter(([, value]) => value !== '');
}
