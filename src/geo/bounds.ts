import { type Bounds, unwrapLon } from './grid';

/** The multiples of 360° that move `other` east or west so that it touches `area`. Empty if none does. */
export function lonShiftsBetween(area: Bounds, other: Bounds): number[] {
  const shifts: number[] = [];
  if (other.north < area.south || other.south > area.north) return shifts;
  const last = Math.floor((area.east - other.west) / 360);
  for (let turn = Math.ceil((area.west - other.east) / 360); turn <= last; turn++) shifts.push(turn * 360);
  return shifts;
}

/** The area that two boxes share, in square degrees. Their longitudes may differ by a multiple of 360°. */
export function overlapDeg2(area: Bounds, other: Bounds): number {
  const height = Math.min(area.north, other.north) - Math.max(area.south, other.south);
  const width = (turn: number): number =>
    Math.min(area.east, other.east + turn) - Math.max(area.west, other.west + turn);
  return lonShiftsBetween(area, other).reduce((sum, turn) => sum + height * width(turn), 0);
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

export function boundsIntersect(area: Bounds, other: Bounds): boolean {
  return lonShiftsBetween(area, other).length > 0;
}
