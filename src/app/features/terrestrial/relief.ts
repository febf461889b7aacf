import { type Bounds, containsBounds } from '../../../geo/grid';
import { BUNDLED_BOUNDS } from '../../../terrain/elevation/bundled';

function padBounds({ west, south, east, north }: Bounds, share: number): Bounds {
  const [across, up] = [share * (east - west), share * (north - south)];
  return {
    west: west - across,
    east: east + across,
    south: Math.max(south - up, -90),
    north: Math.min(north + up, 90),
  };
}

function areaDeg2({ west, south, east, north }: Bounds): number {
  return (east - west) * (north - south);
}

/** The bundled terrain without its outermost posts, so that asking for it needs no tile. */
export const BUNDLED_INSIDE = padBounds(BUNDLED_BOUNDS, -0.004);

/** The area of relief to draw round a map. It has room to spare and stays as it is while it fits, so most edits leave it be. */
export function reliefBounds(mapped: Bounds, current: Bounds | undefined, useBundled: boolean): Bounds {
  const fits = (bounds: Bounds): boolean => containsBounds(bounds, mapped) && areaDeg2(bounds) < 6 * areaDeg2(mapped);
  if (current && fits(current)) return current;
  if (useBundled && fits(BUNDLED_INSIDE)) return BUNDLED_INSIDE;
  return padBounds(mapped, 0.08);
}
