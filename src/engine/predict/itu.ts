import * as z from 'zod';
import { InputError } from '../../core/errors';
import { latitude, longitude, numberIn, validate } from '../../core/validate';
import { P1546_NEEDS_TABLE } from '../../propagation/terrestrial/catalog/itu';
import { ZONE } from '../../propagation/terrestrial/profile';
import { MODELS } from '../../propagation/terrestrial/registry';
import type { Prediction, Predictor } from './predictor';
import { terrestrialPredictor } from './terrestrial';
import type { PathCase } from './terrestrial-cases';

/** Adds the field of 1 kW e.r.p., from the Recommendation's own constant for a frequency in MHz. */
function withFieldStrength(run: Predictor['run'], constantDb: number): Predictor['run'] {
  return async (cases, compute) =>
    (await run(cases, compute)).map((answer, i): Prediction | Error => {
      if (answer instanceof Error) return answer;
      const frequencyDb = 20 * Math.log10((cases[i] as PathCase).link.frequencyMHz);
      return { ...answer, fieldStrengthDbuVm: constantDb + frequencyDb - Number(answer.pathLossDb) };
    });
}

const endsSchema = z.object({ txLat: latitude, txLon: longitude, rxLat: latitude, rxLon: longitude });
const coastKm = numberIn(0, 20_000, 'km').optional();
const coastsSchema = z.object({ txCoastDistanceKm: coastKm, rxCoastDistanceKm: coastKm });

export async function p1812Predictor(): Promise<Predictor> {
  const { parse, run } = await terrestrialPredictor(MODELS.p1812, coastsSchema);
  return {
    parse: (input) => {
      const request = parse(input);
      validate(endsSchema, input);
      return request;
    },
    run: withFieldStrength(run, 199.36 - 60),
  };
}

const terrainFreeSchema = z.object({
  distanceKm: numberIn(0.001, 20_000, 'km'),
  seaKm: numberIn(0, 20_000, 'km').default(0),
  txHeightM: z.unknown(),
  effectiveHeightM: z.unknown().optional(),
});
const heightSchema = z.object({ effectiveHeightM: numberIn(-3000, 10_000, 'm').optional() });

/** A request without terrain as a level profile: land, then sea up to the receiver. */
function asProfile(input: object): object {
  const { distanceKm, seaKm, txHeightM, effectiveHeightM = txHeightM } = validate(terrainFreeSchema, input);
  if (seaKm > distanceKm) throw new InputError(`seaKm: must not exceed distanceKm, ${distanceKm} (got ${seaKm})`);
  const [seaM, landM] = [1000 * seaKm, 1000 * (distanceKm - seaKm)];
  // The coast lies halfway between the two middle posts.
  const marginM = Math.min(seaM, landM) / 2;
  const distancesM = marginM > 0 ? [0, landM - marginM, landM + marginM, landM + seaM] : [0, landM + seaM];
  const zones = distancesM.map((x) => (seaM > 0 && x >= landM ? ZONE.sea : ZONE.inland));
  return { ...input, effectiveHeightM, distancesM, zones, elevationsM: distancesM.map(() => 0) };
}

export async function p1546Predictor(): Promise<Predictor> {
  const { parse, run } = await terrestrialPredictor(MODELS.p1546, heightSchema);
  return {
    parse: (input) => {
      const fields = input as object;
      const hasTerrain = 'elevationsM' in fields;
      const clash = ['effectiveHeightM', 'seaKm'].find((name) => hasTerrain && name in fields);
      if (clash) throw new InputError(`${clash}: it comes from the profile; give distanceKm in place of elevationsM`);
      const request = parse(hasTerrain ? fields : asProfile(fields)) as PathCase;
      if (request.parameters.curveTable === '' && request.profile.zone.includes(ZONE.sea)) {
        throw new InputError(`curveTable: is missing, and the path crosses the sea. ${P1546_NEEDS_TABLE}`);
      }
      return request;
    },
    run: withFieldStrength(run, 139.3),
  };
}
