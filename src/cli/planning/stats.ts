import { type Share, surveyCoverage } from '../../analysis/coverage-statistics';
import { InputError } from '../../core/errors';
import { printNotices } from '../run';
import { withChanges } from '../study';
import { runTool } from './bench';
import type { PlanningOptions } from './commands';
import { fixed, table } from './tables';

function shares(heading: string, rows: readonly (readonly [string, Share])[]): string {
  return table([
    [heading, 'km²', '%'],
    ...rows.map(([name, share]) => [name, fixed(share.areaKm2, 2), fixed(share.percent)]),
  ]);
}

export function stats(file: string | undefined, options: PlanningOptions & { layer?: string }): Promise<void> {
  return runTool(file, options, async (bench) => {
    const project = withChanges(bench.project, [['--layer', options.layer, [['display', 'layer']]]]);
    const { notices, ...data } = await surveyCoverage({ ...bench, project });
    const { title, unit, values, lineOfSight } = data;
    if (data.areaKm2 === 0) {
      printNotices(notices);
      throw new InputError(
        'no cell of the area has a value: it needs terrain, and a site on the air within the radius',
      );
    }
    const text = [
      `${title} over ${fixed(data.areaKm2, 2)} km², by ${data.model}.`,
      data.uncomputedKm2 > 0 && `Another ${fixed(data.uncomputedKm2, 2)} km² of the area has no value.`,
      values && `Minimum ${fixed(values.min)}, mean ${fixed(values.mean)}, maximum ${fixed(values.max)} ${unit}.`,
      shares('Area', [
        [`Covered (${data.criterion})`, data.covered],
        ...(lineOfSight ? [['In line of sight', lineOfSight] as const] : []),
      ]),
      shares(
        unit ? `Class (${unit})` : 'Class',
        data.classes.map((each) => [each.label, each]),
      ),
      shares(
        'Covered by',
        data.sectors.map((each) => [each.name, each]),
      ),
    ];
    return { data, text, notices };
  });
}
