import type { WritableAtom } from 'nanostores';
import type { ZodType } from 'zod';
import { validate } from '../../core/validate';
import { watch } from '../state/watch';
import type { FieldOptions } from './field-element';
import type { NumberOptions } from './fields';

/** The part of a field's options that connects it to what it edits. Spread it into the options. */
interface Binding<T> {
  value: T;
  onChange(value: T): void;
}

/** Binds a field to a store. With a schema, an entry that fails it is refused. */
export function bindStore<T>(store: WritableAtom<T>, schema?: ZodType<T>): Binding<T> {
  return { value: watch(store), onChange: (value) => store.set(schema ? validate(schema, value) : value) };
}

export type SettingsBinder<Settings> = <Key extends keyof Settings>(
  key: Key,
  label: string,
  hint?: string,
) => Binding<Settings[Key]> & FieldOptions;

/**
 * Returns a function that binds a field to one key of some settings: `{ ...bind('powerW', 'Power'), unit: 'W' }`.
 * `change` also gets a name for the step of undo, such as "Change power".
 */
export function settingsBinder<Settings>(
  read: () => Settings,
  change: (changes: Partial<Settings>, undoLabel: string) => void,
): SettingsBinder<Settings> {
  return (key, label, hint) => ({
    label,
    hint,
    value: read()[key],
    onChange: (value) => change({ [key]: value } as object, `Change ${label.toLowerCase()}`),
  });
}

/** For a number field that may be left empty, which is stored as null. */
export function nullable({ value, onChange, ...rest }: Binding<number | null> & FieldOptions): NumberOptions {
  return { ...rest, value: value ?? undefined, onChange, onClear: () => onChange(null) };
}
