import { coveredAreaM2, mapStatistics } from '../../analysis/statistics';
import type { Raster } from '../../geo/grid';
import { hexColour } from '../../layers/colours';
import {
  type CategoricalLegend,
  type ContinuousLegend,
  legendColour,
  legendHeading,
  legendTicks,
} from '../../layers/legend';
import { classLevels, isLessBetter } from '../../layers/levels';
import { type Markup, markup } from '../markup';
import type { ExportedMap } from './map';

const BAR_WIDTH = 200;
const BAR_SLICES = 100;
const MAX_CLASSES_SHOWN = 12;

interface AreaRow {
  label: string;
  colour?: string;
  areaM2: number;
}

function colourBar(legend: ContinuousLegend): Markup {
  const { min, max } = legend;
  const slices = Array.from({ length: BAR_SLICES }, (_, i) => {
    const colour = legendColour(legend, min + ((i + 0.5) / BAR_SLICES) * (max - min));
    const x = (i * BAR_WIDTH) / BAR_SLICES;
    return markup`<rect x="${x}" width="${BAR_WIDTH - x}" height="12" fill="${colour[3] ? hexColour(colour) : '#fff'}"/>`;
  });
  const ticks = legendTicks(legend).map(
    (tick) =>
      markup`<text x="${((tick - min) / (max - min || 1)) * BAR_WIDTH}" y="25" text-anchor="middle">${tick}</text>`,
  );
  return markup`<svg class="key" viewBox="-12 -1 ${BAR_WIDTH + 24} 30">${slices}<rect class="rim" width="${BAR_WIDTH}" height="12"/>${ticks}</svg>`;
}

function levelRows(raster: Raster, legend: ContinuousLegend): AreaRow[] {
  const below = isLessBetter(legend);
  return classLevels(legend).map((level) => ({
    label: `${below ? '≤' : '≥'} ${level} ${legend.unit}`,
    colour: hexColour(legendColour({ ...legend, threshold: undefined }, level)),
    areaM2: coveredAreaM2(raster, { level, below }),
  }));
}

function classRows({ categories }: CategoricalLegend, areasM2: ReadonlyMap<number, number>): AreaRow[] {
  const rows = categories.map(({ value, label, colour }) => ({ label, colour, areaM2: areasM2.get(value) ?? 0 }));
  if (rows.length <= MAX_CLASSES_SHOWN) return rows;
  const rest = rows.sort((a, b) => b.areaM2 - a.areaM2).splice(MAX_CLASSES_SHOWN - 1);
  return [...rows, { label: `${rest.length} more`, areaM2: rest.reduce((sum, { areaM2 }) => sum + areaM2, 0) }];
}

function squareKilometres(areaM2: number): string {
  return (areaM2 / 1e6).toLocaleString('en', { maximumSignificantDigits: areaM2 < 1e8 ? 3 : 4 });
}

/** The colour key, and the area that reaches each level or has each class. */
export function reportKey({ raster, legend }: ExportedMap): Markup {
  const isContinuous = legend.kind === 'continuous';
  const { areaM2: wholeM2, serverAreasM2 } = mapStatistics({
    raster,
    threshold: { level: Number.NEGATIVE_INFINITY },
    classEdges: [],
    servers: isContinuous ? undefined : raster.values,
  });
  const rows = isContinuous ? levelRows(raster, legend) : classRows(legend, serverAreasM2);
  const lines = [...rows, { label: 'All cells with a value', areaM2: wholeM2 }].map(
    ({ label, colour, areaM2 }: AreaRow) => {
      const swatch = markup`<svg class="swatch" viewBox="0 0 1 1"><rect width="1" height="1" fill="${colour ?? 'none'}"/></svg>`;
      const share = ((100 * areaM2) / (wholeM2 || 1)).toFixed(1);
      return markup`<tr><td>${swatch}${label}</td><td>${squareKilometres(areaM2)}</td><td>${share}</td></tr>`;
    },
  );
  return markup`<h2>${legendHeading(legend)}</h2>${isContinuous ? colourBar(legend) : undefined}
<table class="areas"><tr><th></th><th>km²</th><th>%</th></tr>${lines}</table>`;
}
