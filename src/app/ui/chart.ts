import { type ScaleContinuousNumeric, scaleLinear } from 'd3-scale';
import { html, type SVGTemplateResult, svg, type TemplateResult } from 'lit';
import { formatNumber } from './format';
import type { PixelSize } from './sized-view';

export type ChartScale = ScaleContinuousNumeric<number, number>;

interface ChartAxis {
  /** With its unit: "Distance (km)". */
  title: string;
  domain: readonly [number, number];
  /** Linear unless another d3 scale is given. */
  scale?: ChartScale;
  ticks?: readonly number[];
  format?(value: number): string;
}

export interface ChartOptions {
  /** What the chart shows, for those who cannot see it. */
  label: string;
  size: PixelSize;
  x: ChartAxis;
  y: ChartAxis;
  /** The marks, in pixels by the two scales. They are drawn over the grid. */
  marks(x: ChartScale, y: ChartScale): SVGTemplateResult | readonly SVGTemplateResult[];
  /** The pointer's place in the units of the axes; undefined once it has left the plot. */
  onHover?(point: { x: number; y: number } | undefined): void;
}

const MARGIN = { left: 52, right: 12, top: 8, bottom: 36 };

function tickText(axis: ChartAxis, value: number): string {
  const decimals = String(Number(value.toPrecision(10))).split('.')[1]?.length ?? 0;
  return axis.format?.(value) ?? formatNumber(value, decimals);
}

/** SVG path data for a line through points that are given in the units of the axes. */
export function linePath(points: readonly (readonly [number, number])[], x: ChartScale, y: ChartScale): string {
  return points.map(([across, up], i) => `${i ? 'L' : 'M'}${x(across).toFixed(1)} ${y(up).toFixed(1)}`).join('');
}

/** Cuts `marks` off at the edges of the plot. `id` must be unique in the page. */
export function clipToPlot(id: string, x: ChartScale, y: ChartScale, ...marks: unknown[]): SVGTemplateResult {
  const [[left, right], [bottom, top]] = [x.range(), y.range()];
  return svg`<clipPath id=${id}><rect x=${left} y=${top} width=${right - left} height=${bottom - top} /></clipPath>
    <g clip-path="url(#${id})">${marks}</g>`;
}

/** A short stroke for a chart's key, with the classes and style of the line that it stands for. */
export function lineSample(classes: string, style = ''): TemplateResult {
  return html`<svg class="chart" aria-hidden="true"><path class=${classes} style=${style} d="M2 5h20" /></svg>`;
}

/** Axes, grid and pointer handling round the caller's marks. Use it inside `sized`. */
export function chart({ label, size, x: xAxis, y: yAxis, marks, onHover }: ChartOptions): TemplateResult {
  const { left, top } = MARGIN;
  const right = size.width - MARGIN.right;
  const bottom = size.height - MARGIN.bottom;
  const x = (xAxis.scale ?? scaleLinear()).domain(xAxis.domain).range([left, right]);
  const y = (yAxis.scale ?? scaleLinear()).domain(yAxis.domain).range([bottom, top]);
  const onMove = (event: PointerEvent): void => {
    const box = (event.currentTarget as Element).getBoundingClientRect();
    const [across, down] = [event.clientX - box.left, event.clientY - box.top];
    const inside = across >= left && across <= right && down >= top && down <= bottom;
    onHover?.(inside ? { x: x.invert(across), y: y.invert(down) } : undefined);
  };
  return html`<svg class="chart" role="img" aria-label=${label} width=${size.width} height=${size.height}
    @pointermove=${onMove} @pointerleave=${() => onHover?.(undefined)}>
    ${(xAxis.ticks ?? x.ticks((right - left) / 80)).map(
      (tick) => svg`<line class="grid" x1=${x(tick)} x2=${x(tick)} y1=${top} y2=${bottom} />
        <text x=${x(tick)} y=${bottom + 15} text-anchor="middle">${tickText(xAxis, tick)}</text>`,
    )}
    ${(yAxis.ticks ?? y.ticks((bottom - top) / 40)).map(
      (tick) => svg`<line class="grid" x1=${left} x2=${right} y1=${y(tick)} y2=${y(tick)} />
        <text x=${left - 6} y=${y(tick) + 4} text-anchor="end">${tickText(yAxis, tick)}</text>`,
    )}
    ${marks(x, y)}
    <path class="axis" fill="none" d="M${left} ${top}V${bottom}H${right}" />
    <text x=${(left + right) / 2} y=${size.height - 4} text-anchor="middle">${xAxis.title}</text>
    <text transform="translate(11 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">${yAxis.title}</text>
  </svg>`;
}
