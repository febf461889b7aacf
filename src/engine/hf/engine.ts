import { type Compute, previewFrameMs } from '../../compute/compute';
import { PreviewBudget } from '../../compute/preview-budget';
import { RequestQueue } from '../../compute/request-queue';
import { Cache } from '../../core/cache';
import { clamp } from '../../core/math';
import { checkpoint, type Task } from '../../core/task';
import { placeSchema, validate } from '../../core/validate';
import { cellCount, type Grid } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';
import { type HfModelId, type HfSettings, type HfSettingsInput, hfSchema } from '../../project/hf';
import { circuitRequest, describeCircuit } from './circuit';
import { coarsenGrid, hfGrid, splitIntoStrips } from './grid';
import {
  distancesKm,
  layerCategories,
  layerFrequenciesMHz,
  layerModels,
  layerValues,
  type ModelSignals,
} from './layer-values';
import { type HfModel, type HfSignals, SIGNAL_QUANTITIES, type SignalRequest } from './model';
import { hfNotices } from './notices';
import { HF_MODELS } from './registry';
import type { HfCircuit, HfMap, HfMapOptions } from './results';

/** Signals are computed and kept in strips of this many cells times frequencies, which bounds the memory in use. */
const SIGNALS_PER_STRIP = 1 << 20;
/**
 * Cells of a preview: powers of two, so that the grid stays put while times are steady, from one strip down to 1,024.
 * With fewer, a preview no longer resembles the map.
 */
const PREVIEW_CELLS = Array.from({ length: 11 }, (_, i) => SIGNALS_PER_STRIP >> i);
/** The cache holds a day of world maps at 1°. For a single map that is larger, it grows up to the second limit. */
const MIN_CACHE_BYTES = 96 * 1024 ** 2;
const MAX_CACHE_BYTES = 512 * 1024 ** 2;

const cacheKey = (id: HfModelId, model: HfModel, { settings, ...request }: SignalRequest): string =>
  JSON.stringify([id, model.inputs(settings), request]);

function stripRequests(settings: HfSettings, grid: Grid): SignalRequest[] {
  const frequenciesMHz = layerFrequenciesMHz(settings);
  const strips = splitIntoStrips(grid, SIGNALS_PER_STRIP / frequenciesMHz.length);
  return strips.map((strip) => ({ settings, grid: strip, hoursUtc: [settings.hourUtc], frequenciesMHz }));
}

/** Equal for maps that cost the same for each cell. */
const workKind = (settings: HfSettings): string => `${layerModels(settings)} ${layerFrequenciesMHz(settings).length}`;

/**
 * HF maps and circuits by P.533 or VOACAP. It keeps the signals that it has computed, so that another layer, power,
 * bandwidth or required SNR, or an hour seen before, costs no propagation. Settings that are left out take their
 * defaults. Calls are queued, so cancel an older one whose answer is no longer wanted.
 *
 * @example
 * ```ts
 * const hf = new HfEngine(compute);
 * const { raster } = await hf.map({ transmitter: { lat: 51.5, lon: -0.1 }, frequencyMHz: 14.1 });
 * console.log(`${raster.values.length} cells`);
 * ```
 */
export class HfEngine {
  private readonly cache = new Cache(MIN_CACHE_BYTES);
  private readonly budget = new PreviewBudget();
  private readonly queue = new RequestQueue(() => this.cache.clear());
  /** How often a model has been run. */
  private runs = 0;

  constructor(private readonly compute: Compute) {}

  /**
   * A map of the settings' `layer` at their `hourUtc`.
   *
   * @example
   * ```ts
   * const { raster } = await hfEngine.map({ frequencyMHz: 7.1, hourUtc: 18, layer: 'snr' });
   * const cell = cellAt(raster.grid, { lat: 48.1, lon: 11.6 });
   * if (cell !== undefined) console.log(`${raster.values[cell]} dB`);
   * ```
   */
  map(input: HfSettingsInput, { preview = false }: HfMapOptions = {}, task: Task = {}): Promise<HfMap> {
    return this.queue.run(task, async () => {
      const settings = validate(hfSchema, input);
      const whole = hfGrid(settings);
      const isCoarse = preview && !(await this.hasSignals(settings, whole));
      const grid = isCoarse ? coarsenGrid(whole, this.previewCells(settings)) : whole;
      const before = { ms: performance.now(), runs: this.runs };
      const values = await this.computeLayer(settings, grid, task);
      if (this.runs > before.runs) this.budget.record(workKind(settings), values.length, performance.now() - before.ms);
      const { layer } = settings;
      const notices =
        layer === 'foF2'
          ? hfNotices(settings, [settings.model], [])
          : hfNotices(settings, layerModels(settings), layerFrequenciesMHz(settings));
      const categories = layerCategories(settings, values);
      return { layer, raster: { grid, values }, categories, preview: values.length < cellCount(whole), notices };
    });
  }

  /**
   * Every hour and frequency on the path to one receiver.
   *
   * @example
   * ```ts
   * const { hours } = await hfEngine.circuit({ transmitter: { lat: 51.5, lon: -0.1 } }, { lat: 40.7, lon: -74 });
   * for (const { hourUtc, mufMHz } of hours) console.log(hourUtc, mufMHz);
   * ```
   */
  circuit(input: HfSettingsInput, receiver: LatLon, task: Task = {}): Promise<HfCircuit> {
    return this.queue.run(task, async () => {
      const place = validate(placeSchema, receiver, 'receiver');
      const request = circuitRequest(validate(hfSchema, input), place);
      return describeCircuit(request, place, await this.signals(request.settings.model, request, task));
    });
  }

  /**
   * Frees the engine's memory. The `Compute` stays open.
   *
   * @example
   * ```ts
   * hfEngine.close();
   * ```
   */
  close(): void {
    this.cache.clear();
  }

  private async computeLayer(settings: HfSettings, grid: Grid, task: Task): Promise<Float32Array> {
    const ids = layerModels(settings);
    const requests = stripRequests(settings, grid);
    const values = new Float32Array(cellCount(grid));
    const bytes =
      4 * values.length * ids.length * (layerFrequenciesMHz(settings).length + 1) * SIGNAL_QUANTITIES.length;
    this.cache.resize(clamp(Math.ceil(1.1 * bytes), MIN_CACHE_BYTES, MAX_CACHE_BYTES));
    for (const [index, request] of requests.entries()) {
      const modelSignals: ModelSignals[] = [];
      for (const [modelIndex, id] of ids.entries()) {
        const share = (fraction: number): number => (index + (modelIndex + fraction) / ids.length) / requests.length;
        const onProgress: Task['onProgress'] = ({ fraction }) =>
          task.onProgress?.({ stage: 'Computing the sky wave', fraction: share(fraction) });
        modelSignals.push(await this.signals(id, request, { signal: task.signal, onProgress }));
      }
      const distances = distancesKm(settings.transmitter, request.grid);
      const strip = values.subarray(index * cellCount(requests[0].grid));
      strip.set(
        settings.layer === 'foF2'
          ? await (await import('./fof2-map')).foF2Map(settings, request.grid, this.compute.loadData)
          : layerValues(settings, modelSignals, distances),
      );
      const { radiusKm } = settings;
      if (radiusKm !== null)
        for (let i = 0; i < distances.length; i++) if (distances[i] > radiusKm) strip[i] = Number.NaN;
      await checkpoint(task);
    }
    return values;
  }

  private async signals(id: HfModelId, request: SignalRequest, task: Task): Promise<ModelSignals> {
    const model = await HF_MODELS[id]();
    const key = cacheKey(id, model, request);
    if (!this.cache.has(key)) this.runs++;
    // The key counts too, since it may hold a whole antenna pattern.
    const bytesOf = (signals: HfSignals): number =>
      Object.values(signals).reduce((sum, { byteLength }) => sum + byteLength, 2 * key.length);
    return { model, signals: await this.cache.get(key, () => model.signals(request, this.compute, task), bytesOf) };
  }

  private async hasSignals(settings: HfSettings, grid: Grid): Promise<boolean> {
    const requests = stripRequests(settings, grid);
    for (const id of layerModels(settings)) {
      const model = await HF_MODELS[id]();
      if (!requests.every((request) => this.cache.has(cacheKey(id, model, request)))) return false;
    }
    return true;
  }

  private previewCells(settings: HfSettings): number {
    const kind = workKind(settings);
    return this.budget.choose(PREVIEW_CELLS, (cells) => ({ [kind]: cells }), previewFrameMs(this.compute.device));
  }
}
