import { RADIANS_PER_DEGREE } from '../../core/math';
import { unwrapLon } from '../../geo/grid';
import { type LatLon, METRES_PER_DEGREE } from '../../geo/sphere';
import type { OcclusionTest } from './occlusion';
import { MAX_REFLECTION_PATH_M, type Wall } from './wall';

/** A site keeps this many of its largest walls, which bounds the cost of a cell however dense the town. */
const MAX_WALLS = 512;
/** A reflected path is tested up to this many cells before its wall, so that the wall does not block it. */
export const STAND_OFF_CELLS = 1;
const MIN_WALL_LENGTH_M = 3;
/** Where along a wall its top is tried for a view of the site. */
const VISIBILITY_FRACTIONS = [0.5, 0.15, 0.85];

/** A building: its outline and then its holes, as rings of [longitude, latitude]. */
export interface Footprint {
  rings: number[][][];
  heightM: number;
}

/** The sides of a building that face the site. */
function facingWalls({ rings, heightM }: Footprint, site: LatLon, occlusion: OcclusionTest): Wall[] {
  const eastM = METRES_PER_DEGREE * Math.cos(site.lat * RADIANS_PER_DEGREE);
  const walls: Wall[] = [];
  for (const [index, ring] of rings.entries()) {
    const xs = ring.map(([lon]) => (unwrapLon(lon, site.lon) - site.lon) * eastM);
    const ys = ring.map(([, lat]) => (lat - site.lat) * METRES_PER_DEGREE);
    const area = xs.reduce((sum, x, i) => sum + x * ys[(i + 1) % xs.length] - xs[(i + 1) % xs.length] * ys[i], 0);
    // Outside is to the right of an outline that runs anticlockwise, and of a hole that runs clockwise.
    const winding = area > 0 === (index === 0) ? 1 : -1;
    for (let i = 0; i < xs.length; i++) {
      const next = (i + 1) % xs.length;
      const lengthM = Math.hypot(xs[next] - xs[i], ys[next] - ys[i]);
      const normalX = (winding * (ys[next] - ys[i])) / lengthM;
      const normalY = (winding * (xs[i] - xs[next])) / lengthM;
      const siteM = -(normalX * xs[i] + normalY * ys[i]);
      if (lengthM < MIN_WALL_LENGTH_M || siteM <= STAND_OFF_CELLS * occlusion.cellM) continue;
      const fromM = Math.min(normalX * ys[i] - normalY * xs[i], normalX * ys[next] - normalY * xs[next]);
      const baseM = occlusion.groundM((xs[i] + xs[next]) / 2, (ys[i] + ys[next]) / 2);
      if (Number.isNaN(baseM)) continue;
      walls.push({ normalX, normalY, siteM, fromM, toM: fromM + lengthM, topM: baseM + heightM, baseM });
    }
  }
  return walls;
}

function isVisible({ normalX, normalY, siteM, fromM, toM, topM }: Wall, occlusion: OcclusionTest): boolean {
  const outM = STAND_OFF_CELLS * occlusion.cellM - siteM;
  return VISIBILITY_FRACTIONS.some((fraction) => {
    const alongM = fromM + fraction * (toM - fromM);
    return occlusion.isClear(0, 0, 0, normalX * outM - normalY * alongM, normalY * outM + normalX * alongM, topM);
  });
}

function nearestM({ siteM, fromM, toM }: Wall): number {
  return Math.hypot(siteM, Math.max(fromM, -toM, 0));
}

/** The solid angle of a wall, as seen from the site. */
function solidAngleSr(wall: Wall): number {
  const { siteM, fromM, toM, topM, baseM } = wall;
  return (Math.atan2(toM, siteM) - Math.atan2(fromM, siteM)) * Math.atan2(topM - baseM, nearestM(wall));
}

/** The walls that can be seen from the site's antenna, in order of falling solid angle. */
export function visibleWalls(buildings: readonly Footprint[], site: LatLon, occlusion: OcclusionTest): Wall[] {
  const ranked = buildings
    .flatMap((building) => facingWalls(building, site, occlusion))
    .filter((wall) => nearestM(wall) < MAX_REFLECTION_PATH_M)
    .map((wall) => ({ wall, size: solidAngleSr(wall) }))
    .sort((a, b) => b.size - a.size);
  const walls: Wall[] = [];
  for (const { wall } of ranked) {
    if (walls.length < MAX_WALLS && isVisible(wall, occlusion)) walls.push(wall);
  }
  return walls;
}
