import { InputError } from '../../core/errors';
import { distinctNotices } from '../../core/task';
import { numberIn, validate } from '../../core/validate';
import { circleBounds, type Raster, valueAt } from '../../geo/grid';
import { distanceM, type LatLon } from '../../geo/sphere';
import { type Site, siteName } from '../../project/site';
import { siteById, siteLocationAt } from '../sites';
import { progressStep, type Workbench } from '../workbench';
import { compareServedAreas, type SearchResult } from './search-result';

export const MAX_SNAP_RADIUS_M = 20_000;
/** The circle is searched on at most this many posts across. */
const MAX_POSTS = 3000;

/** The highest post within the circle, and of equal ones the nearest. Undefined when none is above `floorM`. */
function highestPost(ground: Raster, centre: LatLon, radiusM: number, floorM: number): number | undefined {
  let best: { cell?: number; heightM: number; rangeM: number } = { heightM: floorM, rangeM: 0 };
  ground.values.forEach((heightM, cell) => {
    if (!(heightM >= best.heightM)) return;
    const rangeM = distanceM(centre, siteLocationAt(ground, cell));
    if (rangeM <= radiusM && (heightM > best.heightM || rangeM < best.rangeM)) best = { cell, heightM, rangeM };
  });
  return best.cell;
}

/**
 * Proposes moving a site to the highest ground within `radiusM`. Its mast keeps its height above the ground.
 *
 * @example
 * ```ts
 * const { sites } = await snapToHighGround(workbench, { siteId: site.id, radiusM: 500 });
 * const moved = { ...project, sites };
 * ```
 */
export async function snapToHighGround(
  workbench: Workbench,
  request: { siteId: string; radiusM: number },
): Promise<SearchResult> {
  const { project, terrain } = workbench;
  const radiusM = validate(numberIn(1, MAX_SNAP_RADIUS_M, 'm'), request.radiusM, 'radiusM');
  const site = siteById(project, request.siteId);
  const name = siteName(site);
  const resolutionM = Math.max(project.study.resolutionM, (2 * radiusM) / MAX_POSTS);
  const { task } = progressStep(workbench, 'Reading the ground', 0, 1);
  const surface = await terrain.surface(circleBounds(site, radiusM), resolutionM, project.terrain, task);
  const groundM = valueAt(surface.elevation, site);
  if (Number.isNaN(groundM)) throw new InputError(`There is no terrain at ${name}, so no height to improve on.`);
  // A site that was snapped before stands a rounding error off its post.
  const cell = highestPost(surface.elevation, site, radiusM, groundM + 0.05);
  if (cell === undefined) {
    const summary = `${name} already stands on the highest ground within ${radiusM} m.`;
    return { summary, sites: project.sites, figures: [], notices: surface.notices };
  }
  const topM = surface.elevation.values[cell];
  const heightM = site.heightReference === 'sea' ? Number((site.heightM + topM - groundM).toFixed(2)) : site.heightM;
  const moved = { ...site, ...siteLocationAt(surface.elevation, cell), heightM };
  const alone = (each: Site): Site[] => [{ ...each, enabled: true }];
  const [before, after] = await compareServedAreas(workbench, alone(site), alone(moved));
  return {
    summary: `${name} moves ${Math.round(distanceM(site, moved))} m, to ground ${Math.round(topM - groundM)} m higher.`,
    sites: project.sites.map((other) => (other === site ? moved : other)),
    figures: [
      { label: 'Ground', unit: 'm', before: groundM, after: topM },
      { label: 'Covered by this site', unit: 'km²', before: before.areaKm2, after: after.areaKm2 },
    ],
    notices: distinctNotices([...surface.notices, ...after.notices]),
  };
}
