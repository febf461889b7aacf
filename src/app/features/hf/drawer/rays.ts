import { html, nothing, type SVGTemplateResult, svg } from 'lit';
import type { HfSounding } from '../../../../engine/hf/sounding';
import { MANY_HOPS, modeName } from '../../../../propagation/hf/mode-code';
import type { RayPath } from '../../../../propagation/hf/ray-paths';
import { type ChartScale, chart, clipToPlot, linePath, lineSample } from '../../../ui/chart';
import { formatFrequency } from '../../../ui/format';
import { sizedView } from '../../../ui/sized-view';
import { withUnit } from '../format';
import { chartTopKm, modeColour, significantModes, soundingView } from './sounding-view';

/** A short circuit is drawn this wide, so that the rays round it have room. */
const MIN_WIDTH_KM = 200;
/** Below this share of days a mode is drawn broken. */
const MEDIAN_PCT = 50;

function outline(rays: readonly RayPath[], x: ChartScale, y: ChartScale): string {
  return rays.map((ray) => linePath(ray, x, y)).join('');
}

/** The layers as a shade that deepens with the plasma frequency, each named at the right. */
function layerMarks({ profile, layers }: HfSounding, x: ChartScale, y: ChartScale): SVGTemplateResult {
  const [[left, right], [bottom, top]] = [x.range(), y.range()];
  const peakMHz = Math.max(...profile.plasmaMHz);
  const topKm = profile.heightsKm[profile.heightsKm.length - 1];
  const stops = profile.heightsKm.map(
    (heightKm, i) =>
      svg`<stop offset=${heightKm / topKm} stop-opacity=${i && (0.3 * profile.plasmaMHz[i]) / peakMHz} />`,
  );
  return svg`<linearGradient id="hf-density" gradientUnits="userSpaceOnUse" x2="0" y1=${bottom} y2=${y(topKm)}>${stops}</linearGradient>
    <rect x=${left} y=${top} width=${right - left} height=${bottom - top} fill="url(#hf-density)" />
    ${layers.map(({ name, peakKm }) => svg`<text class="hf-label" x=${right - 4} y=${y(peakKm) + 4} text-anchor="end">${name}</text>`)}`;
}

function marks(sounding: HfSounding, x: ChartScale, y: ChartScale): SVGTemplateResult {
  const [bottom, top] = y.range();
  const modes = significantModes(sounding).map(
    ({ rays, isMain, mufDayPct }, index) => svg`<path class="line ${mufDayPct < MEDIAN_PCT ? 'dashed' : ''}"
      style="color: ${modeColour(index)}; stroke-width: ${isMain ? 2.75 : 1.5}" d=${outline(rays, x, y)} />`,
  );
  const isLong = sounding.modes.some(({ name }) => name === modeName(MANY_HOPS));
  const otherAngles = svg`<path class="hf-fan" d=${outline(sounding.fan, x, y)} />`;
  return svg`${layerMarks(sounding, x, y)}${clipToPlot('hf-ray-plot', x, y, otherAngles, modes.reverse())}
    ${isLong ? svg`<text x=${x(sounding.distanceKm / 2)} y=${top + 14} text-anchor="middle">Hops between the ends are not traced</text>` : nothing}
    ${[0, sounding.distanceKm].map((groundKm) => svg`<circle class="hf-here" cx=${x(groundKm)} cy=${bottom} r="3.5" />`)}`;
}

/** The circuit from the side, with the ground laid flat. */
export const raysView = soundingView((sounding, { frequencyMHz }) => {
  const modes = significantModes(sounding);
  const figure = sizedView((size) =>
    chart({
      label: `Rays of ${formatFrequency(frequencyMHz)} through the layers. The Modes view gives the figures.`,
      size,
      x: { title: 'Distance along the ground (km)', domain: [0, Math.max(1.05 * sounding.distanceKm, MIN_WIDTH_KM)] },
      y: { title: 'Height (km)', domain: [0, chartTopKm(sounding)] },
      marks: (x, y) => marks(sounding, x, y),
    }),
  );
  const entry = (style: string, text: string): unknown => html`<span>${lineSample('line', style)}${text}</span>`;
  const key = html`
    ${modes.map(({ name, elevationDeg }, index) => entry(`color: ${modeColour(index)}`, `${name} at ${withUnit(elevationDeg, '°')}`))}
    ${entry('color: var(--line-strong)', modes.length > 0 ? 'Other angles' : 'No ray reaches the receiver')}
    ${modes.some(({ mufDayPct }) => mufDayPct < MEDIAN_PCT) ? entry('color: var(--text); stroke-dasharray: 5 4', 'On fewer than half the days') : nothing}`;
  return { figure, key };
});
