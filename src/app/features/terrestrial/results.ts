import { atom } from 'nanostores';
import { previewFrameMs } from '../../../compute/compute';
import type { Task } from '../../../core/task';
import { gridBounds } from '../../../geo/grid';
import type { Project } from '../../../project/project';
import { isOnAir } from '../../../project/site';
import { $device, type LastCompute } from '../../state/activity';
import { type MapRequest, startLiveMap } from '../../state/live-map';
import { $camera, mapCentre } from '../../state/map';
import { $project } from '../../state/project';
import { sameItems, stopAll, watch } from '../../state/watch';
import { $backendChoice, inWorker } from '../../state/worker-client';
import { loadRelief } from './relief';
import { $coverageResult, scenarioInputs } from './state';

/** Whether the map on screen left out sites that were too far from the others for one grid. */
function isPartial(): boolean {
  const result = $coverageResult.get();
  if (!result) return false;
  const mappedSites = new Set(result.coverage.servers.map(({ siteId }) => siteId));
  return mappedSites.size < result.project.sites.filter(isOnAir).length;
}

/** Goes up when the camera moves over a map that left out some sites, since other sites may now be wanted. */
const $focusVersion = atom(0);

/** The inputs of the map on screen, unless that is a preview. */
let shownInputs: unknown[] | undefined;

async function computeCoverage(
  project: Project,
  inputs: unknown[],
  preview: boolean,
  task: Task,
): Promise<LastCompute> {
  let result = $coverageResult.get();
  if (!result || !sameItems(shownInputs, inputs)) {
    const [first] = project.sites;
    const focus = mapCentre() ?? (first && { lat: first.lat, lon: first.lon });
    const options = { focus, withinMs: preview ? previewFrameMs($device.get()) : undefined };
    result = { project, ...(await inWorker('coverage', 'coverage', { project, options }, task)) };
    shownInputs = result.coverage.preview ? undefined : inputs;
    $coverageResult.set(result);
  }
  const { coverage } = result;
  if (!preview) await loadRelief(project, coverage.servers.length ? gridBounds(coverage.grid) : undefined, task);
  return { ms: coverage.computeMs, preview: coverage.preview };
}

function coverageRequest(): MapRequest {
  const project = watch($project);
  const { layer } = project.display;
  const pinned = layer === 'difference' && project.pinned;
  const scenario = [project.sites, ...scenarioInputs(project)];
  const inputs = [...scenario, layer, pinned, watch($backendChoice), watch($focusVersion)];
  return { inputs, compute: (preview, task) => computeCoverage(project, inputs, preview, task) };
}

/** Keeps `$coverageResult` and `$relief` up to date with the project. Returns a stop function. */
export function followCoverage(): () => void {
  return stopAll(
    startLiveMap('Computing coverage', coverageRequest),
    $camera.listen(() => isPartial() && $focusVersion.set($focusVersion.get() + 1)),
  );
}
