import { sectorAntenna } from '../../engine/terrestrial/link-budget';
import type { PathLossGrid } from '../../engine/terrestrial/results';
import { cellAt, cellCentre, cellCentreAt, cellCount, type Grid, gridPosition, type Raster } from '../../geo/grid';
import { distanceM } from '../../geo/sphere';
import type { ContinuousLegend } from '../../layers/legend';
import type { Project, Study } from '../../project/project';
import { enabledSectors, type Sector } from '../../project/site';
import { patternLossDb } from '../../propagation/antenna';
import { budgetBetween, type Station } from '../link/stations';
import { progressStep, type Workbench } from '../workbench';

export const RELAY_LEGEND: ContinuousLegend = {
  kind: 'continuous',
  title: 'Weakest link of a relay here',
  unit: 'dB',
  palette: 'plasma',
  min: -10,
  max: 20,
  threshold: { value: -10, hide: 'below' },
};

const MAX_RADIUS_KM = 300;
/** A widened radius is at most this many cells long, unless the map's own radius is longer in cells. */
const MAX_RADIUS_CELLS = 600;

/** The map's study, widened if need be so that each end's circle holds all the others. */
export function relayStudy({ radiusKm, resolutionM }: Study, ends: readonly Station[]): Study {
  const spanKm = Math.max(...ends.flatMap((a) => ends.map((b) => distanceM(a.site, b.site) / 1000)));
  if (spanKm <= radiusKm) return { radiusKm, resolutionM };
  const wideKm = Math.min(Math.ceil(spanKm), MAX_RADIUS_KM);
  const radiusCells = Math.max((1000 * radiusKm) / resolutionM, MAX_RADIUS_CELLS);
  return { radiusKm: wideKm, resolutionM: Math.max(resolutionM, Math.ceil((1000 * wideKm) / radiusCells)) };
}

/** The cells of the first grid that lie in all the others. */
function commonGrid([first, ...others]: readonly Grid[]): Grid {
  let [left, top, right, bottom] = [0, 0, first.columns, first.rows];
  for (const grid of others) {
    const start = gridPosition(first, cellCentre(grid, 0, 0));
    const end = gridPosition(first, cellCentre(grid, grid.columns, grid.rows));
    [left, right] = [Math.max(left, Math.round(start.column)), Math.min(right, Math.round(end.column))];
    [top, bottom] = [Math.max(top, Math.round(start.row)), Math.min(bottom, Math.round(end.row))];
  }
  const corner = { west: first.west + left * first.stepLon, north: first.north - top * first.stepLat };
  return { ...first, ...corner, columns: Math.max(right - left, 0), rows: Math.max(bottom - top, 0) };
}

/** The two-way margin between an end's best sector and a relay that faces it, for each cell of `grid`. */
function marginsToEnd(
  project: Project,
  end: Station,
  pathLoss: PathLossGrid,
  equipment: Sector,
  grid: Grid,
): Float32Array {
  const { radio, patterns } = project;
  const relay = { sector: equipment, isMobile: false, patternDb: 0 };
  const sectors = enabledSectors(end.site).map((sector) => {
    const atEnd = { sector, isMobile: end.isMobile, patternDb: 0 };
    const ways = [budgetBetween(atEnd, relay, radio, 0), budgetBetween(relay, atEnd, radio, 0)];
    return { antenna: sectorAntenna(sector, patterns), allowedDb: Math.min(...ways.map((way) => way.marginDb)) };
  });
  return new Float32Array(cellCount(grid)).map((_, cell) => {
    const i = cellAt(pathLoss.grid, cellCentreAt(grid, cell));
    if (i === undefined) return Number.NaN;
    let bestDb = -Infinity;
    for (const { antenna, allowedDb } of sectors) {
      bestDb = Math.max(bestDb, allowedDb - patternLossDb(antenna, pathLoss.azimuthDeg[i], pathLoss.elevationDeg[i]));
    }
    return bestDb - pathLoss.lossDb[i];
  });
}

/** For a relay of `heightM` in each cell: the margin of its weakest link, either way, to any end. */
export async function relayMarginMap(
  workbench: Workbench,
  ends: readonly Station[],
  equipment: Sector,
  heightM: number,
): Promise<Raster> {
  const { radio, study } = workbench.project;
  const sites = ends.map(({ site }) => ({ ...site, enabled: true }));
  const project = { ...workbench.project, sites, radio: { ...radio, heightM }, study: relayStudy(study, ends) };
  const pathLosses: PathLossGrid[] = [];
  for (const [i, site] of sites.entries()) {
    const { task } = progressStep(workbench, 'Mapping each end', i, ends.length);
    pathLosses.push(await workbench.engine.pathLossGrid(project, site, equipment.frequencyMHz, task));
  }
  const grid = commonGrid(pathLosses.map((pathLoss) => pathLoss.grid));
  const values = ends
    .map((end, i) => marginsToEnd(project, end, pathLosses[i], equipment, grid))
    .reduce((weakest, margins) => weakest.map((marginDb, cell) => Math.min(marginDb, margins[cell])));
  return { grid, values };
}
