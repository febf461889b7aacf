import { html, nothing, type TemplateResult } from 'lit';
import { isDirectional, pointedSector } from '../../../../analysis/link/aim';
import { budgetLines } from '../../../../analysis/link/budget-lines';
import type { Clearance, MinMastHeights } from '../../../../analysis/link/clearance';
import { formatClearance, roundMastUpM, VERDICT_LABELS, verdictName } from '../../../../analysis/link/clearance-labels';
import type { LinkEnd, LinkReport } from '../../../../analysis/link/report';
import type { Sector, Site } from '../../../../project/site';
import { LINK_LIMITS } from '../../../../propagation/terrestrial/model';
import { setSites } from '../../../state/project';
import { watch } from '../../../state/watch';
import { disclosure, notice } from '../../../ui/blocks';
import { button } from '../../../ui/buttons';
import { formatDistance, formatFrequency, formatNumber, formatSigned, sentenceCase } from '../../../ui/format';
import type { Content } from '../../../ui/view';
import { $sites } from '../../terrestrial/state';
import { chartsButton, dataTable, hint, marginText, noticeList, type ResultRow } from '../result-views';
import { $ends } from './state';

/** Less than this off the beam is not worth turning an antenna for. */
const MIN_OFF_BEAM_DB = 0.05;

function changeSites(label: string, ends: readonly LinkEnd[], change: (site: Site, end: LinkEnd) => Site): void {
  if (ends.every(({ siteId }) => siteId === undefined)) return;
  const changed = $sites.get().map((site) => {
    const end = ends.find(({ siteId }) => siteId === site.id);
    return end ? change(site, end) : site;
  });
  setSites(label, changed);
}

/** Raises antennas by `byM`, whether their heights are given above the ground or the sea. */
function raiseMasts(ends: readonly LinkEnd[], byM: number): void {
  const higher = (heightM: number): number => Number((heightM + byM).toFixed(2));
  changeSites('Raise mast', ends, (site) => ({ ...site, heightM: higher(site.heightM) }));
  const [from, to] = $ends.get().map((asked) => {
    const end = ends.find(
      ({ siteId, lat, lon }) => !siteId && asked && 'lat' in asked && asked.lat === lat && asked.lon === lon,
    );
    return end ? { lat: end.lat, lon: end.lon, heightM: higher(end.heightM) } : asked;
  });
  $ends.set([from, to]);
}

function mastRow({ from, to }: LinkReport, goal: string, heights: MinMastHeights): ResultRow {
  const cell = (ends: LinkEnd[], text: string, byM: number): Content => {
    const isPossible = ends.every(({ heightM }) => heightM + byM <= LINK_LIMITS.heightM[1]);
    if (byM <= 0 || !isPossible) return text;
    const title = `Raise ${ends.map(({ name }) => name).join(' and ')} by ${formatNumber(byM, 1)} m`;
    return html`<button type="button" class="cell-button" title=${title} @click=${() => raiseMasts(ends, byM)}>${text}</button>`;
  };
  const alone = (end: LinkEnd, minM: number): Content => {
    const neededM = roundMastUpM(minM);
    return cell([end], minM > 0 ? formatNumber(neededM, 1) : 'any', minM > end.heightM ? neededM - end.heightM : 0);
  };
  const bothM = roundMastUpM(heights.raiseBothM);
  const both = bothM > 0 ? cell([from, to], formatSigned(bothM, 1), bothM) : '–';
  return { cells: [goal, alone(from, heights.fromM), alone(to, heights.toM), both] };
}

function mastTable(report: LinkReport, clearance: Clearance): Content {
  const rows = [
    mastRow(report, 'Line of sight', clearance.forLineOfSight),
    mastRow(report, '60 % of the zone', clearance.forFresnelZone),
  ];
  const headings = ['Least mast (m)', report.from.name, `or ${report.to.name}`, 'or both'];
  return [
    dataTable('Mast heights that clear the path', headings, rows),
    clearance.verdict === 'clear' ? nothing : hint('Choose a height to raise the mast to it.'),
  ];
}

function aimControl({ from, to }: LinkReport): Content {
  const sectorAt = ({ siteId, sectorIndex = 0 }: LinkEnd): Sector | undefined =>
    watch($sites).find(({ id }) => id === siteId)?.sectors[sectorIndex];
  const beams = [from, to].filter((end) => {
    const sector = sectorAt(end);
    return sector && isDirectional(sector) && !Number.isNaN(end.elevationDeg);
  });
  const isOffAim = (end: LinkEnd): boolean =>
    end.offBeamDb >= MIN_OFF_BEAM_DB && sectorAt(end)?.mechanicalTiltDeg !== 0 - end.elevationDeg;
  const aim = (): void =>
    changeSites('Aim antennas', beams, (site, { sectorIndex = 0, bearingDeg, elevationDeg }) => ({
      ...site,
      sectors: site.sectors.with(sectorIndex, pointedSector(site.sectors[sectorIndex], bearingDeg, -elevationDeg)),
    }));
  if (!beams.some(isOffAim)) return nothing;
  const lostDb = beams.reduce((sum, { offBeamDb }) => sum + offBeamDb, 0);
  return html`<div class="row spread"><span class="hint">${formatNumber(lostDb, 1)} dB is lost off the beam.</span>
    ${button({ label: beams.length > 1 ? 'Aim both antennas' : 'Aim the antenna', icon: 'target', onClick: aim })}</div>`;
}

/** The headline margin is that of the weaker direction, which need not be the direction that the map shows. */
function directionMargins({ out, back, followsMap }: LinkReport): Content {
  if (!(Math.abs(out.marginDb - back.marginDb) >= 0.05)) return nothing;
  return html`<p>Out ${marginText(out.marginDb)} dB${followsMap ? ' as on the map' : ''}, back ${marginText(back.marginDb)} dB</p>`;
}

function verdictCard(report: LinkReport): TemplateResult {
  const { clearance, marginDb, from, distanceM } = report;
  const obstacle = clearance?.obstacle;
  const limit =
    obstacle &&
    `${sentenceCase(obstacle.kind)} at ${formatDistance(obstacle.distanceM)} is ${formatClearance(obstacle.clearanceM)}.`;
  return html`<div class="verdict" role="status">
    <div class="row spread">
      <p class="reading ${clearance?.verdict ?? ''}">${verdictName(clearance?.verdict)}</p>
      <p class="reading" title="Signal to spare after the fade margin, in the weaker direction">${marginText(marginDb)} <small>dB margin</small></p>
    </div>
    <p>${formatDistance(distanceM)} at ${formatNumber(from.bearingDeg, 1)}°, ${formatFrequency(from.frequencyMHz)}</p>
    ${directionMargins(report)}
    ${clearance ? hint(`${VERDICT_LABELS[clearance.verdict].meaning} ${limit ?? ''}`) : notice({ level: 'warning', text: 'The terrain on the way is unknown.' })}
  </div>`;
}

function budgetTable(report: LinkReport): TemplateResult {
  const { from, to } = report;
  const rows = budgetLines(report).map(({ label, unit, out, back, total }, i, lines): ResultRow => {
    const format = unit === 'dBm' ? formatNumber : formatSigned;
    const values = [out, back].map((value) => (i === lines.length - 1 ? marginText(value) : format(value, 1)));
    return { cells: [label, ...values, html`<small>${unit}</small>`], kind: total ? 'total' : undefined };
  });
  const angles = (label: string, read: (end: LinkEnd) => string): ResultRow => ({
    cells: [label, read(from), read(to), html`<small>°</small>`],
    kind: 'muted',
  });
  const pointing = [
    angles('Bearing', (end) => formatNumber(end.bearingDeg, 2)),
    angles('Elevation', (end) => formatSigned(end.elevationDeg, 2)),
  ];
  return disclosure(
    { title: 'Link budget', summary: report.model, open: true },
    dataTable('Link budget', ['Sent from', from.name, to.name, ''], [...rows, ...pointing]),
  );
}

export function linkResults(report: LinkReport): Content {
  const { clearance } = report;
  return [
    verdictCard(report),
    chartsButton('Show the profile'),
    clearance && mastTable(report, clearance),
    aimControl(report),
    budgetTable(report),
    noticeList(report.notices),
  ];
}
