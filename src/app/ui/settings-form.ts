import type { TemplateResult } from 'lit';
import type { Binding } from './bind';
import type { FieldOptions } from './field-element';
import { type NumberOptions, numberField, type SelectOption, selectField, switchField } from './fields';

type KeyOfType<Settings, Value> = {
  [Key in keyof Settings]-?: Settings[Key] extends Value ? Key : never;
}[keyof Settings];

/** Makes the fields that each edit one key of some settings: `form.number('powerW', 'Power', 'W', { step: 10 })`. */
export class SettingsForm<Settings> {
  /** `change` also gets a name for the step of undo, such as "Change power". */
  constructor(
    private readonly read: () => Settings,
    private readonly change: (changes: Partial<Settings>, undoLabel: string) => void,
  ) {}

  /** The options that connect any kind of field to a key. */
  bind<Value>(key: KeyOfType<Settings, Value>, label: string, hint?: string): Binding<Value> & FieldOptions {
    const onChange = (value: Value): void => this.change({ [key]: value } as object, `Change ${label.toLowerCase()}`);
    return { label, hint, value: this.read()[key] as Value, onChange };
  }

  number(
    key: KeyOfType<Settings, number>,
    label: string,
    unit?: string,
    more?: Partial<NumberOptions>,
  ): TemplateResult {
    return numberField({ ...this.bind<number>(key, label), unit, ...more });
  }

  /** A number that may be left empty, which is stored as null. */
  optionalNumber(
    key: KeyOfType<Settings, number | null>,
    label: string,
    unit: string,
    more: Partial<NumberOptions>,
  ): TemplateResult {
    const { value, onChange } = this.bind<number | null>(key, label);
    return numberField({ label, unit, value: value ?? undefined, onChange, onClear: () => onChange(null), ...more });
  }

  select<Key extends KeyOfType<Settings, string | number>>(
    key: Key,
    label: string,
    options: readonly SelectOption<Settings[Key] & (string | number)>[],
    more?: Partial<FieldOptions>,
  ): TemplateResult {
    return selectField({ ...this.bind<string | number>(key, label), options, ...more });
  }

  switch(key: KeyOfType<Settings, boolean>, label: string, hint?: string): TemplateResult {
    return switchField(this.bind<boolean>(key, label, hint));
  }
}
