import { InputError } from '../../core/errors';
import type { Notice, Task } from '../../core/task';
import { type Bounds, cellCount, type Grid, type Raster } from '../../geo/grid';
import { paint } from '../raster/paint';
import { overlapDeg2, touches, windowsWithin } from '../raster/window';
import type { Source, Surface, TerrainSettings } from '../surface';
import type { ElevationTiles } from '../tiles/elevation-tiles';
import { tileLattice } from '../tiles/zoom';
import { counted, metres } from '../wording';
import { RESOLUTION_SLACK, spacingM, surfaceGrid } from './lattice';
import { describeMissing } from './missing';
import { liftSeaFloor, lowestUnexplainedM, SEA_FLOOR_M } from './sea';
import type { Lattice, Sheet } from './sheet';
import { fillVoids, WIDEST_FILLED_M } from './voids';

/** What a surface is made from, uppermost first. Among sheets of one layer the finer lies on top. */
export interface Layers {
  sheets: readonly (readonly Sheet[])[];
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

/** The lattice of the sheet that has most to give: its share of the area, over its spacing if that is too coarse. */
async function leadingLattice(sheets: Sheet[], bounds: Bounds, resolutionM: number): Promise<Lattice | undefined> {
  let best: { lattice: Lattice; merit: number } | undefined;
  for (const sheet of sheets.filter((each) => touches(bounds, each.bounds))) {
    const { lattice } = await sheet.open();
    const overlap = overlapDeg2(bounds, sheet.bounds) + Number.EPSILON;
    const merit = overlap / Math.max(spacingM(lattice), resolutionM * RESOLUTION_SLACK) ** 2;
    if (!best || merit > best.merit) best = { lattice, merit };
  }
  return best?.lattice;
}

/** The sheets that hold a cell of the grid, finest first. */
export async function sheetsOver(grid: Grid, layer: readonly Sheet[]): Promise<Sheet[]> {
  const found: { sheet: Sheet; stepLat: number }[] = [];
  for (const sheet of layer.filter(({ bounds }) => windowsWithin(grid, bounds).length > 0)) {
    found.push({ sheet, stepLat: Math.fround((await sheet.open()).lattice.stepLat) });
  }
  return found.sort((a, b) => a.stepLat - b.stepLat).map(({ sheet }) => sheet);
}

function resolutionNotices(askedM: number, sourceM: number, usedM: number): Notice[] {
  if (usedM > sourceM * 1.5) {
    const text = `Terrain is sampled every ${metres(usedM)} from a source of ${metres(sourceM)}, which can miss a narrow summit.`;
    return [{ level: usedM > askedM * 1.5 ? 'warning' : 'info', text }];
  }
  const text = `Terrain has a height only every ${metres(usedM)}; the ground between is interpolated.`;
  return usedM > askedM * 1.5 ? [{ level: 'info', text }] : [];
}

/** Files are taken as they are, unless they go deeper than any land does. */
function settleDepths(elevation: Raster): Notice[] {
  const lowestM = lowestUnexplainedM(elevation);
  if (lowestM >= COASTAL_NOISE_M) return [];
  const found = `The terrain files go down to ${metres(-lowestM)} below sea level`;
  if (lowestM > SEA_FLOOR_M) return [{ level: 'info', text: `${found}, which is taken as dry land.` }];
  liftSeaFloor(elevation);
  return [{ level: 'info', text: `${found}, so they hold the sea floor; the water's surface is used instead.` }];
}

/** Makes up for empty cells as far as the settings allow, and says what was done or what is left. */
function settleGaps(elevation: Raster, missing: number, settings: TerrainSettings, describe: () => Notice[]): Notice[] {
  const filled = settings.fillVoids ? fillVoids(elevation) : 0;
  const text = `Terrain is interpolated at ${counted(filled, 'post')}, in voids up to ${metres(WIDEST_FILLED_M)} wide.`;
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
  layers: Layers,
  { bounds, resolutionM, settings }: { bounds: Bounds; resolutionM: number; settings: TerrainSettings },
  task: Task,
): Promise<Surface> {
  checkArea(bounds, resolutionM);
  const lattice = (await leadingLattice(layers.sheets.flat(), bounds, resolutionM)) ?? tileLattice(bounds, resolutionM);
  const grid = surfaceGrid(bounds, lattice, resolutionM);
  const elevation: Raster = { grid, values: new Float32Array(cellCount(grid)).fill(Number.NaN) };
  const sheets = (await Promise.all(layers.sheets.map((layer) => sheetsOver(grid, layer)))).flat();
  const sources: Source[] = [];
  const notices: Notice[] = [];
  let missing = cellCount(grid);
  for (const [index, sheet] of sheets.entries()) {
    const contents = await sheet.open();
    const picture = contents.picture(spacingM(grid));
    const painted = await paint(elevation, { picture, bounds: sheet.bounds, sampling: 'bilinear' }, task);
    task.onProgress?.({ stage: 'Reading terrain', fraction: (index + 1) / sheets.length });
    if (painted === 0) continue;
    sources.push({ name: sheet.name, attribution: sheet.attribution });
    notices.push(...(contents.notices ?? []));
    missing -= painted;
  }
  if (sources.length > 0) notices.push(...settleDepths(elevation));

  const fromTiles = missing > 0 ? await layers.tiles?.fill(elevation, task) : undefined;
  if (fromTiles && fromTiles.painted > 0) {
    sources.push(fromTiles.source);
    notices.push(...fromTiles.notices);
    missing -= fromTiles.painted;
  }
  if (sources.length > 0) notices.push(...resolutionNotices(resolutionM, spacingM(lattice), spacingM(grid)));
  if (missing > 0) {
    const cause = fromTiles?.cause ?? 'no tile service is in use';
    notices.unshift(...settleGaps(elevation, missing, settings, () => describeMissing(elevation, sheets, cause)));
  }
  return { elevation, resolutionM: spacingM(grid), sources, notices };
}
