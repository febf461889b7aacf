import { html, type TemplateResult } from 'lit';
import type { AntennaPattern } from '../../../project/site';
import { cutLossDb, mainLobe } from '../../../propagation/antenna';
import { formatNumber } from '../../ui/format';
import { POLAR_RING_DB, polarPlot } from '../../ui/polar';

const RADIUS = 52;

function patternSummary({ gainDbi, horizontalDb, verticalDb }: AntennaPattern): string {
  const [across, upright] = [mainLobe(horizontalDb, 180), mainLobe(verticalDb, 90)];
  const tiltDeg = upright.peakDeg;
  const parts = [
    gainDbi === undefined ? 'No gain stated' : `${formatNumber(gainDbi, 2)} dBi`,
    across.widthDeg < 360 ? `${formatNumber(across.widthDeg)}° wide` : 'all round',
    upright.widthDeg < 360 ? `${formatNumber(upright.widthDeg, 1)}° high` : 'no vertical pattern',
  ];
  if (Math.abs(tiltDeg) >= 0.1)
    parts.push(`aimed ${formatNumber(Math.abs(tiltDeg), 1)}° ${tiltDeg > 0 ? 'down' : 'up'}`);
  return parts.join(', ');
}

/** Both cuts of a pattern as they were understood, before any azimuth or tilt of a sector. */
export function patternPlot(pattern: AntennaPattern): TemplateResult {
  const summary = patternSummary(pattern);
  return html`<figure class="pattern-plot">
    <svg class="chart" viewBox="0 0 290 142" role="img" aria-label="Pattern of ${pattern.name}: ${summary}">
      <g transform="translate(58 68)">
        ${polarPlot(RADIUS, -180, (angleDeg) => cutLossDb(pattern.horizontalDb, angleDeg))}
        <text y="-57" text-anchor="middle">Ahead</text>
        <text y="69" text-anchor="middle">From above</text>
      </g>
      <g transform="translate(190 68)">
        ${polarPlot(RADIUS, -180, (angleDeg) => cutLossDb(pattern.verticalDb, angleDeg - 90))}
        <text y="-57" text-anchor="middle">Up</text>
        <text x="56" y="4">Ahead</text>
        <text y="69" text-anchor="middle">From the side</text>
      </g>
    </svg>
    <figcaption class="hint">${summary}. Rings are ${POLAR_RING_DB} dB apart.</figcaption>
  </figure>`;
}
