import { html, type SVGTemplateResult, svg } from 'lit';
import type { HfSounding } from '../../../../engine/hf/sounding';
import { type ChartScale, chart, linePath, lineSample } from '../../../ui/chart';
import { formatNumber } from '../../../ui/format';
import { type PixelSize, sizedView } from '../../../ui/sized-view';
import type { Content } from '../../../ui/view';
import { withUnit } from '../format';
import { chartTopKm, soundingView } from './sounding-view';

/** Electrons in a cubic centimetre, over the square of the plasma frequency in MHz: 4π² ε₀ m / e². */
const PER_CM3_PER_MHZ2 = 12_404;

type Point = [across: number, heightKm: number];

const thousandsPerCm3 = (plasmaMHz: number): number => (PER_CM3_PER_MHZ2 * plasmaMHz ** 2) / 1000;

/** Up to the F2 peak: no echo comes from above it, and VOACAP does not model it. */
function bottomSide({ profile, layers }: HfSounding): Point[] {
  const { peakKm } = layers[layers.length - 1];
  return profile.heightsKm.flatMap((heightKm, i): Point[] =>
    heightKm <= peakKm + 0.01 ? [[profile.plasmaMHz[i], heightKm]] : [],
  );
}

function densityChart(sounding: HfSounding, size: PixelSize): Content {
  const points = bottomSide(sounding).map(([plasmaMHz, heightKm]): Point => [thousandsPerCm3(plasmaMHz), heightKm]);
  const [peak, peakKm] = points[points.length - 1];
  return chart({
    label: `Electron density by height. It peaks at ${formatNumber(peak)} thousand per cubic centimetre, ${withUnit(peakKm, 'km')} up.`,
    size,
    x: {
      title: size.width > 240 ? 'Electron density (1000 per cm³)' : 'Electrons (1000/cm³)',
      domain: [0, 1.25 * peak],
    },
    y: { title: 'Height (km)', domain: [0, chartTopKm(sounding)] },
    marks: (x, y) => svg`<path class="area" d=${linePath([[0, points[0][1]], ...points, [0, peakKm]], x, y)} />
      <path class="line" d=${linePath(points, x, y)} />
      ${sounding.layers.map(
        ({ name, criticalMHz, peakKm }) =>
          svg`<text class="hf-label" x=${x(thousandsPerCm3(criticalMHz)) + 6} y=${y(peakKm) + 6}>${name}</text>`,
      )}`,
  });
}

function ionogramChart(sounding: HfSounding, size: PixelSize): Content {
  const traces = sounding.ionogram.map((echoes) =>
    echoes.map((echo): Point => [echo.frequencyMHz, echo.virtualHeightKm]),
  );
  const highestKm = Math.max(...traces.flat().map(([, heightKm]) => heightKm));
  const { criticalMHz: topMHz } = sounding.layers[sounding.layers.length - 1];
  const marks = (x: ChartScale, y: ChartScale): SVGTemplateResult => svg`
    ${sounding.layers.map(
      ({ name, criticalMHz }) => svg`<path class="hf-crosshair" d="M${x(criticalMHz)} ${y(0)}V${y.range()[1]}" />
        <text class="hf-label" x=${x(criticalMHz) + 3} y=${y(0) - 4}>${name}</text>`,
    )}
    <path class="line dashed" d=${linePath(bottomSide(sounding), x, y)} />
    ${traces.map((points) => svg`<path class="line hf-echo" d=${linePath(points, x, y)} />`)}`;
  return chart({
    label: 'Ionogram: the virtual height of a vertical echo by frequency, and the true height at which it turns.',
    size,
    x: { title: 'Frequency (MHz)', domain: [0, Math.ceil(1.1 * topMHz)] },
    y: { title: 'Height (km)', domain: [0, 100 * Math.ceil(highestKm / 100)] },
    marks,
  });
}

/** The density profile, and what a sounder under it would record. */
export const ionogramView = soundingView((sounding) => {
  const criticals = sounding.layers.map(({ name, criticalMHz }) => `${name} ${formatNumber(criticalMHz, 1)}`);
  return {
    figure: html`<div class="hf-pair">
      ${sizedView((size) => densityChart(sounding, size))}${sizedView((size) => ionogramChart(sounding, size))}
    </div>`,
    key: html`<span title="How high the echo's delay makes it seem">${lineSample('line hf-echo')}Virtual height</span>
      <span title="Where the wave turns back">${lineSample('line dashed')}True height</span>
      <span title="The highest frequency that each layer returns from overhead. VOACAP's for F2 is foF2 plus half the gyrofrequency."
        >Critical: ${criticals.join(', ')} MHz</span>`,
  };
});
