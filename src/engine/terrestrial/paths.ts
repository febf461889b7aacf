import { InputError } from '../../core/errors';
import { DEGREES_PER_RADIAN, RADIANS_PER_DEGREE, wrap } from '../../core/math';
import { checkpoint, type Task } from '../../core/task';
import { type Bounds, cellCentre, circleBounds, unwrapLon } from '../../geo/grid';
import { type Lattice, windowAround, windowGrid } from '../../geo/lattice';
import { bearingDeg, destination, distanceM, type LatLon } from '../../geo/sphere';
import type { Project, Study } from '../../project/project';
import { type Site, siteName } from '../../project/site';
import type { Profile } from '../../propagation/terrestrial/profile';
import { STATUS } from '../../propagation/terrestrial/status';
import type { Terrain } from '../../terrain/terrain';
import { RaySolver } from './cpu/ray-solver';
import { loadModels } from './model-chain';
import { calibrationNotices, condenseNotices, modelName, rangeNotices } from './notices';
import { makePathLossJob, type PathLossJob } from './path-loss-job';
import { preparePathLossJob } from './prepare-job';
import { MIN_RECEIVER_POST, makeRadialGrid, nearestRay } from './radial-grid';
import type { Path, PathOptions, Paths, PathTarget } from './results';

const MAX_PATH_M = 1_000_000;
const BOUNDS_STEP_M = 20_000;
/** An exact path has at least this many steps, however short it is. */
const MIN_EXACT_STEPS = 32;

/** The ray along which the path to one target is computed. */
interface RayGeometry {
  distanceM: number;
  azimuthRad: number;
  rayAzimuthRad: number;
  posts: number;
  spacingM: number;
}

function exactRay(site: Site, target: LatLon, resolutionM: number): RayGeometry {
  const rangeM = distanceM(site, target);
  const steps = Math.max(Math.round(rangeM / resolutionM), MIN_EXACT_STEPS);
  const azimuthRad = bearingDeg(site, target) * RADIANS_PER_DEGREE;
  return {
    distanceM: rangeM,
    azimuthRad,
    rayAzimuthRad: azimuthRad,
    posts: steps + 1,
    spacingM: Math.max(rangeM, 1) / steps,
  };
}

/** The ray that the map uses for the target's cell. Beyond the map's radius there is none, so the ray is exact. */
function mapRay(site: Site, target: LatLon, lattice: Lattice, { radiusKm, resolutionM }: Study): RayGeometry {
  const cell = windowGrid(lattice, windowAround(lattice, circleBounds(target, 0)));
  const centre = cellCentre(cell, 0, 0);
  const rangeM = distanceM(site, centre);
  if (rangeM > 1000 * radiusKm) return exactRay(site, target, resolutionM);
  const radials = makeRadialGrid(site, cell, 1000 * radiusKm, resolutionM);
  const azimuthRad = bearingDeg(site, centre) * RADIANS_PER_DEGREE;
  const rayAzimuthRad = (2 * Math.PI * nearestRay(radials, azimuthRad)) / radials.rays;
  return { distanceM: rangeM, azimuthRad, rayAzimuthRad, posts: radials.posts, spacingM: resolutionM };
}

/** Bounds that enclose every ray, although a great circle bows towards the pole. */
function pathsBounds(site: Site, geometries: readonly RayGeometry[], marginM: number): Bounds {
  const bounds = circleBounds(site, marginM);
  for (const { rayAzimuthRad, posts, spacingM } of geometries) {
    const steps = Math.ceil((posts * spacingM) / BOUNDS_STEP_M);
    for (let step = 1; step <= steps; step++) {
      const alongM = ((posts - 1) * spacingM * step) / steps;
      const { lat, lon } = destination(site, rayAzimuthRad * DEGREES_PER_RADIAN, alongM);
      const round = circleBounds({ lat, lon: unwrapLon(lon, site.lon) }, marginM);
      for (const side of ['west', 'south'] as const) bounds[side] = Math.min(bounds[side], round[side]);
      for (const side of ['east', 'north'] as const) bounds[side] = Math.max(bounds[side], round[side]);
    }
  }
  if (bounds.east - bounds.west >= 180) throw new InputError(`site ${siteName(site)}: a path passes too near a pole`);
  return bounds;
}

/** A copy of the ray's profile up to the receiver's post. Unknown ground is NaN. */
function cutProfile({ profile, clutter }: RaySolver, count: number): Profile {
  const { distanceM, groundM, zone, cover } = profile;
  const clutterM = clutter?.heightM ?? profile.clutterM;
  return {
    ...profile,
    count,
    distanceM: distanceM.slice(0, count),
    groundM: groundM.slice(0, count).fill(Number.NaN, profile.count),
    clutterM: clutterM.slice(0, count),
    zone: zone.slice(0, count),
    cover: cover.slice(0, count),
  };
}

function solvePath(ray: RaySolver, geometry: RayGeometry, withProfile: boolean): Path {
  ray.cast(geometry.rayAzimuthRad);
  ray.distanceM = geometry.distanceM;
  ray.solveReceiver();
  const ifReached = (value: number): number => (ray.status & STATUS.reached ? value : Number.NaN);
  const post = Math.min(Math.round(geometry.distanceM / geometry.spacingM), geometry.posts - 1);
  return {
    distanceM: geometry.distanceM,
    azimuthDeg: wrap((ray.clutter?.strongerReflection?.azimuthRad ?? geometry.azimuthRad) * DEGREES_PER_RADIAN, 360),
    elevationDeg: ifReached(ray.elevationDeg),
    lossDb: ifReached(ray.curveDb + ray.terrainDb + ray.clutterDb + ray.calibrationDb),
    curveDb: ifReached(ray.curveDb),
    terrainDb: ifReached(ray.terrainDb),
    clutterDb: ifReached(ray.clutterDb),
    calibrationDb: ifReached(ray.calibrationDb),
    status: ray.status,
    cover: ray.profile.cover[post],
    ...(withProfile && { profile: cutProfile(ray, Math.max(post, MIN_RECEIVER_POST) + 1) }),
  };
}

export interface PathsRequest extends PathOptions {
  project: Project;
  lattice: Lattice;
  site: Site;
  frequencyMHz: number;
  targets: readonly PathTarget[];
}

/** Computes single paths with the same solver as the CPU back end's map. */
export async function findPaths(request: PathsRequest, terrain: Terrain, task: Task): Promise<Paths> {
  const { project, lattice, site, frequencyMHz, targets, exact, profile = false } = request;
  const { resolutionM } = project.study;
  const geometries = targets.map((target) =>
    exact ? exactRay(site, target, resolutionM) : mapRay(site, target, lattice, project.study),
  );
  const rangesM = Float64Array.from(geometries, (geometry) => geometry.distanceM).sort();
  const furthestM = rangesM.at(-1) ?? 0;
  if (furthestM > MAX_PATH_M) {
    throw new InputError(
      `site ${siteName(site)}: a path of ${Math.round(furthestM / 1000)} km is longer than the limit of ${MAX_PATH_M / 1000} km`,
    );
  }
  const bounds = pathsBounds(site, geometries, resolutionM);
  const jobRequest = { scenario: project, site, frequencyMHz, bounds, resolutionM, needsSight: profile };
  const prepared = await preparePathLossJob(jobRequest, terrain, task);
  const { job, elevation, siteClutter, availability, groundM = Number.NaN, sources, terrainNotices } = prepared;
  const jobs = new Map<number, PathLossJob>([[job.link.rxHeightM, job]]);
  const paths: Path[] = [];
  let last: { shape: string; ray: RaySolver } | undefined;
  for (const [i, geometry] of geometries.entries()) {
    const { heightM = job.link.rxHeightM } = targets[i];
    const own = jobs.get(heightM) ?? makePathLossJob(jobRequest, job.link.txHeightM, groundM, heightM, availability);
    jobs.set(heightM, own);
    const shape = `${heightM} ${geometry.posts} ${geometry.spacingM}`;
    if (last?.shape !== shape) {
      const models = await loadModels(own.models, own.link);
      last = { shape, ray: new RaySolver(own, models, elevation, geometry.posts, geometry.spacingM, siteClutter) };
    }
    paths.push(solvePath(last.ray, geometry, profile));
    await checkpoint(task);
  }
  const used =
    targets.length > 0
      ? [...new Set(targets.map(({ heightM }) => jobs.get(heightM ?? job.link.rxHeightM) as PathLossJob))]
      : [job];
  const lacksTerrain = paths.some(({ status }) => status & STATUS.noTerrain);
  const notices = condenseNotices([
    ...used.flatMap((each) => rangeNotices(each, rangesM[0], furthestM)),
    ...calibrationNotices(used, project),
    ...terrainNotices.filter(({ level }) => lacksTerrain || level === 'info'),
    ...(prepared.clutterNotices ?? []),
  ]);
  return { paths, model: modelName(used, project), txHeightM: job.link.txHeightM, sources, notices };
}
