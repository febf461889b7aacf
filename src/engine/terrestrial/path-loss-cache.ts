import type { Notice, Task } from '../../core/task';
import { cellCount, circleBounds } from '../../geo/grid';
import { type Lattice, type Patch, patchGrid } from '../../geo/lattice';
import type { Site } from '../../project/site';
import { STATUS } from '../../propagation/terrestrial/status';
import type { Source } from '../../terrain/surface';
import type { Terrain } from '../../terrain/terrain';
import type { Backend } from './backend';
import { FIELD_CELL_BYTES } from './packed-loss';
import { type Job, type PreparedJob, prepareJob, type Setting } from './path-loss-job';
import { fanOf, postCount } from './radial-grid';

/** Fields that no map uses are kept up to these limits, for undo and for previews. */
const SPARE_BYTES = 64 * 1024 ** 2;
const SPARE_FIELDS = 48;
const MAX_SETTINGS = 64;

/** One site at one frequency. Its key stands for everything that the losses depend on. */
export interface FieldRequest {
  key: string;
  setting: Setting;
  site: Site;
  frequencyMHz: number;
  lattice: Lattice;
  patch: Patch;
  sight: boolean;
}

export interface StoredField<Field> {
  field: Field;
  cells: number;
  job: Job;
  groundM?: number;
  sources: Source[];
  notices: Notice[];
}

/** Computes site fields, and keeps each until something that it depends on changes. */
export class FieldStore<Field> {
  private readonly fields = new Map<string, StoredField<Field>>();
  private readonly settingNumbers = new Map<string, number>();
  private settingCount = 0;

  constructor(
    private readonly backend: Backend<Field>,
    private readonly terrain: Terrain,
  ) {}

  /** A maker of requests for sites that share these settings. */
  requester(
    setting: Setting,
    lattice: Lattice,
    sight: boolean,
  ): (site: Site, frequencyMHz: number, patch: Patch) => FieldRequest {
    const { propagation, radio, study, terrain, clutter, calibration } = setting;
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
      return { key, setting, site, frequencyMHz, lattice, patch, sight };
    };
  }

  missing(requests: readonly FieldRequest[]): FieldRequest[] {
    return [...new Map(requests.filter(({ key }) => !this.fields.has(key)).map((each) => [each.key, each])).values()];
  }

  /** The field of each request. Those finished before a cancellation or an error are kept. */
  async obtain(requests: readonly FieldRequest[], task: Task): Promise<StoredField<Field>[]> {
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
      const lanes = Array.from({ length: this.backend.concurrency(cellCount(missing[0].patch)) }, drain);
      await Promise.allSettled(lanes);
      await Promise.all(lanes);
      await this.backend.finish();
    }
    return requests.map(({ key }) => {
      const stored = this.fields.get(key) as StoredField<Field>;
      // A map keeps its order of insertion, so this moves the field to the young end.
      this.fields.delete(key);
      this.fields.set(key, stored);
      return stored;
    });
  }

  /** Drops the fields that were used longest ago, but none of `inUse`. */
  trim(inUse: ReadonlySet<string>): void {
    let bytes = 0;
    let count = 0;
    for (const [key, stored] of [...this.fields].reverse()) {
      if (inUse.has(key)) continue;
      bytes += stored.cells * FIELD_CELL_BYTES;
      if (++count <= SPARE_FIELDS && bytes <= SPARE_BYTES) continue;
      this.backend.release(stored.field);
      this.fields.delete(key);
    }
  }

  clear(): void {
    for (const { field } of this.fields.values()) this.backend.release(field);
    this.fields.clear();
    this.settingNumbers.clear();
  }

  private async compute(request: FieldRequest, task: Task, advance: (share: number) => void): Promise<void> {
    const { site, lattice, patch } = request;
    const { radiusKm, resolutionM } = request.setting.study;
    task.signal?.throwIfAborted();
    const bounds = circleBounds(site, (postCount(1000 * radiusKm, resolutionM) - 1) * resolutionM);
    const prepared = await prepareJob({ ...request, bounds, resolutionM }, this.terrain, task);
    const fan = fanOf(site, patchGrid(lattice, patch), 1000 * radiusKm, resolutionM);
    const field = await this.backend.sweep(prepared, fan, task, advance);
    const { job, groundM, sources } = prepared;
    const notices = [...(await this.terrainNotices(prepared, field)), ...(prepared.clutterNotices ?? [])];
    this.fields.set(request.key, { field, cells: cellCount(patch), job, groundM, sources, notices });
  }

  /** Terrain is read for the square round a site. What is missing from its corners alone is not worth a warning. */
  private async terrainNotices({ terrainNotices, elevation }: PreparedJob, field: Field): Promise<Notice[]> {
    const remarks = terrainNotices.filter(({ level }) => level === 'info');
    if (remarks.length === terrainNotices.length || !elevation?.values.includes(Number.NaN)) return terrainNotices;
    const words = await this.backend.read(field);
    for (let i = 0; i < words.length; i += 2) if (words[i] & STATUS.noTerrain) return terrainNotices;
    return remarks;
  }
}
