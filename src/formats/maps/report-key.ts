import { hexColour } from '../../layers/colours';
import { type ContinuousLegend, legendColour, legendHeading, legendTicks } from '../../layers/legend';
import { type Markup, markup } from '../markup';
import type { MapReport } from './map';

const BAR_WIDTH = 200;
const BAR_SLICES = 100;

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

function squareKilometres(areaM2: number): string {
  return (areaM2 / 1e6).toLocaleString('en', { maximumSignificantDigits: areaM2 < 1e8 ? 3 : 4 });
}

/** The colour key, and the area that reaches each level or has each class. */
export function reportKey({ legend, areas, totalAreaM2 }: MapReport): Markup {
  const lines = [...areas, { label: 'All cells with a value', colour: undefined, areaM2: totalAreaM2 }].map(
    ({ label, colour, areaM2 }) => {
      const swatch = markup`<svg class="swatch" viewBox="0 0 1 1"><rect width="1" height="1" fill="${colour ?? 'none'}"/></svg>`;
      const share = ((100 * areaM2) / (totalAreaM2 || 1)).toFixed(1);
      return markup`<tr><td>${swatch}${label}</td><td>${squareKilometres(areaM2)}</td><td>${share}</td></tr>`;
    },
  );
  return markup`<h2>${legendHeading(legend)}</h2>${legend.kind === 'continuous' ? colourBar(legend) : undefined}
<table class="areas"><tr><th></th><th>km²</th><th>%</th></tr>${lines}</table>`;
}
