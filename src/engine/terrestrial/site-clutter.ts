import type { Notice } from '../../core/task';
import { overlapDeg2 } from '../../geo/bounds';
import { cellValue, circleBounds, gridBounds, type Raster } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';
import { siteName } from '../../project/site';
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
  return (roofs && cellValue(roofs, place)) || 0;
}

function siteClutterFor(job: PathLossJob, clutter: Clutter, elevation: Raster, isDetailed: boolean): SiteClutter {
  const { roofs, cover } = clutter;
  const { site, link, receiverParams } = job;
  const roof = storedRoof(clutter, site);
  const enclosingRoof = roof * ROOF_UNIT_M >= link.txHeightM ? roof : 0;
  if (!roofs || !isDetailed || clutterUse(listModels(job.models)) !== 'added')
    return { roofs, cover, enclosingRoof, walls: [] };
  const occlusion = new OcclusionTest(site, receiverParams.txM, elevation, roofs, enclosingRoof);
  const walls = visibleWalls(clutter.buildingsWithin(circleBounds(site, MAX_REFLECTION_PATH_M)), site, occlusion);
  return { roofs, cover, enclosingRoof, walls };
}

function modelNotices({ models }: PathLossJob, { preset }: ClutterSettings): Notice[] {
  const use = clutterUse(listModels(models));
  const model = listModels(models).find(({ id }) => MODELS[id].clutter === use);
  if (!model) return [];
  const { name } = MODELS[model.id];
  if (use === 'builtIn') {
    const text = `${name} has clutter built in, so mapped buildings and woods add no loss. To see their shadows, choose a terrain model such as delta-Bullington.`;
    return [{ level: 'info', text }];
  }
  const text = `${name} takes buildings and woods in its own profile, so no wall reflection is added.`;
  return preset === 'detailed' ? [{ level: 'info', text }] : [];
}

/** What the user should know of the clutter round a site. */
function clutterNotices(job: PathLossJob, { site, bounds, scenario }: JobRequest, clutter: Clutter): Notice[] {
  if (!clutter.roofs && !clutter.cover) return clutter.notices;
  const notices = modelNotices(job, scenario.clutter);
  if (!job.usesTerrain) return notices;
  const roofM = storedRoof(clutter, site) * ROOF_UNIT_M;
  if (roofM >= job.link.txHeightM) {
    const text = `Site ${siteName(site)} is ${Number(job.link.txHeightM.toFixed(1))} m above the ground, inside a building ${Number(roofM.toFixed(1))} m high, which is left out of its paths. Raise the antenna if it stands on the roof.`;
    notices.push({ level: 'warning', text });
  }
  const mappedDeg2 = clutter.roofs && overlapDeg2(bounds, gridBounds(clutter.roofs.grid));
  if (mappedDeg2 !== undefined && mappedDeg2 < MIN_MAPPED_FRACTION * overlapDeg2(bounds, bounds)) {
    const text = 'Buildings are known for only a part of the area; none are assumed in the rest.';
    notices.push({ level: 'info', text });
  }
  return [...notices, ...clutter.notices];
}

/** A prepared job with what stands round its site. */
export function withClutter(prepared: PreparedJob, request: JobRequest, clutter: Clutter): PreparedJob {
  const { job, elevation, sources } = prepared;
  const withNotices = { ...prepared, clutterNotices: clutterNotices(job, request, clutter) };
  if (!job.clutter || !elevation) return withNotices;
  const siteClutter = siteClutterFor(job, clutter, elevation, request.scenario.clutter.preset === 'detailed');
  return { ...withNotices, siteClutter, sources: [...sources, ...clutter.sources] };
}
