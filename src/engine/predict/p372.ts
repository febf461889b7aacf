import * as z from 'zod';
import { withBuffers } from '../../compute/gpu/buffers';
import type { Gpu } from '../../compute/gpu/gpu';
import { wrap } from '../../core/math';
import { latitude, longitude, numberIn, validate } from '../../core/validate';
import { findP372Noise, NoiseBand, NoiseSite, P372Noise } from '../../propagation/hf/noise';
import { localMeanHour, sunHourUtc } from '../../propagation/hf/p533/ionosphere';
import { loadMonthData, type MonthData } from '../../propagation/hf/p533/month';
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

function describe(noise: P372Noise): Prediction {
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

function noiseOnCpu(
  { lat, lon, localHour, frequencyMHz, manMadeNoise }: Input,
  { coefficients }: MonthData,
): P372Noise {
  const site = new NoiseSite();
  const noise = new P372Noise();
  site.moveTo(coefficients, lat, lon, localHour);
  findP372Noise(noise, site, new NoiseBand(coefficients, frequencyMHz, manMadeNoise));
  return noise;
}

async function noiseOnGpu(gpu: Gpu, inputs: readonly Input[], months: readonly MonthData[]): Promise<P372Noise[]> {
  const resources = await (await import('../hf/p533/gpu-resources')).P533GpuResources.of(gpu, months[0]);
  const kernel = await resources.kernel('passes/p372-sites.wgsl');
  const sites = gpu.structs(kernel, 'sites', inputs);
  const results = gpu.buffer('noise', gpu.stride(kernel, 'results') * inputs.length);
  return withBuffers({ sites, results }, async () => {
    gpu.dispatch(kernel, inputs.length, { ...resources.bind(months), sites, results });
    const found = await gpu.readStructs(kernel, 'results', results, inputs.length);
    return found.map((fields) => Object.assign(new P372Noise(), fields));
  });
}

export const p372Predictor: Predictor<Input> = {
  parse(raw: unknown): Input {
    const input = validate(inputSchema, raw);
    const { hourUtc, referenceQuirks, lon } = input;
    const clock = { sunHour: sunHourUtc(hourUtc, referenceQuirks), referenceQuirks };
    return { ...input, localHour: wrap(localMeanHour(clock, lon), 24) };
  },
  async run(inputs, { gpu, loadData }): Promise<Prediction[]> {
    const months = await Promise.all(inputs.map(({ month }) => loadMonthData(loadData, month)));
    const noises = gpu ? await noiseOnGpu(gpu, inputs, months) : inputs.map((input, i) => noiseOnCpu(input, months[i]));
    return noises.map(describe);
  },
};
