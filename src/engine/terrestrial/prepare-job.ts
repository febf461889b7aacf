import { InputError } from '../../core/errors';
import type { Task } from '../../core/task';
import { unionBounds } from '../../geo/bounds';
import { type Bounds, circleBounds, containsBounds, valueAt } from '../../geo/grid';
import { type Site, siteName } from '../../project/site';
import { clutterAvailability } from '../../propagation/clutter/usage';
import { MAX_REFLECTION_PATH_M } from '../../propagation/clutter/wall';
import { LINK_LIMITS } from '../../propagation/terrestrial/model';
import type { Terrain } from '../../terrain/terrain';
import { type JobRequest, makePathLossJob, type PreparedJob } from './path-loss-job';

function heightAboveGroundM(site: Site, groundM: number): number {
  const place = `site ${siteName(site)}`;
  if (Number.isNaN(groundM)) {
    throw new InputError(`${place}: its height is given above sea level, but there is no terrain under it`);
  }
  if (site.heightM - groundM < LINK_LIMITS.heightM[0]) {
    throw new InputError(
      `${place}: ${site.heightM} m above sea level is below the ground, which is at ${groundM.toFixed(1)} m`,
    );
  }
  return site.heightM - groundM;
}

/** The area of the site's map, even for a single path within it: both then cross the same rasters, and agree. */
function clutterBounds({ scenario, site, bounds, resolutionM }: JobRequest): Bounds {
  const radiusM = Math.max(1000 * scenario.study.radiusKm, MAX_REFLECTION_PATH_M);
  const mapped = circleBounds(site, radiusM);
  return containsBounds(circleBounds(site, radiusM + 2 * resolutionM), bounds) ? mapped : unionBounds([mapped, bounds]);
}

/** Chooses the models and reads as much ground as they need. */
export async function preparePathLossJob(request: JobRequest, terrain: Terrain, task: Task): Promise<PreparedJob> {
  const { scenario, site, bounds, resolutionM } = request;
  const rxHeightM = scenario.radio.heightM;
  let txHeightM = site.heightM;
  let groundM: number | undefined;
  if (site.heightReference === 'sea') {
    const spot = await terrain.surface(circleBounds(site, 0), resolutionM, scenario.terrain, task);
    groundM = valueAt(spot.elevation, site);
    txHeightM = heightAboveGroundM(site, groundM);
  }
  const clutter = await terrain.clutter(clutterBounds(request), resolutionM, scenario.clutter, task, site);
  const availability = clutter && clutterAvailability(site, clutter, scenario.study.radiusKm);
  let prepared: PreparedJob = {
    job: makePathLossJob(request, txHeightM, Number.NaN, rxHeightM, availability),
    groundM,
    sources: [],
    terrainNotices: [],
  };
  if (prepared.job.usesTerrain) {
    // A reflection may come from any side of the site.
    const reflects = availability?.buildings && scenario.clutter.preset === 'detailed';
    const area = reflects ? unionBounds([bounds, circleBounds(site, MAX_REFLECTION_PATH_M)]) : bounds;
    const { elevation, sources, notices } = await terrain.surface(area, resolutionM, scenario.terrain, task);
    groundM = valueAt(elevation, site);
    if (site.heightReference === 'sea') txHeightM = heightAboveGroundM(site, groundM);
    const job = makePathLossJob(request, txHeightM, groundM, rxHeightM, availability);
    prepared = { job, elevation, availability, groundM, sources, terrainNotices: notices };
  }
  return clutter ? (await import('./site-clutter')).withClutter(prepared, request, clutter) : prepared;
}
