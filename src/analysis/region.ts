import { RADIANS_PER_DEGREE } from '../core/math';
import { boundsAround } from '../geo/bounds';
import { type Bounds, cellCount, type Grid, unwrapLon } from '../geo/grid';
import { EARTH_RADIUS_M, type LatLon } from '../geo/sphere';

/** The corners of a polygon, in either direction. Its sides are straight in longitude and latitude. */
export type Region = readonly LatLon[];

/** The corners, with longitudes that stay continuous across the antimeridian, starting near `referenceLon`. */
export function unwrapRegion(region: Region, referenceLon = region[0]?.lon): LatLon[] {
  let previous = referenceLon;
  return region.map(({ lat, lon }) => {
    previous = unwrapLon(lon, previous);
    return { lat, lon: previous };
  });
}

export function regionBounds(region: Region): Bounds {
  return boundsAround(unwrapRegion(region));
}

/** Longitudes, west to east, where a parallel enters and leaves the polygon in turn. */
function crossingsAt(corners: Region, lat: number): number[] {
  const lons: number[] = [];
  corners.forEach((from, i) => {
    const to = corners[(i + 1) % corners.length];
    if (from.lat > lat !== to.lat > lat)
      lons.push(from.lon + ((lat - from.lat) / (to.lat - from.lat)) * (to.lon - from.lon));
  });
  return lons.sort((a, b) => a - b);
}

/** Holds 1 for each cell whose centre is in the region, and 0 for the others. */
export function regionMask(grid: Grid, region: Region): Uint8Array {
  const mask = new Uint8Array(cellCount(grid));
  const corners = unwrapRegion(region, grid.west + (grid.columns * grid.stepLon) / 2);
  const firstColumnFrom = (lon: number): number =>
    Math.min(Math.max(Math.ceil((lon - grid.west) / grid.stepLon - 0.5), 0), grid.columns);
  for (let row = 0; row < grid.rows; row++) {
    const lons = crossingsAt(corners, grid.north - (row + 0.5) * grid.stepLat);
    const start = row * grid.columns;
    for (let i = 0; i < lons.length; i += 2) {
      // A grid of the whole world meets a region across its seam on both sides.
      for (const turn of [-360, 0, 360])
        mask.fill(1, start + firstColumnFrom(lons[i] + turn), start + firstColumnFrom(lons[i + 1] + turn));
    }
  }
  return mask;
}

const AREA_STRIPS = 2048;

/** Summed over thin strips of latitude, so that a polygon that crosses itself has the area of its mask. */
export function regionAreaM2(region: Region): number {
  const corners = unwrapRegion(region);
  const { south, north } = regionBounds(region);
  const stepLat = (north - south) / AREA_STRIPS;
  let squareDegrees = 0;
  for (let strip = 0; strip < AREA_STRIPS; strip++) {
    const lat = south + (strip + 0.5) * stepLat;
    const widthLon = crossingsAt(corners, lat).reduce((sum, lon, i) => sum + (i % 2 ? lon : -lon), 0);
    squareDegrees += widthLon * stepLat * Math.cos(lat * RADIANS_PER_DEGREE);
  }
  return squareDegrees * (EARTH_RADIUS_M * RADIANS_PER_DEGREE) ** 2;
}
