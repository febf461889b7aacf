import type { Cache } from '../../core/cache';
import type { Notice, Task } from '../../core/task';
import { boundsIntersect } from '../../geo/bounds';
import type { Bounds, Raster } from '../../geo/grid';
import type { ClutterSettings } from '../../propagation/clutter/settings';
import type { RasterSource } from '../raster/source';
import type { DataSource } from '../surface';
import { rasteriseCover } from './cover';
import type { ClutterFeatures } from './features';
import { clutterGrid } from './grid';
import type { PolygonSet } from './polygon-set';
import { type Building, buildingsWithin, rasteriseRoofs } from './roofs';

/** The buildings and land cover of an area. Its rasters are shared, so never change them or transfer them. */
export interface Clutter {
  /** Heights above the ground in `ROOF_UNIT_M`, 0 where no building stands. */
  roofs: Raster<Uint16Array> | undefined;
  /** Indices of `COVER_CLASSES`, some with `MAYBE_SEA` added. Outside it the ground is open. */
  cover: Raster<Uint8Array> | undefined;
  buildingsWithin(bounds: Bounds): Building[];
  sources: DataSource[];
  notices: Notice[];
}

export interface ClutterLayers {
  features: readonly ClutterFeatures[];
  landCover: readonly RasterSource[];
  /** Changes when `landCover` does. */
  version: number;
}

const MIN_ROOF_CELL_M = 1;
/** A city that fits one raster at this cell size is rasterised whole, once. */
const WHOLE_CITY_M = 4;
const MIN_COVER_CELL_M = 2;

export async function composeClutter(
  layers: ClutterLayers,
  { bounds, resolutionM, settings }: { bounds: Bounds; resolutionM: number; settings: ClutterSettings },
  cache: Cache,
  task: Task,
): Promise<Clutter> {
  const isHere = (data: PolygonSet | RasterSource | undefined): data is PolygonSet & RasterSource =>
    !!data && boundsIntersect(bounds, data.bounds);
  const features = layers.features.filter(({ buildings, cover }) => isHere(buildings) || isHere(cover));
  const buildings = features.map((set) => set.buildings).filter(isHere);
  const outlines = features.map((set) => set.cover).filter(isHere);
  const rasters = layers.landCover.filter(isHere);
  const keys = features.map(({ key }) => key);
  const boxes = (all: { bounds: Bounds }[]): Bounds[] => all.map((data) => data.bounds);
  // A raster is finished even if its first caller is cancelled, since the next one wants the same.
  const shared: Task = {};

  const roofGrid =
    buildings.length > 0 ? clutterGrid(bounds, boxes(buildings), MIN_ROOF_CELL_M, WHOLE_CITY_M) : undefined;
  const roofs =
    roofGrid &&
    (await cache.get(
      JSON.stringify(['roofs', keys, roofGrid, settings.storeyHeightM, settings.classes.building.heightM]),
      () => rasteriseRoofs(buildings, roofGrid, settings, shared),
      ({ raster }) => raster.values.byteLength,
    ));
  task.signal?.throwIfAborted();

  const coverM = Math.max(2 ** Math.floor(Math.log2(resolutionM)), MIN_COVER_CELL_M);
  const coverBoxes = boxes([...outlines, ...rasters]);
  const coverGrid = coverBoxes.length > 0 ? clutterGrid(bounds, coverBoxes, coverM, coverM / 2) : undefined;
  const cover =
    coverGrid &&
    (await cache.get(
      JSON.stringify(['cover', keys, layers.version, rasters.map(({ name }) => name), coverGrid]),
      () => rasteriseCover({ rasters, outlines, buildings }, coverGrid, shared),
      ({ values }) => values.byteLength,
    ));
  task.signal?.throwIfAborted();

  const sources = new Map([...features, ...rasters].map(({ name, attribution }) => [name, { name, attribution }]));
  return {
    roofs: roofs?.raster,
    cover,
    buildingsWithin: (area) => buildingsWithin(features, area, settings),
    sources: [...sources.values()],
    notices: [...features.flatMap((set) => set.notices), ...(roofs?.notices ?? [])],
  };
}
