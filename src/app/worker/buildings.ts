import { RADIANS_PER_DEGREE } from '../../core/math';
import { circleBounds, unwrapLon } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';
import type { ClutterSettings } from '../../propagation/clutter/settings';
import type { Building } from '../../terrain/clutter/roofs';
import type { WorkerContext } from './context';

const RADIUS_M = 2500;
/** More than this would hold up the page while their outlines are cut into triangles. */
const MAX_DRAWN = 8000;

/** The buildings nearest to a place, for drawing. */
export async function buildingsNear(
  { centre, settings }: { centre: LatLon; settings: ClutterSettings },
  { terrain, task }: WorkerContext,
): Promise<Building[]> {
  const buildings = await (await terrain()).buildings(circleBounds(centre, RADIUS_M), settings, task);
  if (buildings.length <= MAX_DRAWN) return buildings;
  const cosLat = Math.cos(centre.lat * RADIANS_PER_DEGREE);
  const distanceDeg = ([lon, lat]: number[]): number =>
    Math.hypot((unwrapLon(lon, centre.lon) - centre.lon) * cosLat, lat - centre.lat);
  return buildings
    .map((building) => ({ building, distance: distanceDeg(building.rings[0][0]) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MAX_DRAWN)
    .map(({ building }) => building);
}
