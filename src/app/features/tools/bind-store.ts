import type { WritableAtom } from 'nanostores';
import type { ZodType } from 'zod';
import { validate } from '../../../core/validate';
import { watch } from '../../state/watch';

/** The `value` and `onChange` of a field that edits a store. With a schema, an entry that fails it is refused. */
export function bindStore<T>(store: WritableAtom<T>, schema?: ZodType<T>): { value: T; onChange(value: T): void } {
  return { value: watch(store), onChange: (value) => store.set(schema ? validate(schema, value) : value) };
}
