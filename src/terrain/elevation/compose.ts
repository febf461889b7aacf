import { InputError } from '../../core/errors';
import { formatCount, formatMetres } from '../../core/format';
import type { Notice, Task } from '../../core/task';
import { boundsIntersect, overlapDeg2 } from '../../geo/bounds';
import { type Bounds, cellCentreAt, cellCount, type Grid, gridBounds, type Raster, rowSpacingM } from '../../geo/grid';
import { windowsWithin } from '../../geo/window';
import { resampleInto } from '../raster/resample';
import type { PostLattice, RasterSource } from '../raster/source';
import type { DataSource, Surface, TerrainSettings } from '../surface';
import type { ElevationTiles } from '../tiles/elevation-tiles';
import { tileLattice } from '../tiles/zoom';
import { describeMissing } from './missing';
import { liftSeaFloor, lowestUnexplainedM, SEA_FLOOR_M } from './sea';
import { RESOLUTION_TOLERANCE, surfaceGrid } from './surface-grid';
import { fillVoids, MAX_VOID_WIDTH_M } from './voids';

/** The sources of a surface, in order of priority. Within one list of rasters, the finer one has priority. */
export interface ElevationLayers {
  rasters: readonly (readonly RasterSource[])[];
  tiles: ElevationTiles | undefined;
}

/** Radar heights scatter this far below zero along coasts. */
const COASTAL_NOISE_M = -30;

export function checkArea({ west, south, east, north }: Bounds, resolutionM: number): void {
  if (resolutionM > 0 && west <= east && east - west <= 361 && south <= north && Math.max(north, -south) <= 91) return;
  throw new InputError(
    `no terrain can be made for west ${west}, south ${south}, east ${east}, north ${north} at ${resolutionM} m`,
  );
}

/** The lattice of the raster that covers most of the area. One that is coarser than `resolutionM` counts for less. */
async function bestLattice(
  rasters: RasterSource[],
  bounds: Bounds,
  resolutionM: number,
): Promise<PostLattice | undefined> {
  let best: { lattice: PostLattice; score: number } | undefined;
  for (const source of rasters.filter((each) => boundsIntersect(bounds, each.bounds))) {
    const { lattice } = await source.open();
    const overlap = overlapDeg2(bounds, source.bounds) + Number.EPSILON;
    const score = overlap / Math.max(rowSpacingM(lattice), resolutionM * RESOLUTION_TOLERANCE) ** 2;
    if (!best || score > best.score) best = { lattice, score };
  }
  return best?.lattice;
}

/** The rasters that hold a cell of the grid, finest first. */
export async function rastersOver(grid: Grid, layer: readonly RasterSource[]): Promise<RasterSource[]> {
  const found: { source: RasterSource; stepLat: number }[] = [];
  for (const source of layer.filter(({ bounds }) => windowsWithin(grid, bounds).length > 0)) {
    found.push({ source, stepLat: Math.fround((await source.open()).lattice.stepLat) });
  }
  return found.sort((a, b) => a.stepLat - b.stepLat).map(({ source }) => source);
}

function resolutionNotices(askedM: number, sourceM: number, usedM: number): Notice[] {
  if (usedM > sourceM * 1.5) {
    const text = `Terrain is sampled every ${formatMetres(usedM)} from a source of ${formatMetres(sourceM)}, which can miss a narrow summit.`;
    return [{ level: usedM > askedM * 1.5 ? 'warning' : 'info', text }];
  }
  const text = `Terrain has a height only every ${formatMetres(usedM)}; the ground between is interpolated.`;
  return usedM > askedM * 1.5 ? [{ level: 'info', text }] : [];
}

/** Files are taken as they are, unless they go deeper than any land does. */
function correctDepths(elevation: Raster): Notice[] {
  const lowestM = lowestUnexplainedM(elevation);
  if (lowestM >= COASTAL_NOISE_M) return [];
  const found = `The terrain files go down to ${formatMetres(-lowestM)} below sea level`;
  if (lowestM > SEA_FLOOR_M) return [{ level: 'info', text: `${found}, which is taken as dry land.` }];
  liftSeaFloor(elevation.values, gridBounds(elevation.grid), (cell) => cellCentreAt(elevation.grid, cell));
  return [{ level: 'info', text: `${found}, so they hold the sea floor; the water's surface is used instead.` }];
}

/** Fills empty cells as far as the settings allow, and returns notices of what was filled or is still missing. */
function fillGaps(elevation: Raster, missing: number, settings: TerrainSettings, describe: () => Notice[]): Notice[] {
  const filled = settings.fillVoids ? fillVoids(elevation) : 0;
  const text = `Terrain is interpolated at ${formatCount(filled, 'post')}, in voids up to ${formatMetres(MAX_VOID_WIDTH_M)} wide.`;
  const notices: Notice[] = filled > 0 ? [{ level: 'info', text }] : [];
  const { levelGroundM } = settings;
  if (filled === missing) return notices;
  if (levelGroundM === null) return [...describe(), ...notices];
  const { values } = elevation;
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) values[i] = levelGroundM;
  const where = missing === values.length ? 'There is no terrain here:' : 'Where there is no terrain,';
  return [{ level: 'warning', text: `${where} level ground at ${levelGroundM} m stands in for it.` }, ...notices];
}

export async function composeSurface(
  layers: ElevationLayers,
  { bounds, resolutionM, settings }: { bounds: Bounds; resolutionM: number; settings: TerrainSettings },
  task: Task,
): Promise<Surface> {
  checkArea(bounds, resolutionM);
  const lattice = (await bestLattice(layers.rasters.flat(), bounds, resolutionM)) ?? tileLattice(bounds, resolutionM);
  const grid = surfaceGrid(bounds, lattice, resolutionM);
  const elevation: Raster = { grid, values: new Float32Array(cellCount(grid)).fill(Number.NaN) };
  const rasters = (await Promise.all(layers.rasters.map((layer) => rastersOver(grid, layer)))).flat();
  const sources: DataSource[] = [];
  const notices: Notice[] = [];
  let missing = cellCount(grid);
  for (const [index, source] of rasters.entries()) {
    const contents = await source.open();
    const reader = contents.reader(rowSpacingM(grid));
    const filled = await resampleInto(elevation, { reader, bounds: source.bounds, resampling: 'bilinear' }, task);
    task.onProgress?.({ stage: 'Reading terrain', fraction: (index + 1) / rasters.length });
    if (filled === 0) continue;
    sources.push({ name: source.name, attribution: source.attribution });
    notices.push(...(contents.notices ?? []));
    missing -= filled;
  }
  if (sources.length > 0) notices.push(...correctDepths(elevation));

  const fromTiles = missing > 0 ? await layers.tiles?.fill(elevation, task) : undefined;
  if (fromTiles && fromTiles.filled > 0) {
    sources.push(fromTiles.source);
    notices.push(...fromTiles.notices);
    missing -= fromTiles.filled;
  }
  if (sources.length > 0) notices.push(...resolutionNotices(resolutionM, rowSpacingM(lattice), rowSpacingM(grid)));
  if (missing > 0) {
    const cause = fromTiles?.cause ?? 'no tile service is in use';
    notices.unshift(...fillGaps(elevation, missing, settings, () => describeMissing(elevation, rasters, cause)));
  }
  return { elevation, resolutionM: rowSpacingM(grid), sources, notices };
}
