import type { WritableAtom } from 'nanostores';
import type { ZodType } from 'zod';
import { validate } from '../../core/validate';
import { watch } from '../state/watch';

/** The part of a field's options that connects it to what it edits. Spread it into the options. */
export interface Binding<T> {
  value: T;
  onChange(value: T): void;
}

/** Binds a field to a store. With a schema, an entry that fails it is refused. */
export function bindStore<T>(store: WritableAtom<T>, schema?: ZodType<T>): Binding<T> {
  return { value: watch(store), onChange: (value) => store.set(schema ? validate(schema, value) : value) };
}
