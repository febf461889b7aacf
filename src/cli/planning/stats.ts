import { type AreaShare, analyseCoverage } from '../../analysis/coverage-statistics';
import { InputError } from '../../core/errors';
import { printNotices } from '../run';
import { withChanges } from '../study';
import type { PlanningOptions } from './commands';
import { runTool } from './run-tool';
import { formatFixed, formatTable } from './text-table';

function shareTable(heading: string, rows: readonly (readonly [string, AreaShare])[]): string {
  return formatTable([
    [heading, 'km²', '%'],
    ...rows.map(([name, share]) => [name, formatFixed(share.areaKm2, 2), formatFixed(share.percent)]),
  ]);
}

export function runStats(file: string | undefined, options: PlanningOptions & { layer?: string }): Promise<void> {
  return runTool(file, options, async (workbench) => {
    const project = withChanges(workbench.project, [['--layer', options.layer, [['display', 'layer']]]]);
    const { notices, ...data } = await analyseCoverage({ ...workbench, project });
    const { title, unit, values, lineOfSight } = data;
    if (data.areaKm2 === 0) {
      printNotices(notices);
      throw new InputError(
        'no cell of the area has a value: it needs terrain, and a site on the air within the radius',
      );
    }
    const text = [
      `${title} over ${formatFixed(data.areaKm2, 2)} km², by ${data.model}.`,
      data.uncomputedKm2 > 0 && `Another ${formatFixed(data.uncomputedKm2, 2)} km² of the area has no value.`,
      values &&
        `Minimum ${formatFixed(values.min)}, mean ${formatFixed(values.mean)}, maximum ${formatFixed(values.max)} ${unit}.`,
      shareTable('Area', [
        [`Covered (${data.criterion})`, data.covered],
        ...(lineOfSight ? [['In line of sight', lineOfSight] as const] : []),
      ]),
      shareTable(
        unit ? `Class (${unit})` : 'Class',
        data.classes.map((each) => [each.label, each]),
      ),
      shareTable(
        'Covered by',
        data.sectors.map((each) => [each.name, each]),
      ),
    ];
    return { data, text, notices };
  });
}
