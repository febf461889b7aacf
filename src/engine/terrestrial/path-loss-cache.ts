import { Cache } from '../../core/cache';
import { type Notice, runConcurrently, type Task } from '../../core/task';
import { cellCount, circleBounds } from '../../geo/grid';
import { type Lattice, windowGrid } from '../../geo/lattice';
import type { CellWindow } from '../../geo/window';
import type { Site } from '../../project/site';
import { STATUS } from '../../propagation/terrestrial/status';
import type { DataSource } from '../../terrain/surface';
import type { Terrain } from '../../terrain/terrain';
import type { TerrestrialBackend } from './backend';
import { GridStore } from './grid-store';
import { PACKED_CELL_BYTES } from './packed-loss';
import type { JobRequest, PathLossJob, PreparedJob, StudyScenario } from './path-loss-job';
import { preparePathLossJob } from './prepare-job';
import { makeRadialGrid, postCount } from './radial-grid';

const MAX_SCENARIOS = 64;

/** One site at one frequency. Its key stands for everything that the losses depend on. */
export interface PathLossRequest extends Omit<JobRequest, 'bounds' | 'resolutionM'> {
  key: string;
  lattice: Lattice;
  window: CellWindow;
}

export interface CachedPathLoss<LossBuffer> {
  lossGrid: LossBuffer;
  bytes: number;
  job: PathLossJob;
  groundM?: number;
  sources: DataSource[];
  notices: Notice[];
}

/** Computes the path-loss grid of each site and frequency, and keeps it under a key made of all that it depends on. */
export class PathLossCache<LossBuffer> {
  readonly grids = new GridStore<CachedPathLoss<LossBuffer>>(({ lossGrid }) => this.backend.release(lossGrid));
  /** A scenario's settings are long, so the keys of its sites hold a number in their place. */
  private readonly scenarioNumbers = new Cache(MAX_SCENARIOS);
  private scenarioCount = 0;

  constructor(
    private readonly backend: TerrestrialBackend<LossBuffer>,
    private readonly terrain: Terrain,
  ) {}

  /** Returns a function that makes the request for any site of this scenario. */
  requester(
    scenario: StudyScenario,
    lattice: Lattice,
    needsSight: boolean,
  ): (site: Site, frequencyMHz: number, window: CellWindow) => PathLossRequest {
    const { propagation, radio, study, terrain, clutter, calibration } = scenario;
    const inputs = [propagation, radio.heightM, study, terrain, this.terrain.version, clutter, calibration];
    const number = this.scenarioNumbers.memo([inputs, lattice, needsSight], () => this.scenarioCount++);
    return (site, frequencyMHz, window) => {
      const key = `${number} ${site.lat} ${site.lon} ${site.heightM} ${site.heightReference} ${frequencyMHz}`;
      return { key, scenario, site, frequencyMHz, lattice, window, needsSight };
    };
  }

  /** The requests that are not cached, each key once. */
  missing(requests: readonly PathLossRequest[]): PathLossRequest[] {
    return [...new Map(requests.filter(({ key }) => !this.grids.has(key)).map((each) => [each.key, each])).values()];
  }

  /** The grid of each request. Those that were finished before a cancellation or an error are kept. */
  async getOrCompute(requests: readonly PathLossRequest[], task: Task): Promise<CachedPathLoss<LossBuffer>[]> {
    const missing = this.missing(requests);
    let done = 0;
    const advance = (share: number): void => {
      done += share;
      task.onProgress?.({ stage: 'Computing path loss', fraction: Math.min(done / missing.length, 1) });
    };
    if (missing.length > 0) {
      const atOnce = this.backend.concurrency(cellCount(missing[0].window));
      const loops = runConcurrently(missing.length, atOnce, (index) => this.compute(missing[index], task, advance));
      // A failure is thrown only once every sweep under way has ended.
      await Promise.allSettled(loops);
      await Promise.all(loops);
      await this.backend.finish();
    }
    return requests.map(({ key }) => this.grids.use(key) as CachedPathLoss<LossBuffer>);
  }

  private async compute(request: PathLossRequest, task: Task, advance: (share: number) => void): Promise<void> {
    const { site, lattice, window } = request;
    const { radiusKm, resolutionM } = request.scenario.study;
    task.signal?.throwIfAborted();
    const bounds = circleBounds(site, (postCount(1000 * radiusKm, resolutionM) - 1) * resolutionM);
    const prepared = await preparePathLossJob({ ...request, bounds, resolutionM }, this.terrain, task);
    const radials = makeRadialGrid(site, windowGrid(lattice, window), 1000 * radiusKm, resolutionM);
    const lossGrid = await this.backend.sweep(prepared, radials, task, advance);
    const { job, groundM, sources } = prepared;
    const notices = [...(await this.terrainNotices(prepared, lossGrid)), ...(prepared.clutterNotices ?? [])];
    const bytes = cellCount(window) * PACKED_CELL_BYTES;
    this.grids.add(request.key, { lossGrid, bytes, job, groundM, sources, notices });
  }

  /** Terrain is read for the square round a site. What is missing from its corners alone is not worth a warning. */
  private async terrainNotices({ terrainNotices, elevation }: PreparedJob, lossGrid: LossBuffer): Promise<Notice[]> {
    const remarks = terrainNotices.filter(({ level }) => level === 'info');
    if (remarks.length === terrainNotices.length || !elevation?.values.includes(Number.NaN)) return terrainNotices;
    const words = await this.backend.read(lossGrid);
    for (let i = 0; i < words.length; i += 2) if (words[i] & STATUS.noTerrain) return terrainNotices;
    return remarks;
  }
}
