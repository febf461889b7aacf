import { html, type TemplateResult } from 'lit';
import { atom } from 'nanostores';
import { wrap } from '../../../../core/math';
import type { HfAntenna } from '../../../../project/hf-antenna';
import { antennaGainDbi, ELEVATIONS, type GainTable } from '../../../../propagation/hf/antennas/gain-table';
import { LiveJob } from '../../../state/live-job';
import { memo, watch } from '../../../state/watch';
import { inWorker } from '../../../state/worker-client';
import { formatNumber } from '../../../ui/format';
import { POLAR_RING_DB, polarPlot } from '../../../ui/polar';
import type { Content } from '../../../ui/view';

interface Peak {
  gainDbi: number;
  bearingDeg: number;
  elevationDeg: number;
}

interface Pattern {
  table: GainTable;
  frequencyMHz: number;
  fixed: boolean;
}

const $pattern = atom<Pattern | undefined>(undefined);

/** The direction of peak gain. Among equals it is the first in the table: nearest the beam, then lowest. */
function findPeak({ gainsDbi, azimuths, beamDeg }: GainTable): Peak {
  const best = gainsDbi.reduce((found, gainDbi, i) => (gainDbi > gainsDbi[found] + 1e-4 ? i : found), 0);
  const bearingDeg = wrap(beamDeg + (360 * Math.floor(best / ELEVATIONS)) / azimuths, 360);
  return { gainDbi: gainsDbi[best], bearingDeg, elevationDeg: best % ELEVATIONS };
}

/** A pattern from the side and from above. Unless it is `fixed` on a bearing, the top of the second is the path. */
function draw({ table, frequencyMHz, fixed }: Pattern): TemplateResult {
  const peak = findPeak(table);
  // Straight overhead every bearing is the same place, so a steep beam is cut lower down.
  const cutDeg = Math.min(peak.elevationDeg, 45);
  const sideDeg = peak.elevationDeg === 90 ? table.beamDeg : peak.bearingDeg;
  const side = (angleDeg: number): number =>
    peak.gainDbi - antennaGainDbi(table, sideDeg + (angleDeg < 0 ? 180 : 0), 90 - Math.abs(angleDeg));
  const above = (angleDeg: number): number => peak.gainDbi - antennaGainDbi(table, angleDeg, cutDeg);
  const summary = `${formatNumber(peak.gainDbi, 1)} dBi at ${peak.elevationDeg}° elevation on ${frequencyMHz} MHz`;
  return html`<svg class="chart" viewBox="0 0 290 132" role="img" aria-label="Antenna pattern. Peak gain ${summary}.">
      <g transform="translate(84 104)">
        ${polarPlot(80, -90, side)}
        <text y="-85" text-anchor="middle">90°</text>
        <text x="72" y="-42">30°</text>
        <text y="25" text-anchor="middle">From the side</text>
      </g>
      <g transform="translate(238 65)">
        ${polarPlot(48, -180, above)}
        <text y="-53" text-anchor="middle">${fixed ? 'N' : 'Path'}</text>
        <text y="64" text-anchor="middle">From above, at ${cutDeg}°</text>
      </g>
    </svg>
    <figcaption class="hint">Peak ${summary}. Rings are ${POLAR_RING_DB} dB apart.</figcaption>`;
}

const job = new LiveJob();

/** A wire's pattern takes longer than a frame, so it is computed off the main thread. */
const request = memo((given: HfAntenna, frequencyMHz: number): void => {
  const turns = 'azimuthDeg' in given && given.azimuthDeg === null;
  const antenna = turns ? { ...given, azimuthDeg: 0 } : given;
  const work = async (): Promise<void> => {
    const table = await inWorker('hf', 'gains', { antenna, frequencyMHz });
    $pattern.set({ table, frequencyMHz, fixed: !turns });
  };
  job.request(work, { letFinish: true });
});

/** Draws an antenna's pattern inside a `<figure>`. The previous pattern stays until this one is computed. */
export function antennaPlot(antenna: HfAntenna, frequencyMHz: number): Content {
  request(antenna, frequencyMHz);
  const pattern = watch($pattern);
  return pattern && draw(pattern);
}
