import { html, nothing, type TemplateResult } from 'lit';
import type { AreaShare, CoverageReport } from '../../../analysis/coverage-statistics';
import type { Tool } from '../../state/registry';
import { watch } from '../../state/watch';
import { inWorker } from '../../state/worker-client';
import { notice, shareBar, type ValueRow, valueList } from '../../ui/blocks';
import { formatArea, formatNumber } from '../../ui/format';
import type { Content } from '../../ui/view';
import { LiveQuery } from './live-query';
import { REGION_MAP_CONTENT, regionControls } from './region';
import { dataTable, hint, noticeList, type ResultRow } from './result-views';

const MAX_ROWS = 20;

const live = new LiveQuery<CoverageReport>('Summing the map', (project) => ({
  inputs: [project.region, project.pinned, project.display.layer, project.display.legends],
  run: (task) => inWorker('planning', 'statistics', { project, request: undefined }, task),
}));

function shareRow(name: Content, { areaKm2, percent }: AreaShare): ResultRow {
  const wholeKm2 = live.$result.get()?.areaKm2 ?? 0;
  const decimals = wholeKm2 < 5 ? 3 : wholeKm2 < 50 ? 2 : 1;
  return { cells: [name, formatNumber(areaKm2, decimals), html`${shareBar(percent)}${formatNumber(percent, 1)}`] };
}

function sectorRows({ sectors }: CoverageReport): ResultRow[] {
  const rest = sectors.slice(MAX_ROWS);
  const sum = (key: keyof AreaShare): number => rest.reduce((total, sector) => total + sector[key], 0);
  return [
    ...sectors.slice(0, MAX_ROWS).map((sector) => shareRow(sector.name, sector)),
    ...(rest.length > 0 ? [shareRow(`${rest.length} more`, { areaKm2: sum('areaKm2'), percent: sum('percent') })] : []),
  ];
}

function statisticsView(report: CoverageReport): TemplateResult {
  const { title, unit, values, covered, lineOfSight, areaKm2, uncomputedKm2, classes } = report;
  if (areaKm2 === 0) return notice({ level: 'warning', text: 'The map has no value in this area.' });
  const reading = (label: string, value: number): ValueRow => ({ label, value: `${formatNumber(value, 1)} ${unit}` });
  const facts: ValueRow[] = [];
  if (lineOfSight)
    facts.push({ label: 'In line of sight of a site', value: `${formatNumber(lineOfSight.percent, 1)} %` });
  if (values) facts.push(reading('Minimum', values.min), reading('Mean', values.mean), reading('Maximum', values.max));
  const outside = `Another ${formatArea(1e6 * uncomputedKm2)} lies beyond the radius or lacks terrain, and is not counted.`;
  const classRows = classes
    .slice(0, MAX_ROWS)
    .map((each) => shareRow(html`<span class="swatch" style="color: ${each.colour}"></span> ${each.label}`, each));
  return html`<div role="status">
      <p class="reading">${formatNumber(covered.percent, 1)} % <small>covered</small></p>
      ${hint(`${report.criterion} on ${formatArea(1e6 * covered.areaKm2)} of ${formatArea(1e6 * areaKm2)}`)}
    </div>
    ${uncomputedKm2 > 0.001 * areaKm2 ? notice({ level: 'warning', text: outside }) : nothing}
    ${valueList(facts)}
    ${classes.length > MAX_ROWS ? nothing : dataTable('Area by class', [unit ? `${title} (${unit})` : title, 'km²', '%'], classRows)}
    ${dataTable('Area by sector', ['Covered by', 'km²', '%'], sectorRows(report))}
    ${noticeList(report.notices)}`;
}

export const tool: Tool = {
  ...REGION_MAP_CONTENT,
  activate: () => live.start(),
  panel: () => {
    const report = watch(live.$result);
    return [
      regionControls('For the whole map, in the layer that it shows.'),
      live.failure(),
      report && statisticsView(report),
    ];
  },
};
