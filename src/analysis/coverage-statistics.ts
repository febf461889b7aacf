import type { Notice } from '../core/task';
import type { Coverage } from '../engine/terrestrial/results';
import { hexColour } from '../layers/colours';
import { type ContinuousLegend, type Legend, legendColour, legendTicks } from '../layers/legend';
import { coverageLegend } from '../layers/terrestrial-legend';
import type { Display } from '../project/display';
import { STATUS } from '../propagation/terrestrial/status';
import { coverageCriterion } from './coverage-criterion';
import type { Region } from './region';
import { mapStatistics } from './statistics';
import type { Workbench } from './workbench';

/** A part of the area that has a value. */
export interface AreaShare {
  areaKm2: number;
  percent: number;
}

/** A band of a layer's values, from `from` up to but without `to`, or one of its categories. */
export interface SignalClass extends AreaShare {
  label: string;
  colour: string;
  from?: number;
  to?: number;
}

export interface SectorShare extends AreaShare {
  name: string;
  siteId: string;
  sectorIndex: number;
}

export interface CoverageStatistics {
  /** The layer's name and unit. A layer of categories has no unit and no `values`. */
  title: string;
  unit?: string;
  /** Where the layer has a value. Every `percent` is of this. */
  areaKm2: number;
  /** The rest of the region: beyond every site's radius, or without terrain. */
  uncomputedKm2: number;
  /** What counts as covered: the legend's threshold where the user has set one, else a link that works. */
  criterion: string;
  covered: AreaShare;
  /** Where a site is in sight. Absent from a map that was computed without looking at the terrain. */
  lineOfSight?: AreaShare;
  /** The mean is weighted by area and taken in the layer's unit, decibels included. */
  values?: { min: number; mean: number; max: number };
  /** The highest first, or in the legend's order. */
  classes: SignalClass[];
  /** The covered area by its strongest sector, the largest first. */
  sectors: SectorShare[];
}

const withMinusSign = (value: number): string => String(value).replace('-', '−');

function valueClass(
  legend: ContinuousLegend,
  from: number | undefined,
  to: number | undefined,
): Omit<SignalClass, keyof AreaShare> {
  const middle = from === undefined ? legend.min : to === undefined ? legend.max : (from + to) / 2;
  const colour = hexColour(legendColour({ ...legend, threshold: undefined }, middle));
  if (from === undefined) return { label: `Below ${withMinusSign(to ?? 0)}`, colour, to };
  return {
    label: to === undefined ? `${withMinusSign(from)} and above` : `${withMinusSign(from)} to ${withMinusSign(to)}`,
    colour,
    from,
    to,
  };
}

/** Categories are whole numbers, so each lies between the two edges half a unit off. */
function classEdges(legend: Legend): number[] {
  if (legend.kind === 'continuous') return legendTicks(legend);
  const highest = legend.categories.reduce((most, { value }) => Math.max(most, value), 0);
  return Array.from({ length: highest + 1 }, (_, value) => value - 0.5);
}

/** The figures of a map, or of the part of it in `region`. The classes follow the legend's ticks. */
export function coverageStatistics(
  coverage: Coverage,
  { display, region }: { display: Pick<Display, 'legends'>; region?: Region },
): CoverageStatistics {
  const { grid, status, servers } = coverage;
  const legend = coverageLegend(coverage, display);
  const edges = classEdges(legend);
  const criterion = coverageCriterion(coverage, display.legends);
  // Elevation has values where no site reaches, and Best server has none where no link works.
  const blank = legend.kind === 'continuous' ? Number.NaN : -1;
  const values = coverage.values.map((value, i) => {
    if (Number.isNaN(value)) return status[i] & STATUS.reached ? blank : value;
    return status[i] ? value : Number.NaN;
  });
  const sums = mapStatistics({
    raster: { grid, values },
    threshold: criterion.threshold,
    judged: criterion.raster.values,
    classEdges: edges,
    servers: coverage.server,
    hasLineOfSight: (cell) => (status[cell] & (STATUS.clear | STATUS.anyClear)) !== 0,
    region,
  });
  const share = (areaM2 = 0): AreaShare => ({ areaKm2: areaM2 / 1e6, percent: areaM2 && (100 * areaM2) / sums.areaM2 });
  const classes =
    legend.kind === 'continuous'
      ? sums.classAreasM2
          .map((areaM2, i) => ({ ...valueClass(legend, edges[i - 1], edges[i]), ...share(areaM2) }))
          .reverse()
      : legend.categories.map(({ value, label, colour }) => ({
          label,
          colour,
          ...share(sums.classAreasM2[value + 1]),
        }));
  return {
    title: legend.title,
    ...(legend.kind === 'continuous' && { unit: legend.unit, values: sums.values }),
    areaKm2: sums.areaM2 / 1e6,
    uncomputedKm2: sums.uncomputedAreaM2 / 1e6,
    criterion: criterion.text,
    covered: share(sums.coveredAreaM2),
    lineOfSight: status.some((bits) => bits & STATUS.terrainFree) ? undefined : share(sums.lineOfSightAreaM2),
    classes,
    sectors: servers
      .map(({ name, siteId, sectorIndex }, i) => ({ name, siteId, sectorIndex, ...share(sums.serverAreasM2.get(i)) }))
      .sort((a, b) => b.areaKm2 - a.areaKm2),
  };
}

export interface CoverageReport extends CoverageStatistics {
  model: string;
  notices: Notice[];
}

/** Computes the project's map, with line of sight, and gives the figures of its region or else of all of it. */
export async function analyseCoverage({ engine, project, task }: Workbench): Promise<CoverageReport> {
  const { region } = project;
  const focus = region?.[0];
  const coverage = await engine.coverage(project, { sight: true, focus }, task);
  return { ...coverageStatistics(coverage, project), model: coverage.model, notices: coverage.notices };
}
