import type { Notice, Task } from '../../core/task';
import { cellCount, circleBounds } from '../../geo/grid';
import { type CellWindow, type Lattice, windowGrid } from '../../geo/lattice';
import type { Site } from '../../project/site';
import { STATUS } from '../../propagation/terrestrial/status';
import type { DataSource } from '../../terrain/surface';
import type { Terrain } from '../../terrain/terrain';
import type { TerrestrialBackend } from './backend';
import { PACKED_CELL_BYTES } from './packed-loss';
import type { PathLossJob, PreparedJob, StudyScenario } from './path-loss-job';
import { preparePathLossJob } from './prepare-job';
import { makeRadialGrid, postCount } from './radial-grid';

/** Fields that no map uses are kept up to these limits, for undo and for previews. */
const SPARE_BYTES = 64 * 1024 ** 2;
const SPARE_FIELDS = 48;
const MAX_SETTINGS = 64;

/** One site at one frequency. Its key stands for everything that the losses depend on. */
export interface PathLossRequest {
  key: string;
  scenario: StudyScenario;
  site: Site;
  frequencyMHz: number;
  lattice: Lattice;
  patch: CellWindow;
  sight: boolean;
}

export interface CachedPathLoss<LossBuffer> {
  lossGrid: LossBuffer;
  cells: number;
  job: PathLossJob;
  groundM?: number;
  sources: DataSource[];
  notices: Notice[];
}

/** Computes site fields, and keeps each until something that it depends on changes. */
export class PathLossCache<LossBuffer> {
  private readonly grids = new Map<string, CachedPathLoss<LossBuffer>>();
  private readonly settingNumbers = new Map<string, number>();
  private settingCount = 0;

  constructor(
    private readonly backend: TerrestrialBackend<LossBuffer>,
    private readonly terrain: Terrain,
  ) {}

  /** A maker of requests for sites that share these settings. */
  requester(
    scenario: StudyScenario,
    lattice: Lattice,
    sight: boolean,
  ): (site: Site, frequencyMHz: number, patch: CellWindow) => PathLossRequest {
    const { propagation, radio, study, terrain, clutter, calibration } = scenario;
    const text = JSON.stringify([
      propagation,
      radio.heightM,
      study,
      terrain,
      this.terrain.version,
      clutter,
      calibration,
      lattice,
      sight,
    ]);
    if (this.settingNumbers.size > MAX_SETTINGS) this.settingNumbers.clear();
    const number = this.settingNumbers.get(text) ?? this.settingCount++;
    this.settingNumbers.set(text, number);
    return (site, frequencyMHz, patch) => {
      const key = `${number} ${site.lat} ${site.lon} ${site.heightM} ${site.heightReference} ${frequencyMHz}`;
      return { key, scenario, site, frequencyMHz, lattice, patch, sight };
    };
  }

  missing(requests: readonly PathLossRequest[]): PathLossRequest[] {
    return [...new Map(requests.filter(({ key }) => !this.grids.has(key)).map((each) => [each.key, each])).values()];
  }

  /** The lossGrid of each request. Those finished before a cancellation or an error are kept. */
  async getOrCompute(requests: readonly PathLossRequest[], task: Task): Promise<CachedPathLoss<LossBuffer>[]> {
    const missing = this.missing(requests);
    let done = 0;
    let next = 0;
    const advance = (share: number): void => {
      done += share;
      task.onProgress?.({ stage: 'Computing path loss', fraction: Math.min(done / missing.length, 1) });
    };
    const drain = async (): Promise<void> => {
      try {
        while (next < missing.length) await this.compute(missing[next++], task, advance);
      } finally {
        next = missing.length;
      }
    };
    if (missing.length > 0) {
      const workers = Array.from({ length: this.backend.concurrency(cellCount(missing[0].patch)) }, drain);
      await Promise.allSettled(workers);
      await Promise.all(workers);
      await this.backend.finish();
    }
    return requests.map(({ key }) => {
      const cached = this.grids.get(key) as CachedPathLoss<LossBuffer>;
      // A map keeps its order of insertion, so this moves the lossGrid to the young end.
      this.grids.delete(key);
      this.grids.set(key, cached);
      return cached;
    });
  }

  /** Drops the fields that were used longest ago, but none of `inUse`. */
  trim(inUse: ReadonlySet<string>): void {
    let bytes = 0;
    let count = 0;
    for (const [key, cached] of [...this.grids].reverse()) {
      if (inUse.has(key)) continue;
      bytes += cached.cells * PACKED_CELL_BYTES;
      if (++count <= SPARE_FIELDS && bytes <= SPARE_BYTES) continue;
      this.backend.release(cached.lossGrid);
      this.grids.delete(key);
    }
  }

  clear(): void {
    for (const { lossGrid } of this.grids.values()) this.backend.release(lossGrid);
    this.grids.clear();
    this.settingNumbers.clear();
  }

  private async compute(request: PathLossRequest, task: Task, advance: (share: number) => void): Promise<void> {
    const { site, lattice, patch } = request;
    const { radiusKm, resolutionM } = request.scenario.study;
    task.signal?.throwIfAborted();
    const bounds = circleBounds(site, (postCount(1000 * radiusKm, resolutionM) - 1) * resolutionM);
    const prepared = await preparePathLossJob({ ...request, bounds, resolutionM }, this.terrain, task);
    const radials = makeRadialGrid(site, windowGrid(lattice, patch), 1000 * radiusKm, resolutionM);
    const lossGrid = await this.backend.sweep(prepared, radials, task, advance);
    const { job, groundM, sources } = prepared;
    const notices = [...(await this.terrainNotices(prepared, lossGrid)), ...(prepared.clutterNotices ?? [])];
    this.grids.set(request.key, { lossGrid, cells: cellCount(patch), job, groundM, sources, notices });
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
