import { InputError } from '../../core/errors';
import { DEGREES_PER_RADIAN, RADIANS_PER_DEGREE, wrap } from '../../core/math';
import { checkpoint, type Task } from '../../core/task';
import { type Bounds, cellCentre, circleBounds, lonNear } from '../../geo/grid';
import { type Lattice, patchAround, patchGrid } from '../../geo/lattice';
import { bearingDeg, destination, distanceM, type LatLon } from '../../geo/sphere';
import type { Project } from '../../project/project';
import type { Site } from '../../project/site';
import type { Profile } from '../../propagation/terrestrial/profile';
import { STATUS } from '../../propagation/terrestrial/status';
import type { Terrain } from '../../terrain/terrain';
import { Ray } from './cpu/ray-solver';
import { loadParts } from './model-chain';
import { calibrationNotices, condense, modelName, rangeNotices } from './notices';
import { type Job, jobFor, prepareJob } from './path-loss-job';
import { fanOf, NEAREST_POST, nearestRay } from './radial-grid';
import type { Path, PathOptions, Paths, PathTarget } from './results';

const LONGEST_PATH_M = 1_000_000;
const BOUNDS_STEP_M = 20_000;
/** An exact path has at least this many steps, however short it is. */
const MIN_EXACT_STEPS = 32;

/** The ray that stands for the way to one target. */
interface Course {
  distanceM: number;
  azimuthRad: number;
  rayAzimuthRad: number;
  posts: number;
  spacingM: number;
}

function exactCourse(site: Site, target: LatLon, resolutionM: number): Course {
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

/** Beyond the map's radius its rays are too far apart, and the course is the exact one. */
function mapCourse(site: Site, target: LatLon, lattice: Lattice, { radiusKm, resolutionM }: Project['study']): Course {
  const cell = patchGrid(lattice, patchAround(lattice, circleBounds(target, 0)));
  const centre = cellCentre(cell, 0, 0);
  const rangeM = distanceM(site, centre);
  if (rangeM > 1000 * radiusKm) return exactCourse(site, target, resolutionM);
  const fan = fanOf(site, cell, 1000 * radiusKm, resolutionM);
  const azimuthRad = bearingDeg(site, centre) * RADIANS_PER_DEGREE;
  const rayAzimuthRad = (2 * Math.PI * nearestRay(fan, azimuthRad)) / fan.rays;
  return { distanceM: rangeM, azimuthRad, rayAzimuthRad, posts: fan.posts, spacingM: resolutionM };
}

/** Round every ray, with its northward or southward bow. */
function boundsOf(site: Site, courses: readonly Course[], marginM: number): Bounds {
  const bounds = circleBounds(site, marginM);
  for (const { rayAzimuthRad, posts, spacingM } of courses) {
    const steps = Math.ceil((posts * spacingM) / BOUNDS_STEP_M);
    for (let step = 1; step <= steps; step++) {
      const { lat, lon } = destination(
        site,
        rayAzimuthRad * DEGREES_PER_RADIAN,
        ((posts - 1) * spacingM * step) / steps,
      );
      const round = circleBounds({ lat, lon: lonNear(lon, site.lon) }, marginM);
      for (const side of ['west', 'south'] as const) bounds[side] = Math.min(bounds[side], round[side]);
      for (const side of ['east', 'north'] as const) bounds[side] = Math.max(bounds[side], round[side]);
    }
  }
  if (bounds.east - bounds.west >= 180)
    throw new InputError(`site ${site.name || site.id}: a path passes too near a pole`);
  return bounds;
}

/** A copy up to the receiver's post. Unknown ground is NaN. */
function cutProfile({ profile, clutter }: Ray, count: number): Profile {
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

function follow(ray: Ray, course: Course, withProfile: boolean): Path {
  ray.cast(course.rayAzimuthRad);
  ray.distanceM = course.distanceM;
  ray.receive();
  const known = (value: number): number => (ray.status & STATUS.reached ? value : Number.NaN);
  const post = Math.min(Math.round(course.distanceM / course.spacingM), course.posts - 1);
  return {
    distanceM: course.distanceM,
    azimuthDeg: wrap((ray.clutter?.strongerReflection?.azimuthRad ?? course.azimuthRad) * DEGREES_PER_RADIAN, 360),
    elevationDeg: known(ray.elevationDeg),
    lossDb: known(ray.curveDb + ray.terrainDb + ray.clutterDb + ray.calibrationDb),
    curveDb: known(ray.curveDb),
    terrainDb: known(ray.terrainDb),
    clutterDb: known(ray.clutterDb),
    calibrationDb: known(ray.calibrationDb),
    status: ray.status,
    cover: ray.profile.cover[post],
    ...(withProfile && { profile: cutProfile(ray, Math.max(post, NEAREST_POST) + 1) }),
  };
}

export interface PathsRequest extends PathOptions {
  project: Project;
  lattice: Lattice;
  site: Site;
  frequencyMHz: number;
  targets: readonly PathTarget[];
}

/** Single paths, by the code of the CPU back end's map. */
export async function findPaths(request: PathsRequest, terrain: Terrain, task: Task): Promise<Paths> {
  const { project, lattice, site, frequencyMHz, targets, exact, profile = false } = request;
  const { study } = project;
  const courses = targets.map((target) =>
    exact ? exactCourse(site, target, study.resolutionM) : mapCourse(site, target, lattice, study),
  );
  const rangesM = Float64Array.from(courses, (course) => course.distanceM).sort();
  const furthestM = rangesM.at(-1) ?? 0;
  if (furthestM > LONGEST_PATH_M) {
    throw new InputError(
      `site ${site.name || site.id}: a path of ${Math.round(furthestM / 1000)} km is longer than the limit of ${LONGEST_PATH_M / 1000} km`,
    );
  }
  const bounds = boundsOf(site, courses, study.resolutionM);
  const jobRequest = { setting: project, site, frequencyMHz, bounds, resolutionM: study.resolutionM, sight: profile };
  const prepared = await prepareJob(jobRequest, terrain, task);
  const { job, elevation, surroundings, known, groundM = Number.NaN, sources, terrainNotices } = prepared;
  const jobs = new Map<number, Job>([[job.link.rxHeightM, job]]);
  const paths: Path[] = [];
  let last: { shape: string; ray: Ray } | undefined;
  for (const [i, course] of courses.entries()) {
    const { heightM = job.link.rxHeightM } = targets[i];
    const own = jobs.get(heightM) ?? jobFor(jobRequest, job.link.txHeightM, groundM, heightM, known);
    jobs.set(heightM, own);
    const shape = `${heightM} ${course.posts} ${course.spacingM}`;
    if (last?.shape !== shape) {
      last = {
        shape,
        ray: new Ray(own, await loadParts(own.parts, own.link), elevation, course.posts, course.spacingM, surroundings),
      };
    }
    paths.push(follow(last.ray, course, profile));
    await checkpoint(task);
  }
  const used =
    targets.length > 0
      ? [...new Set(targets.map(({ heightM }) => jobs.get(heightM ?? job.link.rxHeightM) as Job))]
      : [job];
  const lacksTerrain = paths.some(({ status }) => status & STATUS.noTerrain);
  const notices = [
    ...used.flatMap((each) => rangeNotices(each, rangesM[0], furthestM)),
    ...calibrationNotices(used, project),
    ...terrainNotices.filter(({ level }) => lacksTerrain || level === 'info'),
    ...(prepared.clutterNotices ?? []),
  ];
  return { paths, model: modelName(used, project), txHeightM: job.link.txHeightM, sources, notices: condense(notices) };
}
