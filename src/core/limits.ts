import { InputError } from './errors';
import { formatInteger, megabytes } from './format';

/** Refuses a file that is larger than `maxBytes`. */
export function checkByteLimit(name: string, sizeBytes: number, maxBytes: number): void {
  if (sizeBytes <= maxBytes) return;
  throw new InputError(`${name}: holds ${megabytes(sizeBytes)} and the limit is ${megabytes(maxBytes)}`);
}

/** The error for a file with more than `max` of some things, such as rows. */
export function tooManyError(name: string, max: number, things: string): InputError {
  return new InputError(`${name}: has more than ${formatInteger(max)} ${things}, which is the limit`);
}
