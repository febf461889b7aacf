import { scaleLog } from 'd3-scale';
import { html, type SVGTemplateResult, svg, type TemplateResult } from 'lit';
import type { DriveTestComparison, Residual } from '../../../../analysis/calibration/residuals';
import { LAYERS } from '../../../../layers/terrestrial';
import { type ChartScale, chart } from '../../../ui/chart';
import { sizedView } from '../../../ui/sized-view';
import type { Content } from '../../../ui/view';

const MAX_DOTS = 5000;

function extent(values: readonly number[], padding: number): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)) - padding, values.reduce((a, b) => Math.max(a, b)) + padding];
}

/** Strokes of no length with round caps: one element for thousands of dots. */
function dots(
  points: readonly Residual[],
  x: (point: Residual) => number,
  y: (point: Residual) => number,
): SVGTemplateResult {
  return svg`<path class="dots" d=${points.map((point) => `M${x(point).toFixed(1)} ${y(point).toFixed(1)}h0`).join('')} />`;
}

function guide(x: ChartScale, y: ChartScale, [startY, endY]: readonly number[]): SVGTemplateResult {
  const [left, right] = x.range();
  return svg`<line class="guide" x1=${left} x2=${right} y1=${y(startY)} y2=${y(endY)} />`;
}

/** Round distances to label: whole decades, or 1, 2 and 5 of each where there are few. */
function logTicks([least, most]: readonly number[]): number[] {
  const multiples = most / least > 300 ? [1] : most / least > 5 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 6, 8];
  const ticks = [0.01, 0.1, 1, 10, 100].flatMap((decade) =>
    multiples.map((multiple) => Number((decade * multiple).toPrecision(2))),
  );
  return ticks.filter((tick) => tick >= least && tick <= most);
}

function captioned(caption: string, plot: TemplateResult): TemplateResult {
  return html`<div class="stack scatter"><p class="hint">${caption}</p>${plot}</div>`;
}

/** Measured against predicted, and their difference against distance. */
export function scatterPlots({ residuals, quantity }: DriveTestComparison): Content {
  const stride = Math.ceil(residuals.length / MAX_DOTS);
  const points = residuals.filter((_, i) => i % stride === 0);
  const unit = LAYERS[quantity].scale?.unit;
  const residualDb = ({ measured, predicted }: Residual): number => measured - predicted;
  const levels = extent(
    points.flatMap(({ measured, predicted }) => [measured, predicted]),
    2,
  );
  const distancesKm = extent(
    points.map(({ distanceM }) => Math.log10(distanceM / 1000)),
    0.05,
  ).map((decades) => 10 ** decades);
  const levelPlot = sizedView((size) =>
    chart({
      label: 'Scatter plot of measured against predicted levels',
      size,
      x: { title: `Predicted (${unit})`, domain: levels },
      y: { title: `Measured (${unit})`, domain: levels },
      marks: (x, y) => [
        dots(
          points,
          ({ predicted }) => x(predicted),
          ({ measured }) => y(measured),
        ),
        guide(x, y, levels),
      ],
    }),
  );
  const distancePlot = sizedView((size) =>
    chart({
      label: 'Scatter plot of measured less predicted against distance',
      size,
      x: {
        title: 'Distance (km)',
        domain: [distancesKm[0], distancesKm[1]],
        scale: scaleLog(),
        ticks: logTicks(distancesKm),
      },
      y: { title: 'Difference (dB)', domain: extent([0, ...points.map(residualDb)], 2) },
      marks: (x, y) => [
        dots(
          points,
          ({ distanceM }) => x(distanceM / 1000),
          (point) => y(residualDb(point)),
        ),
        guide(x, y, [0, 0]),
      ],
    }),
  );
  const thinning = stride > 1 ? ` One point in ${stride} is drawn.` : '';
  return [
    captioned(`Below the line, the model promises too much.${thinning}`, levelPlot),
    captioned('Measured less predicted, by distance from the site.', distancePlot),
  ];
}
