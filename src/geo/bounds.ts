import { type Bounds, unwrapLon } from './grid';
import type { LatLon } from './sphere';

/** The multiples of 360° that move `other` east or west so that it touches `area`. Empty if none does. */
export function lonShiftsBetween(area: Bounds, other: Bounds): number[] {
  const shifts: number[] = [];
  if (other.north < area.south || other.south > area.north) return shifts;
  const last = Math.floor((area.east - other.west) / 360);
  for (let turn = Math.ceil((area.west - other.east) / 360); turn <= last; turn++) shifts.push(turn * 360);
  return shifts;
}

/** The parts of `other` that lie in `area`, in `area`'s longitudes: two if it reaches in from both sides of 180°. */
export function clipBounds(area: Bounds, other: Bounds): Bounds[] {
  return lonShiftsBetween(area, other).map((lonShiftDeg) => ({
    west: Math.max(area.west, other.west + lonShiftDeg),
    east: Math.min(area.east, other.east + lonShiftDeg),
    south: Math.max(area.south, other.south),
    north: Math.min(area.north, other.north),
  }));
}

/** The area that two boxes share, in square degrees. */
export function overlapDeg2(area: Bounds, other: Bounds): number {
  return clipBounds(area, other).reduce((sum, part) => sum + (part.north - part.south) * (part.east - part.west), 0);
}

/** The smallest box that holds them all, with longitudes near those of the first. */
export function unionBounds(boxes: readonly Bounds[]): Bounds {
  return boxes.reduce((all, box) => {
    const lonShiftDeg = unwrapLon(box.west, all.west) - box.west;
    return {
      west: Math.min(all.west, box.west + lonShiftDeg),
      east: Math.max(all.east, box.east + lonShiftDeg),
      south: Math.min(all.south, box.south),
      north: Math.max(all.north, box.north),
    };
  });
}

/** The smallest box that holds the places, with their longitudes as they are given. */
export function boundsAround(places: readonly LatLon[]): Bounds {
  const bounds = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const { lat, lon } of places) {
    bounds.west = Math.min(bounds.west, lon);
    bounds.east = Math.max(bounds.east, lon);
    bounds.south = Math.min(bounds.south, lat);
    bounds.north = Math.max(bounds.north, lat);
  }
  return bounds;
}

export function boundsIntersect(area: Bounds, other: Bounds): boolean {
  return lonShiftsBetween(area, other).length > 0;
}
