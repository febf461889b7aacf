import * as z from 'zod';
import { type Compute, previewFrameMs } from '../../compute/compute';
import { GpuError } from '../../core/errors';
import { clamp } from '../../core/math';
import { checkpoint, type Task } from '../../core/task';
import { latitude, longitude, validate } from '../../core/validate';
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
import { type HfModel, SIGNAL_QUANTITIES, type SignalRequest } from './model';
import { hfNotices } from './notices';
import { HF_MODELS } from './registry';
import type { HfCircuit, HfMap, HfMapOptions } from './results';
import { SignalCache } from './signal-cache';

/** Signals are computed and kept in strips of this many cells times frequencies, which bounds the memory in use. */
const SIGNALS_PER_STRIP = 1 << 20;
/** A preview with fewer cells no longer resembles the map. */
const MIN_PREVIEW_CELLS = 1024;

const placeSchema = z.object({ lat: latitude, lon: longitude });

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
      const grid = isCoarse ? coarsenGrid(whole, this.previewCells(settings)) : whole;
      const before = { ms: performance.now(), runs: this.runs };
      const values = await this.computeLayer(settings, grid, task);
      if (this.runs > before.runs)
        this.cellsPerMs.set(workKind(settings), values.length / (performance.now() - before.ms));
      const { layer } = settings;
      const notices =
        layer === 'foF2'
          ? hfNotices(settings, [settings.model], [])
          : hfNotices(settings, layerModels(settings), layerFrequenciesMHz(settings));
      const categories = layerCategories(settings, values);
      return { layer, raster: { grid, values }, categories, preview: values.length < cellCount(whole), notices };
    });
  }

  /** Every hour and frequency on the path to one receiver. */
  circuit(input: HfSettingsInput, receiver: LatLon, task: Task = {}): Promise<HfCircuit> {
    return this.inTurn(task, async () => {
      const place = validate(placeSchema, receiver, 'receiver');
      const request = circuitRequest(validate(hfSchema, input), place);
      return describeCircuit(request, place, await this.signals(request.settings.model, request, task));
    });
  }

  /** Frees the engine's memory. The `Compute` stays open. */
  close(): void {
    this.cache.clear();
  }

  private async computeLayer(settings: HfSettings, grid: Grid, task: Task): Promise<Float32Array> {
    const ids = layerModels(settings);
    const requests = stripRequests(settings, grid);
    const values = new Float32Array(cellCount(grid));
    this.cache.reserve(
      4 * values.length * ids.length * (layerFrequenciesMHz(settings).length + 1) * SIGNAL_QUANTITIES.length,
    );
    for (const [index, request] of requests.entries()) {
      const modelSignals: ModelSignals[] = [];
      for (const [turn, id] of ids.entries()) {
        const share = (fraction: number): number => (index + (turn + fraction) / ids.length) / requests.length;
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
    const signals = await this.cache.get(cacheKey(id, model, request), () => {
      this.runs++;
      return model.signals(request, this.compute, task);
    });
    return { model, signals };
  }

  private async hasSignals(settings: HfSettings, grid: Grid): Promise<boolean> {
    const requests = stripRequests(settings, grid);
    for (const id of layerModels(settings)) {
      const model = await HF_MODELS[id]();
      if (!requests.every((request) => this.cache.has(cacheKey(id, model, request)))) return false;
    }
    return true;
  }

  /** What the last map of this kind says will fit in a frame. */
  private previewCells(settings: HfSettings): number {
    const cells = previewFrameMs(this.compute.device) * (this.cellsPerMs.get(workKind(settings)) ?? 0);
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
