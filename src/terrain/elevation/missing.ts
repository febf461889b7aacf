import { formatCount, formatList } from '../../core/format';
import { type Notice, noticesFrom } from '../../core/task';
import { type Bounds, gridBounds, type Raster } from '../../geo/grid';
import { fullWindow, rowStarts, windowsWithin } from '../../geo/window';
import type { RasterSource } from '../raster/source';
import { hgtName } from './hgt';

/** Counts the empty cells in `bounds` that no earlier call has claimed, and marks them as claimed. */
function claimEmptyCells({ grid, values }: Raster, claimed: Uint8Array, bounds: Bounds): number {
  let count = 0;
  for (const window of windowsWithin(grid, bounds)) {
    for (const start of rowStarts(fullWindow(grid), window)) {
      for (let i = start; i < start + window.columns; i++) {
        if (!Number.isNaN(values[i]) || claimed[i]) continue;
        claimed[i] = 1;
        count++;
      }
    }
  }
  return count;
}

function uncoveredSquares(elevation: Raster, claimed: Uint8Array): string[] {
  const area = gridBounds(elevation.grid);
  const names = new Set<string>();
  for (let south = Math.max(Math.floor(area.south), -90); south < Math.min(area.north, 90); south++) {
    for (let west = Math.floor(area.west); west < area.east; west++) {
      // A post on the line between two squares is in both tiles, and is no reason to ask for either.
      const inner = { west: west + 1e-6, south: south + 1e-6, east: west + 1 - 1e-6, north: south + 1 - 1e-6 };
      if (claimEmptyCells(elevation, claimed, inner) > 0) names.add(hgtName(south, west));
    }
  }
  if (names.size === 0 && claimEmptyCells(elevation, claimed, area) > 0) {
    names.add(
      hgtName(Math.min(Math.floor((area.south + area.north) / 2), 89), Math.floor((area.west + area.east) / 2)),
    );
  }
  return [...names];
}

/** Says where a surface has no height and why. `tileCause` is why the tile service did not make up for it. */
export function describeMissing(elevation: Raster, rasters: readonly RasterSource[], tileCause: string): Notice[] {
  const claimed = new Uint8Array(elevation.values.length);
  const holes = rasters
    .map(({ name, bounds }) => ({ name, count: claimEmptyCells(elevation, claimed, bounds) }))
    .filter(({ count }) => count > 0)
    .map(({ name, count }) => `${name} (${formatCount(count, 'post')})`);
  const squares = uncoveredSquares(elevation, claimed);
  return noticesFrom('warning', [
    holes.length > 0 &&
      `Terrain has voids in ${formatList(holes)}. Paths across them are marked as unknown; the "fill voids" setting interpolates small ones.`,
    squares.length > 0 &&
      `Terrain is missing in ${formatList(squares)}: no file covers that part of the area, and ${tileCause}. Paths across it are marked as unknown.`,
  ]);
}
