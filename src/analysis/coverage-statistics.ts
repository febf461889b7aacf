import type { Notice } from '../core/task';
import { type Coverage, NO_SERVER } from '../engine/terrestrial/results';
import { cellAreaM2 } from '../geo/grid';
import { hexColour } from '../layers/colours';
import { type CoverageCriterion, coverageCriterion } from '../layers/coverage-criterion';
import { type ContinuousLegend, type Legend, legendColour, legendTicks } from '../layers/legend';
import { coverageLegend } from '../layers/terrestrial-legend';
import { meetsThreshold } from '../layers/threshold';
import type { Display } from '../project/display';
import { STATUS } from '../propagation/terrestrial/status';
import { type Region, regionAreaM2, regionMask } from './region';
import type { Workbench } from './workbench';

/** A part of the area that has a value. */
export interface AreaShare {
  areaKm2: number;
  percent: number;
}

/** A band of a layer's values, from `from` up to but without `to`, or one of its categories. */
interface SignalClass extends AreaShare {
  label: string;
  colour: string;
  from?: number;
  to?: number;
}

interface SectorShare extends AreaShare {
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

function band(
  legend: ContinuousLegend,
  from: number | undefined,
  to: number | undefined,
): Omit<SignalClass, keyof AreaShare> {
  const middle = from === undefined ? legend.min : to === undefined ? legend.max : (from + to) / 2;
  const colour = hexColour(legendColour({ ...legend, threshold: undefined }, middle));
  if (from === undefined) return { label: `Below ${to ?? 0}`.replace('-', '−'), colour, to };
  const label = to === undefined ? `${from} and above` : `${from} to ${to}`;
  return { label: label.replaceAll('-', '−'), colour, from, to };
}

/** Categories are whole numbers, so each lies between the two edges half a unit off. */
function classEdges(legend: Legend): number[] {
  if (legend.kind === 'continuous') return legendTicks(legend);
  const highest = legend.categories.reduce((most, { value }) => Math.max(most, value), 0);
  return Array.from({ length: highest + 1 }, (_, value) => value - 0.5);
}

/** Sums over the cells of a map or a region. Areas are in m². */
interface CellSums {
  area: number;
  emptyArea: number;
  coveredArea: number;
  lineOfSightArea: number;
  /** The lowest class comes first. A value on an edge belongs to the class above it. */
  classAreas: Float64Array;
  serverAreas: Float64Array;
  weightedValues: number;
  min: number;
  max: number;
  /** Whether the region reaches the rim of the grid, and so may go on beyond it. */
  touchesRim: boolean;
}

function sumCells(coverage: Coverage, legend: Legend, criterion: CoverageCriterion, region?: Region): CellSums {
  const { grid, values, status, server, servers } = coverage;
  const mask = region && regionMask(grid, region);
  const edges = classEdges(legend);
  const sums = {
    area: 0,
    emptyArea: 0,
    coveredArea: 0,
    lineOfSightArea: 0,
    weightedValues: 0,
    min: Infinity,
    max: -Infinity,
  };
  const [classAreas, serverAreas] = [new Float64Array(edges.length + 1), new Float64Array(servers.length)];
  // Best server has no value where no link works. Such a cell still counts, below the first category.
  const blank = legend.kind === 'continuous' ? Number.NaN : -1;
  let touchesRim = false;
  for (let row = 0; row < grid.rows; row++) {
    const area = cellAreaM2(grid, row);
    for (let column = 0, i = row * grid.columns; column < grid.columns; column++, i++) {
      if (mask && !mask[i]) continue;
      touchesRim ||= row === 0 || column === 0 || row === grid.rows - 1 || column === grid.columns - 1;
      const value = Number.isNaN(values[i]) && status[i] & STATUS.reached ? blank : values[i];
      // Elevation has values even where nothing was computed.
      if (Number.isNaN(value) || status[i] === 0) {
        sums.emptyArea += area;
        continue;
      }
      sums.area += area;
      sums.weightedValues += area * value;
      sums.min = Math.min(sums.min, value);
      sums.max = Math.max(sums.max, value);
      if (status[i] & (STATUS.clear | STATUS.anyClear)) sums.lineOfSightArea += area;
      let valueClass = 0;
      while (valueClass < edges.length && value >= edges[valueClass]) valueClass++;
      classAreas[valueClass] += area;
      if (!meetsThreshold(criterion.raster.values[i], criterion.threshold)) continue;
      sums.coveredArea += area;
      if (server[i] !== NO_SERVER) serverAreas[server[i]] += area;
    }
  }
  return { ...sums, classAreas, serverAreas, touchesRim };
}

/** The part of a region that has no value: its empty cells, and what lies beyond the grid. */
function uncomputedAreaM2(region: Region, { area, emptyArea, touchesRim }: CellSums): number {
  return touchesRim || area + emptyArea === 0 ? Math.max(regionAreaM2(region) - area, emptyArea) : emptyArea;
}

/** The statistics of a map, or of the part of it in `region`. The classes follow the legend's ticks. */
export function coverageStatistics(
  coverage: Coverage,
  { display, region }: { display: Pick<Display, 'legends'>; region?: Region },
): CoverageStatistics {
  const legend = coverageLegend(coverage, display);
  const criterion = coverageCriterion(coverage, display.legends);
  const sums = sumCells(coverage, legend, criterion, region);
  const { area, classAreas, min, max } = sums;
  const share = (areaM2: number): AreaShare => ({ areaKm2: areaM2 / 1e6, percent: areaM2 && (100 * areaM2) / area });
  const edges = classEdges(legend);
  const classes =
    legend.kind === 'continuous'
      ? Array.from(classAreas, (areaM2, i) => ({ ...band(legend, edges[i - 1], edges[i]), ...share(areaM2) })).reverse()
      : legend.categories.map(({ value, label, colour }) => ({ label, colour, ...share(classAreas[value + 1]) }));
  const values = area > 0 ? { min, mean: sums.weightedValues / area, max } : undefined;
  return {
    title: legend.title,
    ...(legend.kind === 'continuous' && { unit: legend.unit, values }),
    areaKm2: area / 1e6,
    uncomputedKm2: region ? uncomputedAreaM2(region, sums) / 1e6 : 0,
    criterion: criterion.text,
    covered: share(sums.coveredArea),
    lineOfSight: coverage.status.some((bits) => bits & STATUS.terrainFree) ? undefined : share(sums.lineOfSightArea),
    classes,
    sectors: coverage.servers
      .map(({ name, siteId, sectorIndex }, i) => ({ name, siteId, sectorIndex, ...share(sums.serverAreas[i]) }))
      .sort((a, b) => b.areaKm2 - a.areaKm2),
  };
}

export interface CoverageReport extends CoverageStatistics {
  model: string;
  notices: Notice[];
}

/**
 * Computes the project's map, and gives the statistics of its region, or of the whole map if it has none.
 *
 * @example
 * ```ts
 * const { covered, criterion } = await analyseCoverage(workbench);
 * console.log(`${criterion} on ${covered.areaKm2} km²`);
 * ```
 */
export async function analyseCoverage({ engine, project, task }: Workbench): Promise<CoverageReport> {
  const { region } = project;
  const focus = region?.[0];
  const coverage = await engine.coverage(project, { sight: true, focus }, task);
  return { ...coverageStatistics(coverage, project), model: coverage.model, notices: coverage.notices };
}
