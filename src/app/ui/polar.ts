import { type SVGTemplateResult, svg } from 'lit';
import { RADIANS_PER_DEGREE } from '../../core/math';

/** The rim of the plot is the peak gain, and the centre is this far below it. */
const POLAR_SPAN_DB = 30;
export const POLAR_RING_DB = 10;

/** The point at an angle clockwise from the top of the picture. */
function pointAt(radius: number, angleDeg: number): string {
  const angle = angleDeg * RADIANS_PER_DEGREE;
  return `${(radius * Math.sin(angle)).toFixed(1)} ${(-radius * Math.cos(angle)).toFixed(1)}`;
}

/**
 * An antenna pattern on a polar grid round the origin of a `.chart`. `fromDeg` is -180 for a full circle, -90 for half.
 * `belowPeakDb` is given the angle clockwise from the top of the picture.
 */
export function polarPlot(
  radius: number,
  fromDeg: number,
  belowPeakDb: (angleDeg: number) => number,
): SVGTemplateResult {
  const angles = Array.from({ length: 1 - 2 * fromDeg }, (_, i) => fromDeg + i);
  const outline = (share: (angleDeg: number) => number): string =>
    `M${angles.map((angle) => pointAt(radius * share(angle), angle)).join('L')}Z`;
  const rings = Array.from({ length: POLAR_SPAN_DB / POLAR_RING_DB }, (_, i) =>
    outline(() => 1 - (i * POLAR_RING_DB) / POLAR_SPAN_DB),
  );
  const spokes = angles.filter((angle) => angle % 30 === 0).map((angle) => `M0 0L${pointAt(radius, angle)}`);
  const lobe = outline((angle) => Math.max(1 - belowPeakDb(angle) / POLAR_SPAN_DB, 0));
  return svg`<path class="grid" fill="none" d=${[...rings, ...spokes].join('')} />
    <path class="area" d=${lobe} /><path class="line" d=${lobe} />`;
}
