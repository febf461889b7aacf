import type * as z from 'zod';
import { InputError } from '../../core/errors';
import { type Site, siteSchema } from '../../project/site';
import { LINK_LIMITS } from '../../propagation/terrestrial/model';

/** The value, or an `InputError` that says which limit of the project's schema it breaks. */
export function checkValue<Value>(schema: z.ZodType, value: Value, label: string): Value {
  const issue = schema.safeParse(value).error?.issues[0];
  if (!issue) return value;
  const got = typeof value === 'number' ? ` (got ${Number(value.toPrecision(8))})` : '';
  throw new InputError(`${label} ${issue.message}${got}`);
}

export function checkHeight(heightM: number, reference: Site['heightReference'], label: string): number {
  if (reference === 'ground' && heightM < LINK_LIMITS.heightM[0]) {
    throw new InputError(`${label} must put the antenna above the ground (got ${heightM} m)`);
  }
  return checkValue(siteSchema.shape.heightM, heightM, label);
}
