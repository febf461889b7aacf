import * as z from 'zod';
import { InputError } from './errors';

const MAX_PROBLEMS_SHOWN = 5;
/** A complaint about unknown fields quotes them all. */
const MAX_CHARACTERS = 300;

function formatPath(path: readonly PropertyKey[]): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : `${i ? '.' : ''}${String(key)}`)).join('');
}

function describeIssue(issue: z.core.$ZodIssue): string {
  const place = formatPath(issue.path);
  const { input } = issue;
  const isScalar = input === null || ['string', 'number', 'boolean'].includes(typeof input);
  const shown =
    typeof input === 'number'
      ? String(input)
      : JSON.stringify(typeof input === 'string' ? input.slice(0, 60) : isScalar && input);
  let cause = isScalar ? `${issue.message} (got ${shown.slice(0, 60)})` : issue.message.slice(0, MAX_CHARACTERS);
  if (input === undefined && issue.code !== 'custom') cause = `is missing; ${issue.message}`;
  return place ? `${place}: ${cause}` : cause;
}

/** Checks `value` against `schema`, or throws an `InputError` that names each field, its limit and what was found. */
export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown, place?: string): z.output<Schema> {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  const { issues } = result.error;
  const problems = issues.slice(0, MAX_PROBLEMS_SHOWN).map(describeIssue);
  if (issues.length > MAX_PROBLEMS_SHOWN) problems.push(`and ${issues.length - MAX_PROBLEMS_SHOWN} more`);
  throw new InputError(`${place ? `${place}: ` : ''}${problems.join('; ')}`);
}

/** A finite number within inclusive limits. */
export function numberIn(min: number, max: number, unit = ''): z.ZodNumber {
  const error = `must be a number from ${min} to ${max}${unit && ` ${unit}`}`;
  return z.number({ error }).min(min, { error }).max(max, { error });
}

export function integerIn(min: number, max: number): z.ZodNumber {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.number({ error }).int({ error }).min(min, { error }).max(max, { error });
}

export function oneOf<const Names extends readonly string[]>(names: Names): z.ZodEnum<{ [K in Names[number]]: K }> {
  return z.enum(names, { error: `must be one of ${names.join(', ')}` });
}

export const latitude = numberIn(-90, 90, 'degrees');
export const longitude = numberIn(-180, 180, 'degrees');
export const placeSchema = z.object({ lat: latitude, lon: longitude });
