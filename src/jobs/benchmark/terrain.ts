import type { DataLoader } from '../../core/data';
import type { LatLon } from '../../geo/sphere';
import { DEFAULT_TERRAIN } from '../../project/terrain';
import { BUNDLED_BOUNDS } from '../../terrain/elevation/bundled';
import { Terrain } from '../../terrain/terrain';

/** Where the terrestrial jobs run. There must be terrain for 36 km round the site. */
export interface BenchTerrain {
  name: string;
  terrain: Terrain;
  site: LatLon;
}

const TILE_POSTS = 1201;
/** The example's outermost posts may be missing from a surface. */
const MARGIN_POSTS = 4;

const mirrored = (i: number, posts: number): number => {
  const span = posts - 2 * MARGIN_POSTS;
  return MARGIN_POSTS + span - Math.abs((i % (2 * span)) - span);
};

/** The bundled mountains, mirrored until they fill a one-degree tile, so that every device runs the same jobs. */
export async function standardBenchTerrain(loadData: DataLoader): Promise<BenchTerrain> {
  const terrain = new Terrain({ loadData });
  const { grid, values } = (await terrain.surface(BUNDLED_BOUNDS, 90, DEFAULT_TERRAIN)).elevation;
  const tile = new DataView(new ArrayBuffer(2 * TILE_POSTS ** 2));
  for (let row = 0; row < TILE_POSTS; row++) {
    for (let column = 0; column < TILE_POSTS; column++) {
      const heightM = values[mirrored(row, grid.rows) * grid.columns + mirrored(column, grid.columns)];
      tile.setInt16(2 * (row * TILE_POSTS + column), heightM);
    }
  }
  await terrain.addFile('N44W040.hgt', new Uint8Array(tile.buffer));
  return { name: 'the bundled terrain, mirrored', terrain, site: { lat: 44.5, lon: -39.5 } };
}
