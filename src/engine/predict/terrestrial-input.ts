import * as z from 'zod';
import { InputError } from '../../core/errors';
import { latitude, longitude, numberIn, oneOf } from '../../core/validate';
import { bearingDeg } from '../../geo/sphere';
import { POLARIZATIONS } from '../../propagation/link-budget';
import { LINK_LIMITS } from '../../propagation/terrestrial/model';
import { parameterSchema } from '../../propagation/terrestrial/parameter-schema';
import type { ModelParameters, ParameterSpecs } from '../../propagation/terrestrial/parameters';
import { evenProfile, type Profile, ZONE } from '../../propagation/terrestrial/profile';

const MAX_POSTS = 100_000;

export const linkSchema = z.object({
  frequencyMHz: numberIn(...LINK_LIMITS.frequencyMHz, 'MHz'),
  txHeightM: numberIn(...LINK_LIMITS.heightM, 'm'),
  rxHeightM: numberIn(...LINK_LIMITS.heightM, 'm'),
  kFactor: numberIn(...LINK_LIMITS.kFactor).default(4 / 3),
  polarization: oneOf(POLARIZATIONS).default('vertical'),
});

/** A model's parameters by their own names, each optional. */
export function parametersSchema(specs: ParameterSpecs): z.ZodType<ModelParameters> {
  const fields = Object.entries(specs).map(([name, spec]) => [name, parameterSchema(spec).default(spec.initial)]);
  return z.object(Object.fromEntries(fields)) as z.ZodType<ModelParameters>;
}

function posts<Item extends z.ZodType>(item: Item): z.ZodArray<Item> {
  const error = `must be a list of 2 to ${MAX_POSTS} numbers`;
  return z.array(item, { error }).min(2, { error }).max(MAX_POSTS, { error });
}

export const profileSchema = z.object({
  elevationsM: posts(numberIn(-12_000, 10_000, 'm')),
  spacingM: numberIn(0.01, 1_000_000, 'm').optional(),
  distancesM: posts(numberIn(0, 20_000_000, 'm')).optional(),
  clutterHeightsM: posts(numberIn(0, 1000, 'm')).optional(),
  zones: posts(z.literal(Object.values(ZONE), { error: 'must be 1 (sea), 3 (coastal land) or 4 (inland)' })).optional(),
  txLat: latitude.optional(),
  txLon: longitude.optional(),
  rxLat: latitude.optional(),
  rxLon: longitude.optional(),
});

/** Posts are `spacingM` apart, or at `distancesM`. */
export function parseProfile(input: z.output<typeof profileSchema>): Profile {
  const { elevationsM, spacingM, distancesM, clutterHeightsM, zones, txLat, txLon, rxLat, rxLon } = input;
  if ((spacingM === undefined) === (distancesM === undefined)) {
    throw new InputError('spacingM: give either it, or distancesM for uneven posts');
  }
  for (const [name, list] of Object.entries({ distancesM, clutterHeightsM, zones })) {
    if (list && list.length !== elevationsM.length) {
      throw new InputError(`${name}: has ${list.length} entries, but elevationsM has ${elevationsM.length}`);
    }
  }
  const unordered = distancesM?.findIndex((distance, i) => (i === 0 ? distance !== 0 : distance <= distancesM[i - 1]));
  if (unordered !== undefined && unordered >= 0) {
    throw new InputError(`distancesM[${unordered}]: distances must start at 0 and grow`);
  }
  const profile = evenProfile(elevationsM.length, spacingM ?? 0);
  profile.groundM.set(elevationsM);
  profile.distanceM.set(distancesM ?? []);
  profile.clutterM.set(clutterHeightsM ?? []);
  profile.zone.set(zones ?? []);
  if (txLat !== undefined && txLon !== undefined && rxLat !== undefined && rxLon !== undefined) {
    profile.latDeg = txLat;
    profile.azimuthDeg = bearingDeg({ lat: txLat, lon: txLon }, { lat: rxLat, lon: rxLon });
  }
  return profile;
}
