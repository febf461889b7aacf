import { scaleLog } from 'd3-scale';
import { html, svg, type TemplateResult } from 'lit';
import type { DriveTestComparison } from '../../../../analysis/calibration/residuals';
import { LAYERS } from '../../../../layers/terrestrial';
import { type ChartOptions, chart } from '../../../ui/chart';
import { sizedView } from '../../../ui/sized-view';
import type { Content } from '../../../ui/view';
import { hint } from '../result-views';

const MAX_DOTS = 5000;

function extent(values: readonly number[], padding: number): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)) - padding, values.reduce((a, b) => Math.max(a, b)) + padding];
}

type Point = [x: number, y: number];

/** `guide` gives the heights of a straight line at the left and right edges, where the prediction would be exact. */
function scatterPlot(
  caption: string,
  points: readonly Point[],
  guide: readonly number[],
  axes: Pick<ChartOptions, 'label' | 'x' | 'y'>,
): TemplateResult {
  // The dots are strokes of no length with round caps, so that one element draws thousands of them.
  const marks: ChartOptions['marks'] = (x, y) =>
    svg`<path class="dots" d=${points.map((point) => `M${x(point[0]).toFixed(1)} ${y(point[1]).toFixed(1)}h0`).join('')} />
      <line class="guide" x1=${x.range()[0]} x2=${x.range()[1]} y1=${y(guide[0])} y2=${y(guide[1])} />`;
  return html`<div class="stack scatter">${hint(caption)}${sizedView((size) => chart({ ...axes, size, marks }))}</div>`;
}

/** Round distances to label: whole decades, or 1, 2 and 5 of each where there are few. */
function logTicks(minKm: number, maxKm: number): number[] {
  const multiples = maxKm / minKm > 300 ? [1] : maxKm / minKm > 5 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 6, 8];
  const ticks = [0.01, 0.1, 1, 10, 100].flatMap((decade) =>
    multiples.map((multiple) => Number((decade * multiple).toPrecision(2))),
  );
  return ticks.filter((tick) => tick >= minKm && tick <= maxKm);
}

/** Measured against predicted, and their difference against distance. */
export function scatterPlots({ residuals, quantity }: DriveTestComparison): Content {
  const stride = Math.ceil(residuals.length / MAX_DOTS);
  const points = residuals.filter((_, i) => i % stride === 0);
  const unit = LAYERS[quantity].scale?.unit;
  const byLevel = points.map(({ predicted, measured }): Point => [predicted, measured]);
  const byDistance = points.map(
    ({ distanceM, measured, predicted }): Point => [distanceM / 1000, measured - predicted],
  );
  const levels = extent(byLevel.flat(), 2);
  const decades = byDistance.map(([km]) => Math.log10(km));
  const [minKm, maxKm] = extent(decades, 0.05).map((decade) => 10 ** decade);
  const thinning = stride > 1 ? ` One point in ${stride} is drawn.` : '';
  return [
    scatterPlot(`Below the line, the model promises too much.${thinning}`, byLevel, levels, {
      label: 'Scatter plot of measured against predicted levels',
      x: { title: `Predicted (${unit})`, domain: levels },
      y: { title: `Measured (${unit})`, domain: levels },
    }),
    scatterPlot('Measured less predicted, by distance from the site.', byDistance, [0, 0], {
      label: 'Scatter plot of measured less predicted against distance',
      x: { title: 'Distance (km)', domain: [minKm, maxKm], scale: scaleLog(), ticks: logTicks(minKm, maxKm) },
      y: { title: 'Difference (dB)', domain: extent([0, ...byDistance.map(([, db]) => db)], 2) },
    }),
  ];
}
