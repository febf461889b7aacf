import { InputError } from '../../core/errors';
import { RADIANS_PER_DEGREE } from '../../core/math';
import { downlinkBudget } from '../../engine/terrestrial/link-budget';
import type { PathLossGrid } from '../../engine/terrestrial/results';
import { boundsIntersect, unionBounds } from '../../geo/bounds';
import { type Bounds, cellAreaM2, cellAt, cellCentreAt, cellCount, circleBounds, type Grid } from '../../geo/grid';
import { METRES_PER_DEGREE } from '../../geo/sphere';
import type { Project } from '../../project/project';
import { enabledSectors, type Sector, type Site } from '../../project/site';
import { type Region, regionBounds, regionMask } from '../region';
import type { Workbench } from '../workbench';

/** A search samples at most about this many places round one site, and this many in all. */
const SAMPLES_PER_SITE = 16_000;
const MAX_SAMPLES = 400_000;

/** The places that a search tries to serve: the map's cells, or a coarser grid where those are too many. */
export interface SampleGrid {
  grid: Grid;
  /** Area in km²; 0 outside the region. */
  weights: Float64Array;
}

/** What one sector sends to the samples within its radius, before its antenna pattern. */
export interface SectorSignal {
  siteId: string;
  sectorIndex: number;
  sector: Sector;
  cells: Int32Array;
  azimuthDeg: Float32Array;
  elevationDeg: Float32Array;
  /** The power that would be received in the peak of the beam. */
  peakDbm: Float32Array;
}

/** Those of `sites` that have a sector switched on and whose radius may meet the bounds. */
export function sitesNear(project: Project, bounds: Bounds, sites = project.sites): Site[] {
  const radiusM = 1000 * project.study.radiusKm;
  return sites.filter(
    (site) => enabledSectors(site).length > 0 && boundsIntersect(bounds, circleBounds(site, radiusM)),
  );
}

/** The box round the region, or else round the radii of the sites. */
export function searchBounds(project: Project, sites: readonly Site[]): Bounds {
  if (project.region) return regionBounds(project.region);
  return unionBounds(sites.map((site) => circleBounds(site, 1000 * project.study.radiusKm)));
}

export function sampleArea({ study }: Project, bounds: Bounds, region: Region | undefined): SampleGrid {
  const { west, south, east, north } = bounds;
  const widthM = (east - west) * METRES_PER_DEGREE * Math.cos(((north + south) / 2) * RADIANS_PER_DEGREE);
  const heightM = (north - south) * METRES_PER_DEGREE;
  const boxM2 = widthM * heightM;
  const perSampleM2 = Math.max(Math.min(boxM2, (2000 * study.radiusKm) ** 2) / SAMPLES_PER_SITE, boxM2 / MAX_SAMPLES);
  const stepM = Math.max(Math.sqrt(perSampleM2), study.resolutionM);
  const [columns, rows] = [Math.ceil(widthM / stepM), Math.ceil(heightM / stepM)];
  const grid = { west, north, columns, rows, stepLon: (east - west) / columns, stepLat: (north - south) / rows };
  const mask = region && regionMask(grid, region);
  if (mask && !mask.includes(1)) throw new InputError('The area is too small to hold a cell of the map.');
  const weights = Float64Array.from({ length: cellCount(grid) }, (_, cell) =>
    mask?.[cell] === 0 ? 0 : cellAreaM2(grid, Math.floor(cell / columns)) / 1e6,
  );
  return { grid, weights };
}

/** The samples that have a value in a path-loss grid, and that grid's cell for each. */
function matchCells({ grid, weights }: SampleGrid, pathLoss: PathLossGrid): { cells: Int32Array; sources: number[] } {
  const cells: number[] = [];
  const sources: number[] = [];
  weights.forEach((weight, cell) => {
    if (weight === 0) return;
    const source = cellAt(pathLoss.grid, cellCentreAt(grid, cell));
    if (source === undefined || Number.isNaN(pathLoss.lossDb[source])) return;
    cells.push(cell);
    sources.push(source);
  });
  return { cells: Int32Array.from(cells), sources };
}

/** The signal of each enabled sector of the site, from the same path-loss grids as the map. */
export async function sectorSignals(
  { engine, project, task }: Workbench,
  site: Site,
  samples: SampleGrid,
): Promise<SectorSignal[]> {
  const signals: SectorSignal[] = [];
  for (const frequencyMHz of new Set(enabledSectors(site).map((sector) => sector.frequencyMHz))) {
    const pathLoss = await engine.pathLossGrid(project, site, frequencyMHz, task);
    const { cells, sources } = matchCells(samples, pathLoss);
    const azimuthDeg = Float32Array.from(sources, (i) => pathLoss.azimuthDeg[i]);
    const elevationDeg = Float32Array.from(sources, (i) => pathLoss.elevationDeg[i]);
    site.sectors.forEach((sector, sectorIndex) => {
      if (!sector.enabled || sector.frequencyMHz !== frequencyMHz) return;
      const losslessDbm = downlinkBudget(sector, project.radio, 0, 0).receivedDbm;
      const peakDbm = Float32Array.from(sources, (i) => losslessDbm - pathLoss.lossDb[i]);
      signals.push({ siteId: site.id, sectorIndex, sector, cells, azimuthDeg, elevationDeg, peakDbm });
    });
  }
  return signals;
}
