import type { Cache } from '../../core/cache';
import type { DataLoader } from '../../core/data';
import { type Bounds, type Grid, gridBounds } from '../../geo/grid';
import { gridReader } from '../raster/reader';
import { postLattice, type RasterSource } from '../raster/source';
import { decodeHeights } from './heights';

const FILE = 'terrain/jacksboro.bin';
const STEP = 1 / 1200;
const GRID: Grid = {
  west: -101_296.5 * STEP,
  north: 44_079.5 * STEP,
  stepLon: STEP,
  stepLat: STEP,
  columns: 403,
  rows: 344,
};

/** The Cumberland Mountains near Jacksboro, Tennessee: 30 km by 32 km, 236 m to 1,076 m high. */
export const BUNDLED_BOUNDS: Bounds = gridBounds(GRID);

export function bundledElevation(loadData: DataLoader, cache: Cache): RasterSource {
  const decode = async (): Promise<Float32Array> => decodeHeights(await loadData(FILE));
  const reader = gridReader(GRID, () => cache.get(FILE, decode, (values) => values.byteLength));
  return {
    name: 'Bundled example (Jacksboro, Tennessee)',
    attribution: 'Example terrain: Matplotlib sample data',
    bounds: BUNDLED_BOUNDS,
    open: async () => ({ lattice: postLattice(GRID), reader: () => reader }),
  };
}
