import type { Notice } from '../../core/task';
import { overlapDeg2 } from '../../geo/bounds';
import { type Bounds, cellAt, circleBounds, gridBounds, type Raster } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';
import type { Site } from '../../project/site';
import { ROOF_UNIT_M } from '../../propagation/clutter/classes';
import { OcclusionTest } from '../../propagation/clutter/occlusion';
import type { ClutterSettings } from '../../propagation/clutter/settings';
import type { SiteClutter } from '../../propagation/clutter/setup';
import { clutterUse } from '../../propagation/clutter/usage';
import { visibleWalls } from '../../propagation/clutter/visible-walls';
import { MAX_REFLECTION_PATH_M } from '../../propagation/clutter/wall';
import { MODELS } from '../../propagation/terrestrial/registry';
import type { Clutter } from '../../terrain/clutter/compose';
import { listModels } from './model-chain';
import type { JobRequest, PathLossJob, PreparedJob } from './path-loss-job';

/** With footprints for less of the area than this, the user is told that the rest has none. */
const MIN_MAPPED_FRACTION = 0.5;

function storedRoof({ roofs }: Clutter, place: LatLon): number {
  const cell = roofs && cellAt(roofs.grid, place);
  return roofs && cell !== undefined ? roofs.values[cell] : 0;
}

function siteClutterFor(
  job: PathLossJob,
  clutter: Clutter,
  elevation: Raster,
  { preset }: ClutterSettings,
): SiteClutter {
  const { roofs, cover } = clutter;
  const { site, link, receiverParams } = job;
  const roof = storedRoof(clutter, site);
  const enclosingRoof = roof * ROOF_UNIT_M >= link.txHeightM ? roof : 0;
  if (!roofs || preset !== 'detailed' || clutterUse(listModels(job.models)) !== 'added')
    return { roofs, cover, enclosingRoof, walls: [] };
  const occlusion = new OcclusionTest(site, receiverParams.txM, elevation, roofs, enclosingRoof);
  const walls = visibleWalls(clutter.buildingsWithin(circleBounds(site, MAX_REFLECTION_PATH_M)), site, occlusion);
  return { roofs, cover, enclosingRoof, walls };
}

function modelNotices({ models }: PathLossJob, { preset }: ClutterSettings): Notice[] {
  const use = clutterUse(listModels(models));
  const taker = listModels(models).find(({ id }) => MODELS[id].clutter === use);
  if (!taker) return [];
  const { name } = MODELS[taker.id];
  if (use === 'builtIn') {
    const text = `${name} has clutter built in, so mapped buildings and woods add no loss. To see their shadows, choose a terrain model such as delta-Bullington.`;
    return [{ level: 'info', text }];
  }
  const text = `${name} takes buildings and woods in its own profile, so no wall reflection is added.`;
  return preset === 'detailed' ? [{ level: 'info', text }] : [];
}

/** What the user should know of the clutter round a site. */
function clutterNotices(
  job: PathLossJob,
  site: Site,
  clutter: Clutter,
  bounds: Bounds,
  settings: ClutterSettings,
): Notice[] {
  if (!clutter.roofs && !clutter.cover) return clutter.notices;
  const notices = modelNotices(job, settings);
  if (!job.usesTerrain) return notices;
  const roofM = storedRoof(clutter, site) * ROOF_UNIT_M;
  if (roofM >= job.link.txHeightM) {
    const text = `Site ${site.name || site.id} is ${Number(job.link.txHeightM.toFixed(1))} m above the ground, inside a building ${Number(roofM.toFixed(1))} m high, which is left out of its paths. Raise the antenna if it stands on the roof.`;
    notices.push({ level: 'warning', text });
  }
  if (
    clutter.roofs &&
    overlapDeg2(bounds, gridBounds(clutter.roofs.grid)) < MIN_MAPPED_FRACTION * overlapDeg2(bounds, bounds)
  ) {
    notices.push({
      level: 'info',
      text: 'Buildings are known for only a part of the area; none are assumed in the rest.',
    });
  }
  return [...notices, ...clutter.notices];
}

/** A prepared job with what stands round its site. */
export function withClutter(
  prepared: PreparedJob,
  { site, bounds, scenario }: JobRequest,
  clutter: Clutter,
): PreparedJob {
  const { job, elevation, sources } = prepared;
  const noticed = { ...prepared, clutterNotices: clutterNotices(job, site, clutter, bounds, scenario.clutter) };
  if (!job.clutter || !elevation) return noticed;
  const siteClutter = siteClutterFor(job, clutter, elevation, scenario.clutter);
  return { ...noticed, siteClutter, sources: [...sources, ...clutter.sources] };
}
