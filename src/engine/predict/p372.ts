import * as z from 'zod';
import type { Gpu } from '../../compute/gpu/gpu';
import { wrap } from '../../core/math';
import { latitude, longitude, numberIn, validate } from '../../core/validate';
import { findNoise, Noise, NoiseBand, NoiseSite } from '../../propagation/hf/noise';
import { loadMonthData, type MonthData } from '../../propagation/hf/p533/month';
import { conventionsOf, localHourOf, sunHourOf } from '../../propagation/hf/p533/quirks';
import { NOISE_FIELDS } from './hf-fields';
import type { Prediction, Predictor } from './predictor';

const inputSchema = z.strictObject({
  lat: latitude,
  lon: longitude,
  ...NOISE_FIELDS,
  /** The atmospheric noise maps reach far below HF. */
  frequencyMHz: numberIn(0.01, 30, 'MHz'),
});

type Input = z.output<typeof inputSchema> & { localHour: number };

function describe(noise: Noise): Prediction {
  return {
    noiseDb: noise.totalDb,
    upperDecileDb: noise.totalUpperDb,
    lowerDecileDb: noise.totalLowerDb,
    atmosphericDb: noise.atmosphericDb,
    atmosphericUpperDb: noise.atmosphericUpperDb,
    atmosphericLowerDb: noise.atmosphericLowerDb,
    manMadeDb: noise.manMadeDb,
    manMadeUpperDb: noise.manMadeUpperDb,
    manMadeLowerDb: noise.manMadeLowerDb,
    galacticDb: noise.galacticDb,
  };
}

function noiseOnCpu({ lat, lon, localHour, frequencyMHz, manMadeNoise }: Input, { coefficients }: MonthData): Noise {
  const site = new NoiseSite();
  const noise = new Noise();
  site.moveTo(coefficients, lat, lon, localHour);
  findNoise(noise, site, new NoiseBand(coefficients, frequencyMHz, manMadeNoise));
  return noise;
}

async function noiseOnGpu(gpu: Gpu, inputs: readonly Input[], months: readonly MonthData[]): Promise<Noise[]> {
  const stage = await (await import('../hf/p533/gpu-stage')).GpuStage.of(gpu, months[0]);
  const kernel = await stage.kernel('passes/p372-sites.wgsl');
  const sites = gpu.structs(kernel, 'sites', inputs);
  const results = gpu.buffer('noise', gpu.stride(kernel, 'results') * inputs.length);
  try {
    gpu.dispatch(kernel, inputs.length, { ...stage.bind(months), sites, results });
    const found = await gpu.readStructs(kernel, 'results', results, inputs.length);
    return found.map((fields) => Object.assign(new Noise(), fields));
  } finally {
    sites.destroy();
    results.destroy();
  }
}

export const p372Predictor: Predictor<Input> = {
  parse(raw: unknown): Input {
    const input = validate(inputSchema, raw);
    const conventions = conventionsOf(input.referenceQuirks);
    return {
      ...input,
      localHour: wrap(localHourOf(conventions, sunHourOf(conventions, input.hourUtc), input.lon), 24),
    };
  },
  async run(inputs, { gpu, loadData }): Promise<Prediction[]> {
    const months = await Promise.all(inputs.map(({ month }) => loadMonthData(loadData, month)));
    const noises = gpu ? await noiseOnGpu(gpu, inputs, months) : inputs.map((input, i) => noiseOnCpu(input, months[i]));
    return noises.map(describe);
  },
};
