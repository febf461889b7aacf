import type { Compute } from '../../compute/compute';
import { GpuError } from '../../core/errors';
import type { Task } from '../../core/task';
import { circleBounds, unwrapLon } from '../../geo/grid';
import { windowAround, windowGrid } from '../../geo/lattice';
import type { Project } from '../../project/project';
import type { Site } from '../../project/site';
import type { Terrain } from '../../terrain/terrain';
import type { TerrestrialBackend } from './backend';
import { CoveragePipeline } from './coverage-pipeline';
import { cpuBackend } from './cpu/backend';
import { type CoverageLayout, isActiveSite, layOutCoverage } from './layout';
import { unpackPathLossGrid } from './packed-loss';
import { PathLossCache } from './path-loss-cache';
import type { Coverage, CoverageOptions, PathLossGrid, PathOptions, Paths, PathTarget } from './results';

interface Resources {
  backend: TerrestrialBackend<unknown>;
  cache: PathLossCache<unknown>;
  pipeline: CoveragePipeline<unknown>;
}

/** The layout of the project's map near a site, which need not be one of the project's. */
function layoutNear(project: Project, site: Site): CoverageLayout {
  const sites = project.sites.filter(isActiveSite);
  return layOutCoverage(sites.length > 0 ? sites : [site], project.study, site);
}

/** Maps and paths over terrain. It keeps what it has computed, so that a small edit costs little. */
export class TerrestrialEngine {
  private resources: Resources | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly compute: Compute,
    private readonly terrain: Terrain,
  ) {}

  /** The project's map. Calls take turns, so cancel an older one whose answer is no longer wanted. */
  coverage(project: Project, options: CoverageOptions = {}, task: Task = {}): Promise<Coverage> {
    return this.inTurn(task, ({ pipeline }) => pipeline.run(project, options, task));
  }

  /** The loss from any site, on cells of the project's map. */
  field(project: Project, site: Site, frequencyMHz: number, task: Task = {}): Promise<PathLossGrid> {
    return this.inTurn(task, async ({ backend, cache, pipeline }) => {
      // Refuses a circle that is too large or holds a pole.
      layOutCoverage([site], project.study);
      const { lattice, patch: whole } = layoutNear(project, site);
      const lon = unwrapLon(site.lon, (whole.column + whole.columns / 2) * lattice.stepLon);
      const patch = windowAround(lattice, circleBounds({ lat: site.lat, lon }, 1000 * project.study.radiusKm));
      const [{ lossGrid }] = await cache.getOrCompute(
        [cache.requester(project, lattice, false)(site, frequencyMHz, patch)],
        task,
      );
      const words = await backend.read(lossGrid);
      pipeline.trim();
      return unpackPathLossGrid(windowGrid(lattice, patch), words);
    });
  }

  /** The paths from any site to each target. They are few beside a map's, and are computed on this thread. */
  async paths(
    project: Project,
    site: Site,
    frequencyMHz: number,
    targets: readonly PathTarget[],
    options: PathOptions = {},
    task: Task = {},
  ): Promise<Paths> {
    const { findPaths } = await import('./paths');
    const { lattice } = layoutNear(project, site);
    return findPaths({ ...options, project, lattice, site, frequencyMHz, targets }, this.terrain, task);
  }

  /** Drops all results once the work under way is done, so that terrain that failed to load is asked for again. */
  forget(): void {
    this.queue = this.queue.then(() => this.clear());
  }

  /** Frees the engine's memory. The `Compute` stays open. */
  close(): void {
    this.forget();
  }

  private clear(): void {
    this.resources?.cache.clear();
    this.resources?.backend.close();
    this.resources = undefined;
  }

  private async open(): Promise<Resources> {
    const { gpu, pool } = this.compute;
    const backend: TerrestrialBackend<unknown> = gpu
      ? (await import('./gpu/backend')).gpuBackend(gpu)
      : cpuBackend(pool);
    const cache = new PathLossCache(backend, this.terrain);
    return { backend, cache, pipeline: new CoveragePipeline(backend, cache, this.terrain) };
  }

  private inTurn<Result>(task: Task, work: (resources: Resources) => Promise<Result>): Promise<Result> {
    const result = this.queue.then(async () => {
      task.signal?.throwIfAborted();
      this.resources ??= await this.open();
      return work(this.resources);
    });
    // What a failed device has computed is not to be trusted.
    this.queue = result.then(
      () => undefined,
      (error) => error instanceof GpuError && this.clear(),
    );
    return result;
  }
}
