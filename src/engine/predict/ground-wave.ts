import * as z from 'zod';
import { withBuffers } from '../../compute/gpu/buffers';
import type { Gpu } from '../../compute/gpu/gpu';
import { dbFromPower } from '../../core/math';
import { numberIn, oneOf, validate } from '../../core/validate';
import { complexPermittivity, GROUND_IDS, GROUNDS } from '../../propagation/hf/ground';
import {
  type GroundWavePath,
  groundWaveFactorDb,
  inverseDistanceFieldDbuVm,
  isFlatEarth,
  STANDARD_REFRACTIVITY,
  spreadingLossDb,
} from '../../propagation/hf/ground-wave/ground-wave';
import { AIRY_SLOPE_ZEROS, AIRY_ZEROS } from '../../propagation/hf/ground-wave/residue-series';
import { POLARIZATIONS, wavelengthM } from '../../propagation/link-budget';
import type { Prediction, Predictor } from './predictor';

/** P.368 has a short monopole on the ground at each end. */
const MONOPOLE_GAIN_DBI = 4.77;
const PATHS_PER_DISPATCH = 16_384;

const inputSchema = z
  .strictObject({
    frequencyMHz: numberIn(0.01, 30, 'MHz'),
    distanceKm: numberIn(0.001, 10_000, 'km'),
    txHeightM: numberIn(0, 50, 'm').default(0),
    rxHeightM: numberIn(0, 50, 'm').default(0),
    txPowerW: z.number({ error: 'must be a number of watts' }).positive({ error: 'must be above 0 W' }).default(1000),
    refractivity: numberIn(250, 400, 'N-units').default(STANDARD_REFRACTIVITY),
    polarization: oneOf(POLARIZATIONS).default('vertical'),
    ground: oneOf(GROUND_IDS).optional(),
    permittivity: numberIn(1, 1000).optional(),
    conductivitySm: numberIn(1e-9, 1e5, 'S/m').optional(),
  })
  .refine(
    ({ ground, permittivity, conductivitySm }) =>
      [permittivity, conductivitySm].every((value) => (value === undefined) !== (ground === undefined)),
    { error: `give either ground (${GROUND_IDS.join(', ')}) or both permittivity and conductivitySm` },
  );

type Input = GroundWavePath & { txPowerW: number };

async function factorsOnGpu(gpu: Gpu, inputs: readonly Input[]): Promise<number[]> {
  const tables = { AIRY_ZEROS, AIRY_SLOPE_ZEROS, TABLED_ZEROS: AIRY_ZEROS.length };
  const kernel = await gpu.kernel('passes/predict-ground-wave.wgsl', tables);
  const results: number[] = [];
  for (let start = 0; start < inputs.length; start += PATHS_PER_DISPATCH) {
    const items = inputs.slice(start, start + PATHS_PER_DISPATCH).map((path) => {
      const { re, im } = complexPermittivity(path.ground, path.frequencyMHz);
      return {
        ...path,
        wavelengthM: wavelengthM(path.frequencyMHz),
        susceptibility: [re - 1, im],
        vertical: Number(path.polarization === 'vertical'),
        flatEarth: Number(isFlatEarth(path.frequencyMHz, path.distanceKm)),
      };
    });
    const paths = gpu.structs(kernel, 'paths', items);
    const factorsDb = gpu.buffer('factorsDb', 4 * items.length);
    await withBuffers({ paths, factorsDb }, async () => {
      gpu.dispatch(kernel, items.length, { paths, factorsDb });
      results.push(...new Float32Array(await gpu.read(factorsDb, 4 * items.length)));
    });
  }
  return results;
}

function describe({ frequencyMHz, distanceKm, txPowerW }: Input, factorDb: number): Prediction {
  const eirpDbw = dbFromPower(txPowerW) + MONOPOLE_GAIN_DBI;
  const pathLossDb = spreadingLossDb(frequencyMHz, distanceKm) - factorDb;
  return {
    pathLossDb,
    fieldStrengthDbuVm: eirpDbw + inverseDistanceFieldDbuVm(distanceKm) + factorDb,
    receivedPowerDbm: eirpDbw + 30 - pathLossDb + MONOPOLE_GAIN_DBI,
    method: isFlatEarth(frequencyMHz, distanceKm) ? 'flat-earth' : 'residue-series',
  };
}

export const groundWavePredictor: Predictor<Input> = {
  parse(input: unknown): Input {
    const { ground, permittivity, conductivitySm, ...path } = validate(inputSchema, input);
    const given = { relativePermittivity: Number(permittivity), conductivitySPerM: Number(conductivitySm) };
    return { ...path, ground: ground ? GROUNDS[ground] : given };
  },
  async run(inputs: readonly Input[], { gpu }): Promise<Prediction[]> {
    const factorsDb = gpu ? await factorsOnGpu(gpu, inputs) : inputs.map(groundWaveFactorDb);
    return inputs.map((input, i) => describe(input, factorsDb[i]));
  },
};
