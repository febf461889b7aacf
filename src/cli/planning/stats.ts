import { type AreaShare, analyseCoverage } from '../../analysis/coverage-statistics';
import type { Workbench } from '../../analysis/workbench';
import { InputError } from '../../core/errors';
import { printNotices } from '../run';
import { withChanges } from '../study';
import type { ToolOutput } from './run-tool';
import { formatFixed, formatTable } from './text-table';

function shareTable(heading: string, rows: readonly (AreaShare & ({ label: string } | { name: string }))[]): string {
  const cells = rows.map((row) => ['label' in row ? row.label : row.name, formatFixed(row.areaKm2, 2), row.percent]);
  return formatTable([[heading, 'km²', '%'], ...cells]);
}

export async function runStats(workbench: Workbench, options: { layer?: string }): Promise<ToolOutput> {
  const project = withChanges(workbench.project, [['--layer', options.layer, [['display', 'layer']]]]);
  const { notices, ...data } = await analyseCoverage({ ...workbench, project });
  const { title, unit, values, lineOfSight } = data;
  if (data.areaKm2 === 0) {
    printNotices(notices);
    throw new InputError('no cell of the area has a value: it needs terrain, and a site on the air within the radius');
  }
  const text = [
    `${title} over ${formatFixed(data.areaKm2, 2)} km², by ${data.model}.`,
    data.uncomputedKm2 > 0 && `Another ${formatFixed(data.uncomputedKm2, 2)} km² of the area has no value.`,
    values &&
      `Minimum ${formatFixed(values.min)}, mean ${formatFixed(values.mean)}, maximum ${formatFixed(values.max)} ${unit}.`,
    shareTable('Area', [
      { label: `Covered (${data.criterion})`, ...data.covered },
      ...(lineOfSight ? [{ label: 'In line of sight', ...lineOfSight }] : []),
    ]),
    shareTable(unit ? `Class (${unit})` : 'Class', data.classes),
    shareTable('Covered by', data.sectors),
  ];
  return { data, text, notices };
}
