import { PreviewBudget } from '../../compute/preview-budget';
import { InputError } from '../../core/errors';
import { type Notice, noticesFrom, type Task } from '../../core/task';
import { cellCentre, cellCount, type Grid, gridBounds, gridPosition, interpolateBilinear } from '../../geo/grid';
import { windowGrid } from '../../geo/lattice';
import type { CellWindow } from '../../geo/window';
import type { LayerId } from '../../project/layers';
import type { Project } from '../../project/project';
import { isOnAir } from '../../project/site';
import type { Surface } from '../../terrain/surface';
import type { Terrain } from '../../terrain/terrain';
import type { TerrestrialBackend } from './backend';
import { type CompositeInput, makeLayerParams, makeSectorParams } from './composite-input';
import { type CoverageBuffers, copyBuffers, emptyBuffers } from './coverage-buffers';
import { describeContents, dirtyWindows, type MapContents } from './dirty-windows';
import { type CoverageLayout, layOutCoverage } from './layout';
import { thresholdDbm } from './link-budget';
import { calibrationNotices, condenseNotices, modelName, radiusNotices, rangeNotices } from './notices';
import { type CachedPathLoss, PathLossCache, type PathLossRequest } from './path-loss-cache';
import type { PathLossJob } from './path-loss-job';
import type { Coverage, CoverageOptions } from './results';
import { checkPathLossCells, collectServers, type ServerSet } from './server-set';

/** How many times larger a preview's cells may be than the project's. */
const PREVIEW_FACTORS = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64];
/** A preview with fewer posts on a ray than this shows nothing of the terrain. */
const MIN_PREVIEW_POSTS = 16;
/** What a cell is taken to cost until the device has been timed. */
const GUESSED_MS_PER_CELL = { sweep: 5e-4, composite: 5e-5 };

/** A map before any of it is computed. */
interface CoveragePlan {
  layer: LayerId;
  layout: CoverageLayout;
  /** The project's scenario, then the pinned one if the layer needs it. */
  serverSets: ServerSet[];
  requests: PathLossRequest[];
  contents: MapContents;
}

/** The last map of one kind, full or preview. */
interface LastMap {
  /** The path-loss grids that it uses. */
  keys: string[];
  /** Absent while the buffers are being written, so that a cancelled map is not trusted. */
  contents?: MapContents;
  buffers?: CoverageBuffers;
}

function totalCells(windows: readonly CellWindow[]): number {
  return windows.reduce((sum, window) => sum + cellCount(window), 0);
}

/** Buffers over `window` that hold the last map's cells wherever they are not `dirty`. */
function startingBuffers(
  old: CoverageBuffers | undefined,
  window: CellWindow,
  dirty: readonly CellWindow[],
  reuse: boolean,
): CoverageBuffers {
  if (old && reuse && JSON.stringify(old.window) === JSON.stringify(window)) return old;
  const keepsCells = totalCells(dirty) < cellCount(window) || dirty.length > 1;
  return old && keepsCells ? copyBuffers(old, window) : emptyBuffers(window);
}

function sampleGround({ elevation }: Surface, grid: Grid): Float32Array {
  const values = new Float32Array(cellCount(grid));
  const first = gridPosition(elevation.grid, cellCentre(grid, 0, 0));
  const [across, down] = [grid.stepLon / elevation.grid.stepLon, grid.stepLat / elevation.grid.stepLat];
  for (let row = 0, i = 0; row < grid.rows; row++) {
    for (let column = 0; column < grid.columns; column++) {
      values[i++] = interpolateBilinear(elevation, first.column + column * across, first.row + row * down);
    }
  }
  return values;
}

function mapNotices({ serverSets, layout }: CoveragePlan, jobs: PathLossJob[], buffers: CoverageBuffers): Notice[] {
  const [{ scenario }] = serverSets;
  const { radiusKm, resolutionM } = scenario.study;
  const kinds = new Map(jobs.map((job) => [`${job.link.frequencyMHz} ${job.link.txHeightM}`, job]));
  const absent = scenario.sites.filter((site) => isOnAir(site) && !layout.windows.has(site)).length;
  const text = `${absent} of the sites ${absent === 1 ? 'is' : 'are'} too far from here to share this map’s grid. Move the map there to see ${absent === 1 ? 'it' : 'them'}.`;
  return [
    ...noticesFrom('warning', [absent > 0 && text]),
    ...[...kinds.values()].flatMap((job) => rangeNotices(job, resolutionM, 1000 * radiusKm)),
    ...calibrationNotices(jobs, scenario),
    ...radiusNotices(buffers, serverSets[0]),
  ];
}

/** Turns a project into a map, computing only the path-loss grids and the cells that differ from the last map's. */
export class CoveragePipeline<LossBuffer> {
  readonly cache: PathLossCache<LossBuffer>;
  private readonly budget = new PreviewBudget(GUESSED_MS_PER_CELL);
  private readonly full: LastMap = { keys: [] };
  private readonly preview: LastMap = { keys: [] };

  constructor(
    readonly backend: TerrestrialBackend<LossBuffer>,
    private readonly terrain: Terrain,
  ) {
    this.cache = new PathLossCache(backend, terrain);
  }

  async run(project: Project, options: CoverageOptions, task: Task): Promise<Coverage> {
    const startMs = performance.now();
    const whole = this.plan(project, options);
    const factor = this.previewFactor(project, whole, options.withinMs);
    const study = { ...project.study, resolutionM: project.study.resolutionM * factor };
    const plan = factor === 1 ? whole : this.plan({ ...project, study }, options);
    const last = factor === 1 ? this.full : this.preview;
    last.keys = plan.requests.map(({ key }) => key);
    this.trim();

    const missingCells = this.missingCells(plan);
    const sweepStartMs = performance.now();
    const cached = await this.cache.getOrCompute(plan.requests, task);
    this.budget.record('sweep', missingCells, performance.now() - sweepStartMs);
    const buffers = await this.composite(plan, cached, last, options.reuse ?? false, task);
    const { window: _, ...arrays } = buffers;
    const grid = windowGrid(plan.layout.lattice, plan.layout.window);
    const [serverSet] = plan.serverSets;
    const own = cached.slice(0, serverSet.groups.length);
    const jobs = own.map(({ job }) => job);
    const showsGround = plan.layer === 'elevation' && own.length > 0;
    const ground = showsGround
      ? await this.terrain.surface(gridBounds(grid), study.resolutionM, project.terrain, task)
      : undefined;
    const inputs = [...cached, ground ?? []].flat();
    return {
      ...arrays,
      ...(ground && { values: sampleGround(ground, grid) }),
      layer: plan.layer,
      grid,
      servers: serverSet.servers,
      thresholdDbm: thresholdDbm(project.radio),
      resolutionM: study.resolutionM,
      preview: factor > 1,
      model: modelName(jobs, project),
      groundM: Object.fromEntries(
        own.flatMap(({ groundM = Number.NaN }, i) =>
          Number.isNaN(groundM) ? [] : [[serverSet.groups[i].request.site.id, groundM]],
        ),
      ),
      sources: [...new Map(inputs.flatMap(({ sources }) => sources).map((source) => [source.name, source])).values()],
      notices: condenseNotices([...mapNotices(plan, jobs, buffers), ...inputs.flatMap(({ notices }) => notices)]),
      computeMs: performance.now() - startMs,
    };
  }

  /** Frees the path-loss grids that neither the last map nor the last preview uses, beyond a few spare ones. */
  trim(): void {
    this.cache.grids.trim(new Set([...this.full.keys, ...this.preview.keys]));
  }

  private plan(
    project: Project,
    { layer = project.display.layer, focus, sight = false }: CoverageOptions,
  ): CoveragePlan {
    const scenarios = [project];
    if (layer === 'difference') {
      if (!project.pinned)
        throw new InputError('The difference layer needs a pinned scenario. Pin one, then change something.');
      scenarios.push({ ...project, calibration: undefined, ...project.pinned });
    }
    const sites = scenarios.flatMap((scenario) => scenario.sites.filter(isOnAir));
    const layout = layOutCoverage(sites, project.study, focus);
    const needsSight = sight || layer === 'lineOfSight' || layer === 'why';
    const serverSets = scenarios.map((scenario) => collectServers(scenario, layout, needsSight, this.cache));
    const requests = serverSets.flatMap(({ groups }) => groups.map(({ request }) => request));
    checkPathLossCells(requests);
    return { layer, layout, serverSets, requests, contents: describeContents(serverSets, [layer, layout.lattice]) };
  }

  private missingCells({ requests }: CoveragePlan): number {
    return totalCells(this.cache.missing(requests).map(({ window }) => window));
  }

  /** How many times larger the cells must be for the work that is not cached to take at most `withinMs`. */
  private previewFactor({ study }: Project, plan: CoveragePlan, withinMs: number | undefined): number {
    if (withinMs === undefined) return 1;
    const sweep = this.missingCells(plan);
    const composite = totalCells(dirtyWindows(this.full.contents, plan.contents, plan.layout.window));
    const posts = (1000 * study.radiusKm) / study.resolutionM;
    return this.budget.choose(
      PREVIEW_FACTORS.filter((factor) => factor === 1 || posts / factor >= MIN_PREVIEW_POSTS),
      (factor) => ({ sweep: sweep / factor ** 2, composite: composite / factor ** 2 }),
      withinMs,
    );
  }

  private async composite(
    plan: CoveragePlan,
    cached: CachedPathLoss<LossBuffer>[],
    last: LastMap,
    reuse: boolean,
    task: Task,
  ): Promise<CoverageBuffers> {
    const { layer, layout, contents } = plan;
    let next = 0;
    const [input, baseline] = plan.serverSets.map(
      ({ scenario, servers, groups }): CompositeInput<LossBuffer> => ({
        layerParams: makeLayerParams(layer, scenario.radio),
        sectors: servers.map(({ sector }) => makeSectorParams(layer, sector, scenario)),
        sources: groups.map(({ request, servers }) => ({
          lossGrid: cached[next++].lossGrid,
          window: request.window,
          servers,
        })),
      }),
    );
    const areas = dirtyWindows(last.contents, contents, layout.window);
    const buffers = startingBuffers(last.buffers, layout.window, areas, reuse);
    last.contents = undefined;
    const startMs = performance.now();
    for (const area of areas) await this.backend.composite({ input, baseline, buffers }, area, task);
    this.budget.record('composite', totalCells(areas), performance.now() - startMs);
    Object.assign(last, { contents, buffers });
    return buffers;
  }
}
