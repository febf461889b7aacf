import { budgetLines } from '../../analysis/link/budget-lines';
import type { Clearance, MinMastHeights } from '../../analysis/link/clearance';
import { formatClearance, roundMastUpM, VERDICT_LABELS, verdictName } from '../../analysis/link/clearance-labels';
import { analyseMesh } from '../../analysis/link/mesh';
import { type LinkReport, reportLink } from '../../analysis/link/report';
import type { Workbench } from '../../analysis/workbench';
import { InputError } from '../../core/errors';
import { siteName } from '../../project/site';
import { printNotices } from '../run';
import { endpointFromFlag, siteIdFromFlag } from './place-flags';
import type { PlanningOptions, ToolOutput } from './run-tool';
import { formatFixed, formatTable } from './text-table';

interface LinkOptions extends PlanningOptions {
  from?: string;
  to: string;
  exact?: boolean;
}

function clearanceText({ from, to }: LinkReport, { verdict, obstacle, ...heights }: Clearance): string[] {
  const row = (label: string, { fromM, toM, raiseBothM }: MinMastHeights): (string | number)[] => [
    label,
    ...[fromM, toM, raiseBothM].map(roundMastUpM),
  ];
  const limit =
    obstacle &&
    `\nLimit: ${obstacle.kind} at ${formatFixed(obstacle.distanceM / 1000, 2)} km, ${formatClearance(obstacle.clearanceM)} (${formatFixed(obstacle.fresnelShare, 2)} Fresnel radii).`;
  return [
    `${VERDICT_LABELS[verdict].name}. ${VERDICT_LABELS[verdict].meaning}${limit ?? ''}`,
    formatTable([
      ['Least mast (m)', from.name, `or ${to.name}`, 'or add to both'],
      ['As it stands', from.heightM, to.heightM, ''],
      row('For line of sight', heights.forLineOfSight),
      row('For 60 % of the Fresnel zone', heights.forFresnelZone),
    ]),
  ];
}

function linkText(report: LinkReport): string[] {
  const { from, to, clearance } = report;
  return [
    `${from.name} to ${to.name}: ${formatFixed(report.distanceM / 1000, 2)} km at ${formatFixed(from.bearingDeg)}°, ${from.frequencyMHz} MHz, ${report.model}`,
    ...(clearance ? clearanceText(report, clearance) : ['The terrain on the way is unknown, so clearance is too.']),
    formatTable([
      ['Budget', 'Out', 'Back', ''],
      ...budgetLines(report).map(({ label, out, back, unit }) => [label, out, back, unit]),
    ]),
    formatTable([
      ['Model', 'Loss (dB)', 'Margin (dB)', ''],
      ...report.models.map(({ name, lossDb, marginDb, usesTerrain, caveats }) => [
        name,
        lossDb,
        marginDb,
        caveats.join('; ') || (usesTerrain ? '' : 'ignores the terrain'),
      ]),
    ]),
  ];
}

export async function runLink(workbench: Workbench, options: LinkOptions): Promise<ToolOutput> {
  const { project } = workbench;
  const from =
    options.from === undefined
      ? { siteId: siteIdFromFlag(project, '--from', undefined) }
      : endpointFromFlag(project, '--from', options.from);
  const to = endpointFromFlag(project, '--to', options.to);
  if (!('siteId' in from || 'siteId' in to) && (options.height ?? options.power) !== undefined) {
    throw new InputError('--height and --power are a site’s, and both ends are places; give one end with --at');
  }
  const report = await reportLink(workbench, { from, to, exact: options.exact, frequencyMHz: options.frequency });
  if (Number.isNaN(report.marginDb)) {
    printNotices(report.notices);
    throw new InputError('the terrain on the way is unknown, so nothing could be computed; give it with --terrain');
  }
  return { data: report, text: linkText(report), notices: report.notices };
}

export async function runMesh(workbench: Workbench, options: { reach: number }): Promise<ToolOutput> {
  const { notices, ...data } = await analyseMesh(workbench, options.reach);
  const names = data.sites.map(siteName);
  const rows = data.links.map(({ from, to, distanceM, outDb, backDb, verdict, works, sameChannel }) => [
    ...[names[from], names[to], formatFixed(distanceM / 1000, 2), outDb, backDb],
    verdictName(verdict),
    works ? 'yes' : sameChannel ? 'no' : 'no: other channel',
  ]);
  const text = [
    `${data.links.filter(({ works }) => works).length} of ${rows.length} links work both ways, by ${data.model}.`,
    formatTable([['From', 'To', 'km', 'Margin out (dB)', 'Margin back (dB)', 'Path', 'Works'], ...rows]),
    data.groups.map((group, i) => `Group ${i + 1}: ${group.map((site) => names[site]).join(', ')}`).join('\n'),
  ];
  return { data, text, notices };
}
