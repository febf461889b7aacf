import { previewFrameMs } from '../../../compute/compute';
import { isCancelled, messageOf } from '../../../core/errors';
import type { Task } from '../../../core/task';
import { isActiveSite } from '../../../engine/terrestrial/layout';
import { type Bounds, gridBounds } from '../../../geo/grid';
import type { Project } from '../../../project/project';
import { $device, type LastCompute } from '../../state/activity';
import { $gesture } from '../../state/gesture';
import { LiveJob } from '../../state/live-job';
import { $camera, mapCentre } from '../../state/map';
import { $project } from '../../state/project';
import { notify } from '../../state/toasts';
import { autorun, watch } from '../../state/watch';
import { $backendChoice, inWorker } from '../../state/worker-client';
import { $terrainVersion } from '../terrain/files';
import { BUNDLED_INSIDE, reliefBounds } from './relief';
import { $coverageResult, $relief } from './state';

/** A drag that rests this long gets the full map without waiting for the button to come up. */
const REST_MS = 300;

function isSame(a: readonly unknown[] | undefined, b: readonly unknown[]): boolean {
  return a?.every((each, i) => each === b[i]) ?? false;
}

/** Whether the map on screen left out sites that were too far from the others for one grid. */
function isPartial(): boolean {
  const result = $coverageResult.get();
  if (!result) return false;
  return (
    new Set(result.coverage.servers.map(({ siteId }) => siteId)).size < result.project.sites.filter(isActiveSite).length
  );
}

/** Keeps `$coverageResult` and `$relief` up with the project. */
export class LiveMap {
  private readonly job = new LiveJob('Computing coverage');
  private readonly stops: (() => void)[];
  /** What the newest request was made for, and what the last full map was. */
  private wanted: unknown[] | undefined;
  private mapped: unknown[] | undefined;
  private relief: { bounds: Bounds; inputs: unknown[] } | undefined;
  private owesFullMap = false;
  private restTimer: number | undefined;

  constructor() {
    this.stops = [autorun(() => this.follow()), $camera.listen(() => this.refocus())];
  }

  stop(): void {
    for (const stop of this.stops) stop();
    clearTimeout(this.restTimer);
    this.job.stop();
  }

  private follow(): void {
    const { sites, patterns, radio, propagation, clutter, calibration, study, terrain, pinned, display } =
      watch($project);
    const scenario = [
      sites,
      patterns,
      radio,
      propagation,
      clutter,
      calibration,
      display.layer === 'difference' && pinned,
    ];
    const inputs = [...scenario, study, terrain, display.layer, watch($terrainVersion), watch($backendChoice)];
    const isDragging = watch($gesture) !== undefined;
    if (!isSame(this.wanted, inputs)) this.request(inputs, isDragging);
    else if (this.owesFullMap && !isDragging) this.request(inputs, false);
  }

  private refocus(): void {
    if (!this.wanted || !isPartial()) return;
    this.mapped = undefined;
    this.request(this.wanted, false);
  }

  private request(inputs: unknown[], preview: boolean): void {
    const project = $project.get();
    this.wanted = inputs;
    this.owesFullMap = preview;
    clearTimeout(this.restTimer);
    if (preview) this.restTimer = window.setTimeout(() => this.request(inputs, false), REST_MS);
    this.job.request((task) => this.compute(project, inputs, preview, task), { preview });
  }

  private async compute(project: Project, inputs: unknown[], preview: boolean, task: Task): Promise<LastCompute> {
    let result = $coverageResult.get();
    if (!result || !isSame(this.mapped, inputs)) {
      const [first] = project.sites;
      const focus = mapCentre() ?? (first && { lat: first.lat, lon: first.lon });
      const options = { focus, withinMs: preview ? previewFrameMs($device.get()) : undefined };
      result = { project, ...(await inWorker('coverage', 'coverage', { project, options }, task)) };
      this.mapped = result.coverage.preview ? undefined : inputs;
      $coverageResult.set(result);
    }
    const { coverage } = result;
    if (!preview) await this.loadRelief(project, coverage.servers.length ? gridBounds(coverage.grid) : undefined, task);
    return { ms: coverage.computeMs, preview: coverage.preview };
  }

  /** The map stands without its relief, so a failure here is only mentioned. */
  private async loadRelief({ study, terrain }: Project, mapped: Bounds | undefined, task: Task): Promise<void> {
    const current = this.relief?.bounds;
    const bounds = mapped ? reliefBounds(mapped, current, terrain.bundled) : (current ?? BUNDLED_INSIDE);
    const inputs = [bounds, study.resolutionM, terrain, $terrainVersion.get()];
    if (isSame(this.relief?.inputs, inputs)) return;
    try {
      $relief.set(
        await inWorker('relief', 'relief', { bounds, resolutionM: study.resolutionM, settings: terrain }, task),
      );
    } catch (error) {
      if (isCancelled(error)) throw error;
      $relief.set(undefined);
      notify({ level: 'info', text: 'The relief of this area cannot be drawn.', details: [messageOf(error)] });
    }
    this.relief = { bounds, inputs };
  }
}
