import { RADIANS_PER_DEGREE } from '../../core/math';
import { clipBounds, unionBounds } from '../../geo/bounds';
import type { Bounds, Grid } from '../../geo/grid';
import { METRES_PER_DEGREE } from '../../geo/sphere';
import { enclosingGrid } from '../elevation/surface-grid';

/** The most cells in one raster of roofs or of land cover. */
const MAX_CLUTTER_CELLS = 12_000_000;

function cosLatitude({ south, north }: Bounds): number {
  return Math.max(Math.cos(((south + north) / 2) * RADIANS_PER_DEGREE), 0.01);
}

/** The smallest square cell with which one raster covers `region`. */
function minCellM(region: Bounds): number {
  const heightM = (region.north - region.south) * METRES_PER_DEGREE;
  const widthM = (region.east - region.west) * METRES_PER_DEGREE * cosLatitude(region);
  return Math.max(Math.sqrt((widthM * heightM) / MAX_CLUTTER_CELLS), (widthM + heightM) / 50_000);
}

/** `bounds` widened to round numbers, so that a dragged site stays within one region for a while. */
function widened({ west, south, east, north }: Bounds): Bounds {
  const unit = (span: number): number => 2 ** Math.floor(Math.log2(Math.max(span, 0.01) / 4));
  const [lonUnit, latUnit] = [unit(east - west), unit(north - south)];
  return {
    west: Math.floor(west / lonUnit) * lonUnit,
    east: Math.ceil(east / lonUnit) * lonUnit,
    south: Math.floor(south / latUnit) * latUnit,
    north: Math.ceil(north / latUnit) * latUnit,
  };
}

/**
 * The grid on which data in `boxes` is rasterised for `bounds`, which each box touches. All of the data is taken if
 * that needs cells of at most `wholeM`, so that every site shares one raster; otherwise the part round `bounds`.
 */
export function clutterGrid(bounds: Bounds, boxes: readonly Bounds[], finestM: number, wholeM: number): Grid {
  const whole = unionBounds(boxes);
  const area = widened(bounds);
  const region = minCellM(whole) <= wholeM ? whole : unionBounds(boxes.flatMap((box) => clipBounds(area, box)));
  const stepLat = Math.max(finestM, Math.ceil(minCellM(region) * 2) / 2) / METRES_PER_DEGREE;
  const stepLon = stepLat / cosLatitude(region);
  return enclosingGrid(region, { lon: region.west - stepLon / 2, lat: region.north + stepLat / 2, stepLon, stepLat });
}
