import { html, nothing, type SVGTemplateResult, svg, type TemplateResult } from 'lit';
import { atom } from 'nanostores';
import { CLEAR_FRESNEL_SHARE, type HopSample } from '../../../../analysis/link/clearance';
import { formatClearance, verdictName } from '../../../../analysis/link/clearance-labels';
import type { LinkReport } from '../../../../analysis/link/report';
import { clamp } from '../../../../core/math';
import { watch } from '../../../state/watch';
import { bindStore } from '../../../ui/bind';
import { segmented } from '../../../ui/buttons';
import { type ChartScale, chart } from '../../../ui/chart';
import { labelledOptions } from '../../../ui/fields';
import { formatDistance, formatNumber } from '../../../ui/format';
import { sizedView } from '../../../ui/sized-view';
import { type Content, view } from '../../../ui/view';
import { $cursorIndex } from './state';

type Samples = readonly HopSample[];
type Height = (sample: HopSample) => number;

const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  PageDown: -20,
  PageUp: 20,
  Home: -1e9,
  End: 1e9,
};

/** A microwave link's Fresnel zone is too thin to see beside the hills, so heights can also be shown from the ray. */
const $heightReference = atom<'sea' | 'ray'>('sea');
/** With heights from the ray, the chart reaches down this many Fresnel radii. */
const RADII_SHOWN = 4;

function describeSample({ distanceM, groundM, topM, bulgeM, rayM, fresnelM }: HopSample): string {
  const clutter = topM > groundM ? ` and ${formatNumber(topM - groundM)} m of clutter` : '';
  const ground = `ground ${formatNumber(groundM - bulgeM)} m${clutter}, ${formatClearance(rayM - topM)}`;
  return `${formatDistance(distanceM)}: ${ground}; Fresnel radius ${formatNumber(fresnelM, 1)} m, bulge ${formatNumber(bulgeM, 1)} m`;
}

/** From a little under the lowest ground or zone to a little over the highest, with room for the names. */
function heightRange(samples: Samples): [number, number] {
  const low = Math.min(...samples.map(({ groundM, rayM, fresnelM }) => Math.min(groundM, rayM - fresnelM)));
  const high = Math.max(...samples.map(({ topM, rayM, fresnelM }) => Math.max(topM, rayM + fresnelM)));
  const bulgeM = Math.max(...samples.map((sample) => sample.bulgeM));
  const spanM = Math.max(high - low, 5);
  const lowestWithoutBulgeM = Math.min(...samples.map((each) => each.groundM - each.bulgeM));
  return [Math.min(low, lowestWithoutBulgeM + 0.5 * bulgeM) - 0.1 * spanM, high + 0.16 * spanM];
}

/** The samples with the ray at zero, cut off below the part that matters. */
function relativeToRay(samples: Samples): { shown: Samples; range: [number, number] } {
  const radiusM = Math.max(...samples.map(({ fresnelM }) => fresnelM));
  const highestM = Math.max(...samples.map(({ topM, rayM }) => topM - rayM));
  const lowM = Math.min(-RADII_SHOWN * radiusM, 1.5 * highestM, -0.3 * highestM);
  const highM = Math.max(radiusM, highestM);
  const shown = samples.map((sample) => ({
    ...sample,
    groundM: Math.max(sample.groundM - sample.rayM, lowM),
    topM: Math.max(sample.topM - sample.rayM, lowM),
    rayM: 0,
    bulgeM: 0,
  }));
  return { shown, range: [lowM, highM + 0.2 * (highM - lowM)] };
}

function annotations(
  { from, to, clearance }: LinkReport,
  samples: Samples,
  x: (metres: number) => number,
  y: ChartScale,
): SVGTemplateResult[] {
  const ends = [samples[0], samples[samples.length - 1]];
  const masts = ends.map(({ distanceM, groundM, rayM }, i) => {
    const end = i === 0 ? from : to;
    return svg`<line class="mast" x1=${x(distanceM)} x2=${x(distanceM)} y1=${y(groundM)} y2=${y(rayM)} />
      <circle class="antenna" cx=${x(distanceM)} cy=${y(rayM)} r="3.5" />
      <text class="name" x=${x(distanceM) + (i ? -4 : 6)} y=${y.range()[1] + 11} text-anchor=${i ? 'end' : 'start'}
        >${end.name}, ${formatNumber(end.heightM, end.heightM % 1 ? 1 : 0)} m</text>`;
  });
  const obstacle = clearance?.obstacle;
  if (!obstacle) return masts;
  const rayM = ends[0].rayM + ((ends[1].rayM - ends[0].rayM) * obstacle.distanceM) / ends[1].distanceM;
  const [across, top] = [x(obstacle.distanceM), y(rayM - obstacle.clearanceM)];
  const marker = svg`<g class="obstacle ${clearance.verdict}">
    <line x1=${across} x2=${across} y1=${top} y2=${y(rayM)} /><circle cx=${across} cy=${top} r="4" /></g>`;
  return [...masts, marker];
}

function shapes(samples: Samples, x: (metres: number) => number, y: ChartScale, floorM: number): SVGTemplateResult {
  const trace = (height: Height, list = samples): string =>
    list.map((sample) => `${x(sample.distanceM).toFixed(1)},${y(height(sample)).toFixed(1)}`).join(' ');
  const band = (upper: Height, lower: Height): string => `${trace(upper)} ${trace(lower, samples.toReversed())}`;
  const zone =
    (radii: number): Height =>
    ({ rayM, fresnelM }) =>
      rayM + radii * fresnelM;
  const ground: Height = ({ groundM }) => groundM;
  const bulge: Height = ({ bulgeM, groundM }) => Math.min(floorM + bulgeM, groundM);
  return svg`<polygon class="clutter" points=${band(({ isBuilt, topM, groundM }) => (isBuilt ? groundM : topM), ground)} />
    <polygon class="buildings" points=${band(({ isBuilt, topM, groundM }) => (isBuilt ? topM : groundM), ground)} />
    <polygon class="ground" points=${band(ground, () => floorM)} />
    <polygon class="bulge" points=${band(bulge, () => floorM)} />
    <polygon class="area" points=${band(zone(1), zone(-1))} />
    <polyline class="line dashed thin" points=${trace(zone(-CLEAR_FRESNEL_SHARE))} />
    <polyline class="line" points=${trace(zone(0))} />`;
}

function chartKey(samples: Samples): TemplateResult {
  const bulgeM = Math.max(...samples.map((sample) => sample.bulgeM));
  const clutter = samples.filter(({ topM, groundM }) => topM > groundM);
  return html`<span><i class="zone"></i>First Fresnel zone</span><span><i class="sixty"></i>60 % of it</span>
    ${clutter.some(({ isBuilt }) => !isBuilt) ? html`<span><i class="clutter"></i>Trees</span>` : nothing}
    ${clutter.some(({ isBuilt }) => isBuilt) ? html`<span><i class="buildings"></i>Buildings</span>` : nothing}
    ${watch($heightReference) === 'sea' && bulgeM >= 0.05 ? html`<span><i class="bulge"></i>Earth bulge, ${formatNumber(bulgeM, 1)} m</span>` : nothing}
    <span><i class="limit"></i>Limiting obstacle</span>`;
}

function nearestSample(samples: Samples, metres: number): number {
  const gapsM = samples.map(({ distanceM }) => Math.abs(distanceM - metres));
  return gapsM.indexOf(Math.min(...gapsM));
}

function plot(report: LinkReport, samples: Samples): Content {
  const lengthM = samples[samples.length - 1].distanceM;
  const [unit, perUnit] = lengthM < 1500 ? (['m', 1] as const) : (['km', 1000] as const);
  const isFromRay = watch($heightReference) === 'ray';
  const { shown, range } = isFromRay ? relativeToRay(samples) : { shown: samples, range: heightRange(samples) };
  const atCursor = samples[watch($cursorIndex) ?? -1];
  return sizedView((size) =>
    chart({
      label: `Terrain from ${report.from.name} to ${report.to.name}: ${verdictName(report.clearance?.verdict)}`,
      size,
      x: { title: `Distance (${unit})`, domain: [0, lengthM / perUnit] },
      y: { title: isFromRay ? 'Height above the ray (m)' : 'Height with bulge (m)', domain: range },
      marks: (scale, y) => {
        const x = (metres: number): number => scale(metres / perUnit);
        const cursor =
          atCursor &&
          svg`<line class="cursor" x1=${x(atCursor.distanceM)} x2=${x(atCursor.distanceM)} y1=${y.range()[0]} y2=${y.range()[1]} />`;
        return [shapes(shown, x, y, range[0]), ...annotations(report, shown, x, y), cursor ?? svg``];
      },
      onHover: (point) => $cursorIndex.set(point && nearestSample(samples, point.x * perUnit)),
    }),
  );
}

function viewChoice(): TemplateResult {
  const options = labelledOptions({ sea: 'Heights', ray: 'Clearance' });
  return segmented({ label: 'What the profile shows', options, ...bindStore($heightReference) });
}

/** The profile. The pointer and the arrow keys move a cursor along it, which the map follows. */
export function profileChart(report: LinkReport, samples: Samples): TemplateResult {
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = KEY_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    $cursorIndex.set(clamp(($cursorIndex.get() ?? 0) + step * (event.shiftKey ? 10 : 1), 0, samples.length - 1));
  };
  return view(() => {
    const index = watch($cursorIndex);
    const atCursor = samples[index ?? -1];
    return html`<div class="stack profile">
      <div class="row"><p class="chart-key hint">${atCursor ? describeSample(atCursor) : chartKey(samples)}</p>${viewChoice()}</div>
      <div class="plot" role="slider" tabindex="0" aria-label="Place along the profile" aria-valuemin="0"
        aria-valuemax=${samples.length - 1} aria-valuenow=${index ?? 0} aria-valuetext=${describeSample(atCursor ?? samples[0])}
        @keydown=${onKeyDown} @blur=${() => $cursorIndex.set(undefined)}>${plot(report, samples)}</div>
    </div>`;
  });
}
