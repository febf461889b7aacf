import * as z from 'zod';
import { type Compute, previewFrameMs } from '../../compute/compute';
import { GpuError } from '../../core/errors';
import { clamp } from '../../core/math';
import { checkpoint, type Task } from '../../core/task';
import { latitude, longitude, validate } from '../../core/validate';
import { cellCount, type Grid } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';
import { type HfModelId, type HfSettings, type HfSettingsInput, hfSchema } from '../../project/hf';
import { circuitJob, describeCircuit } from './circuit';
import { coarsened, hfGrid, stripsOf } from './grid';
import { categoriesOf, distancesKm, frequenciesOf, type Heard, layerValues, modelsOf } from './layer-values';
import { HF_MODELS, type HfModel, SIGNAL_QUANTITIES, type SignalJob } from './model';
import { hfNotices } from './notices';
import type { HfCircuit, HfMap, HfMapOptions } from './results';
import { SignalCache } from './signal-cache';

/** Signals are computed and kept in strips of this many cells times frequencies, which bounds the memory in use. */
const SIGNALS_PER_STRIP = 1 << 20;
/** A preview with fewer cells no longer resembles the map. */
const MIN_PREVIEW_CELLS = 1024;

const placeSchema = z.object({ lat: latitude, lon: longitude });

const keyOf = (id: HfModelId, model: HfModel, { settings, ...job }: SignalJob): string =>
  JSON.stringify([id, model.inputs(settings), job]);

function jobsOf(settings: HfSettings, grid: Grid): SignalJob[] {
  const frequenciesMHz = frequenciesOf(settings);
  const strips = stripsOf(grid, SIGNALS_PER_STRIP / frequenciesMHz.length);
  return strips.map((strip) => ({ settings, grid: strip, hoursUtc: [settings.hourUtc], frequenciesMHz }));
}

/** Equal for maps that cost the same for each cell. */
const workOf = (settings: HfSettings): string => `${modelsOf(settings)} ${frequenciesOf(settings).length}`;

/**
 * HF maps and circuits by P.533 or VOACAP. It keeps the signals that it has computed, so that another layer, power,
 * bandwidth or required SNR, or an hour seen before, costs no propagation. Settings that are left out take their
 * defaults. Calls take turns, so cancel an older one whose answer is no longer wanted.
 */
export class HfEngine {
  private readonly cache = new SignalCache();
  private readonly cellsPerMs = new Map<string, number>();
  private queue: Promise<unknown> = Promise.resolve();
  /** How often a model has been run. */
  private runs = 0;

  constructor(private readonly compute: Compute) {}

  /** The layer `settings.layer` at `settings.hourUtc`. */
  map(input: HfSettingsInput, { preview = false }: HfMapOptions = {}, task: Task = {}): Promise<HfMap> {
    return this.inTurn(task, async () => {
      const settings = validate(hfSchema, input);
      const whole = hfGrid(settings);
      const isCoarse = preview && !(await this.hasSignals(settings, whole));
      const grid = isCoarse ? coarsened(whole, this.previewCells(settings)) : whole;
      const before = { ms: performance.now(), runs: this.runs };
      const values = await this.fill(settings, grid, task);
      if (this.runs > before.runs)
        this.cellsPerMs.set(workOf(settings), values.length / (performance.now() - before.ms));
      const { layer } = settings;
      const notices =
        layer === 'foF2'
          ? hfNotices(settings, [settings.model], [])
          : hfNotices(settings, modelsOf(settings), frequenciesOf(settings));
      const categories = categoriesOf(settings, values);
      return { layer, raster: { grid, values }, categories, preview: values.length < cellCount(whole), notices };
    });
  }

  /** Every hour and frequency on the path to one receiver. */
  circuit(input: HfSettingsInput, receiver: LatLon, task: Task = {}): Promise<HfCircuit> {
    return this.inTurn(task, async () => {
      const place = validate(placeSchema, receiver, 'receiver');
      const job = circuitJob(validate(hfSchema, input), place);
      return describeCircuit(job, place, await this.hear(job.settings.model, job, task));
    });
  }

  /** Frees the engine's memory. The `Compute` stays open. */
  close(): void {
    this.cache.clear();
  }

  private async fill(settings: HfSettings, grid: Grid, task: Task): Promise<Float32Array> {
    const ids = modelsOf(settings);
    const jobs = jobsOf(settings, grid);
    const values = new Float32Array(cellCount(grid));
    this.cache.reserve(
      4 * values.length * ids.length * (frequenciesOf(settings).length + 1) * SIGNAL_QUANTITIES.length,
    );
    for (const [index, job] of jobs.entries()) {
      const heard: Heard[] = [];
      for (const [turn, id] of ids.entries()) {
        const share = (fraction: number): number => (index + (turn + fraction) / ids.length) / jobs.length;
        const onProgress: Task['onProgress'] = ({ fraction }) =>
          task.onProgress?.({ stage: 'Computing the sky wave', fraction: share(fraction) });
        heard.push(await this.hear(id, job, { signal: task.signal, onProgress }));
      }
      const distances = distancesKm(settings.transmitter, job.grid);
      const strip = values.subarray(index * cellCount(jobs[0].grid));
      strip.set(
        settings.layer === 'foF2'
          ? await (await import('./fof2-map')).foF2Overhead(settings, job.grid, this.compute.loadData)
          : layerValues(settings, heard, distances),
      );
      const { radiusKm } = settings;
      if (radiusKm !== null)
        for (let i = 0; i < distances.length; i++) if (distances[i] > radiusKm) strip[i] = Number.NaN;
      await checkpoint(task);
    }
    return values;
  }

  private async hear(id: HfModelId, job: SignalJob, task: Task): Promise<Heard> {
    const model = await HF_MODELS[id]();
    const signals = await this.cache.get(keyOf(id, model, job), () => {
      this.runs++;
      return model.signals(job, this.compute, task);
    });
    return { model, signals };
  }

  private async hasSignals(settings: HfSettings, grid: Grid): Promise<boolean> {
    const jobs = jobsOf(settings, grid);
    for (const id of modelsOf(settings)) {
      const model = await HF_MODELS[id]();
      if (!jobs.every((job) => this.cache.has(keyOf(id, model, job)))) return false;
    }
    return true;
  }

  /** What the last map of this kind says will fit in a frame. */
  private previewCells(settings: HfSettings): number {
    const cells = previewFrameMs(this.compute.device) * (this.cellsPerMs.get(workOf(settings)) ?? 0);
    // A power of two, so that the cells stay put while times are steady.
    return 2 ** Math.floor(Math.log2(clamp(cells, MIN_PREVIEW_CELLS, SIGNALS_PER_STRIP)));
  }

  private inTurn<Result>(task: Task, work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(() => {
      task.signal?.throwIfAborted();
      return work();
    });
    // What a failed device has computed is not to be trusted.
    this.queue = result.catch((error) => error instanceof GpuError && this.cache.clear());
    return result;
  }
}
