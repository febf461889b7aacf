import type { Compute } from '../../compute/compute';
import { RequestQueue } from '../../compute/request-queue';
import type { Task } from '../../core/task';
import { circleBounds, unwrapLon } from '../../geo/grid';
import { windowAround, windowGrid } from '../../geo/lattice';
import type { Project } from '../../project/project';
import { isOnAir, type Site } from '../../project/site';
import type { Terrain } from '../../terrain/terrain';
import { CoveragePipeline } from './coverage-pipeline';
import { cpuBackend } from './cpu/backend';
import { type CoverageLayout, layOutCoverage } from './layout';
import { unpackPathLossGrid } from './packed-loss';
import type { Coverage, CoverageOptions, PathLossGrid, PathOptions, Paths, PathTarget } from './results';

/** The layout of the project's map near a site, which need not be one of the project's. */
function layoutNear(project: Project, site: Site): CoverageLayout {
  const sites = project.sites.filter(isOnAir);
  return layOutCoverage(sites.length > 0 ? sites : [site], project.study, site);
}

/**
 * Maps and paths over terrain. Keep one engine between edits: it caches path loss, so that a small edit costs little.
 *
 * @example
 * ```ts
 * const terrestrial = new TerrestrialEngine(compute, terrain);
 * console.log((await terrestrial.coverage(project)).model);
 * ```
 */
export class TerrestrialEngine {
  private pipeline: CoveragePipeline<unknown> | undefined;
  private readonly queue = new RequestQueue(() => this.release());

  constructor(
    private readonly compute: Compute,
    private readonly terrain: Terrain,
  ) {}

  /**
   * The project's map. Calls are queued, so cancel an older one whose answer is no longer wanted.
   *
   * @example
   * ```ts
   * const map = await engine.coverage(project, { layer: 'sinr' }, { signal: AbortSignal.timeout(60_000) });
   * console.log(`${map.grid.columns} × ${map.grid.rows} cells, by ${map.model}`);
   * ```
   */
  coverage(project: Project, options: CoverageOptions = {}, task: Task = {}): Promise<Coverage> {
    return this.queue.run(task, async () => (await this.open()).run(project, options, task));
  }

  /**
   * The path loss from one site to the cells of the project's map that lie round it. The site need not be one of the
   * project's.
   *
   * @example
   * ```ts
   * const { grid, lossDb } = await engine.pathLossGrid(project, site, 868);
   * const cell = cellAt(grid, destination(site, 90, 2000));
   * if (cell !== undefined) console.log(`${lossDb[cell]} dB, 2 km to the east`);
   * ```
   */
  pathLossGrid(project: Project, site: Site, frequencyMHz: number, task: Task = {}): Promise<PathLossGrid> {
    return this.queue.run(task, async () => {
      const pipeline = await this.open();
      const { backend, cache } = pipeline;
      // Refuses a circle that is too large or holds a pole.
      layOutCoverage([site], project.study);
      const { lattice, window: whole } = layoutNear(project, site);
      const lon = unwrapLon(site.lon, (whole.column + whole.columns / 2) * lattice.stepLon);
      const window = windowAround(lattice, circleBounds({ lat: site.lat, lon }, 1000 * project.study.radiusKm));
      const request = cache.requester(project, lattice, false)(site, frequencyMHz, window);
      const [{ lossGrid }] = await cache.getOrCompute([request], task);
      const words = await backend.read(lossGrid);
      pipeline.trim();
      return unpackPathLossGrid(windowGrid(lattice, window), words);
    });
  }

  /** @deprecated Use `pathLossGrid`, which is the same. */
  field(project: Project, site: Site, frequencyMHz: number, task: Task = {}): Promise<PathLossGrid> {
    return this.pathLossGrid(project, site, frequencyMHz, task);
  }

  /**
   * The paths from any site to each target. They are computed on the calling thread, and are not cached.
   *
   * @example
   * ```ts
   * const { paths } = await engine.paths(project, site, 868, [{ lat: 36.62, lon: -84.2, heightM: 10 }], { exact: true });
   * console.log(paths[0].lossDb, paths[0].terrainDb);
   * ```
   */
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

  /**
   * Drops all cached results once the queued work is done, so that terrain that failed to load is asked for again.
   *
   * @example
   * ```ts
   * engine.clearCache();
   * console.log((await engine.coverage(project)).notices);
   * ```
   */
  clearCache(): void {
    void this.queue.run({}, () => this.release());
  }

  /** @deprecated Use `clearCache`, which is the same. */
  forget(): void {
    this.clearCache();
  }

  /**
   * Frees the engine's memory, on the GPU too. The `Compute` stays open.
   *
   * @example
   * ```ts
   * engine.close();
   * ```
   */
  close(): void {
    this.clearCache();
  }

  private release(): void {
    this.pipeline?.cache.grids.clear();
    this.pipeline?.backend.close();
    this.pipeline = undefined;
  }

  private async open(): Promise<CoveragePipeline<unknown>> {
    if (this.pipeline) return this.pipeline;
    const { gpu, pool } = this.compute;
    const backend = gpu ? (await import('./gpu/backend')).gpuBackend(gpu) : cpuBackend(pool);
    this.pipeline = new CoveragePipeline<unknown>(backend, this.terrain);
    return this.pipeline;
  }
}
