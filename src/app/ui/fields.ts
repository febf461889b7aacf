import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { InputError } from '../../core/errors';
import { beginGesture, endGesture } from '../state/gesture';
import { withErrorToast } from '../state/toasts';
import { type FieldFrame, type FieldOptions, field } from './field-element';
import { parseNumber } from './parse-number';
import type { Content } from './view';

export interface TextOptions extends FieldOptions {
  value: string;
  placeholder?: string;
  /** A unit, or a control to show in its place. */
  unit?: Content;
  /** Called on Enter or on leaving the field. Throw an `InputError` to refuse the entry. */
  onChange(text: string): void;
}

/** Lit writes `value` only when it changes, so neither typing nor a refused entry is wiped by a redraw. */
function textInput(options: TextOptions, frame: FieldFrame, onStep?: (steps: number) => void): TemplateResult {
  const { value, unit } = options;
  const onChange = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    frame.commit(() => options.onChange(input.value));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const input = event.target as HTMLInputElement;
    if (event.key === 'Escape' && input.value !== value) {
      event.preventDefault();
      input.value = value;
      frame.commit(() => undefined);
    } else if (onStep && (event.key === 'ArrowUp' || event.key === 'ArrowDown')) {
      event.preventDefault();
      beginGesture();
      frame.commit(() => onStep((event.key === 'ArrowUp' ? 1 : -1) * (event.shiftKey ? 10 : 1)));
    }
  };
  return html`<div class="input">
    <input id=${frame.id} type="text" autocomplete="off" spellcheck="false" .value=${value}
      placeholder=${options.placeholder ?? nothing} ?disabled=${options.disabled} aria-invalid=${frame.invalid}
      aria-describedby="${frame.id}-unit ${frame.describedBy}"
      @change=${onChange} @keydown=${onKeyDown} @keyup=${endGesture} @blur=${onStep && endGesture} />
    <span class="unit hint" id="${frame.id}-unit">${unit}</span>
  </div>`;
}

export function textField(options: TextOptions): TemplateResult {
  return field(options, options.value, (frame) => textInput(options, frame));
}

export interface NumberOptions extends Omit<TextOptions, 'value' | 'onChange'> {
  /** Undefined shows the placeholder. */
  value: number | undefined;
  /** Limits need only be given for values that `editProject` does not check against the project's schema. */
  min?: number;
  max?: number;
  /** What an arrow key adds; 1 by default, and ten times that with Shift. */
  step?: number;
  /** Most decimals shown. By default eight significant digits are. */
  decimals?: number;
  onChange(value: number): void;
  /** Makes the field optional: called when it is emptied. */
  onClear?(): void;
}

export function numberField(options: NumberOptions): TemplateResult {
  const { value, min = -Infinity, max = Infinity, step = 1, decimals, onClear } = options;
  const shown = decimals === undefined ? value?.toPrecision(8) : value?.toFixed(decimals);
  const accept = (entry: number): void => {
    if (entry < min) throw new InputError(`must be at least ${min} (got ${entry})`);
    if (entry > max) throw new InputError(`must be at most ${max} (got ${entry})`);
    options.onChange(entry);
  };
  const asText: TextOptions = {
    ...options,
    value: shown === undefined ? '' : String(Number(shown)),
    onChange: (text) => (onClear && !text.trim() ? onClear() : accept(parseNumber(text))),
  };
  const onStep = (steps: number): void => accept(Number(((value ?? 0) + steps * step).toPrecision(12)));
  return field(options, value, (frame) => textInput(asText, frame, onStep));
}

export interface SelectOption<Value> {
  value: Value;
  label: string;
  /** Neighbours with the same group stand under one heading. */
  group?: string;
  disabled?: boolean;
}

/** The options of a select field or a segmented control, from the label of each value. */
export function labelledOptions<Value extends string>(labels: Readonly<Record<Value, string>>): SelectOption<Value>[] {
  return (Object.keys(labels) as Value[]).map((value) => ({ value, label: labels[value] }));
}

export interface SelectOptions<Value> extends FieldOptions {
  value: Value | undefined;
  options: readonly SelectOption<Value>[];
  /** Shown while `value` is none of the options. */
  placeholder?: string;
  onChange(value: Value): void;
}

export function selectField<Value extends string | number>(select: SelectOptions<Value>): TemplateResult {
  const { value, options } = select;
  const option = (choice: SelectOption<Value>): TemplateResult =>
    html`<option value=${choice.value} ?disabled=${choice.disabled} .selected=${live(choice.value === value)}
      >${choice.label}</option>`;
  const groups = [...new Set(options.map(({ group }) => group))].map((name) => {
    const members = options.filter(({ group }) => group === name).map(option);
    return name ? html`<optgroup label=${name}>${members}</optgroup>` : members;
  });
  const unknown = !options.some((choice) => choice.value === value);
  return field(select, value, (frame) => {
    const onChange = (event: Event): void => {
      const picked = options.find((choice) => String(choice.value) === (event.target as HTMLSelectElement).value);
      if (picked) frame.commit(() => select.onChange(picked.value));
    };
    return html`<select id=${frame.id} ?disabled=${select.disabled} aria-describedby=${frame.describedBy}
      @change=${onChange}>
      ${unknown ? html`<option disabled .selected=${live(true)}>${select.placeholder ?? 'Choose…'}</option>` : nothing}
      ${groups}
    </select>`;
  });
}

export interface SliderOptions extends FieldOptions {
  value: number;
  min: number;
  max: number;
  step?: number;
  /** The value in words, with its unit. */
  format(value: number): string;
  /** Called all through a drag, which is one gesture. */
  onChange(value: number): void;
}

/** A range input whose drag, or held arrow key, is one gesture. Without a field's frame it carries its own label. */
export function rangeInput(options: SliderOptions, frame?: FieldFrame): TemplateResult {
  const { value, min, max, step = 1 } = options;
  const commit = frame?.commit ?? withErrorToast;
  const onInput = (event: Event): unknown =>
    commit(() => options.onChange((event.target as HTMLInputElement).valueAsNumber));
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key.startsWith('Arrow')) beginGesture();
  };
  return html`<input id=${frame?.id ?? nothing} type="range" min=${min} max=${max} step=${step}
    .value=${live(String(value))} ?disabled=${options.disabled} aria-label=${frame ? nothing : options.label}
    aria-valuetext=${options.format(value)} aria-describedby=${frame?.describedBy ?? nothing}
    @input=${onInput} @pointerdown=${beginGesture} @pointerup=${endGesture} @pointercancel=${endGesture}
    @keydown=${onKeyDown} @keyup=${endGesture} @blur=${endGesture} />`;
}

export function sliderField(options: SliderOptions): TemplateResult {
  const control = (frame: FieldFrame): TemplateResult => html`<div class="slider">
    ${rangeInput(options, frame)}<span aria-hidden="true">${options.format(options.value)}</span></div>`;
  return field({ wide: true, ...options }, options.value, control);
}

export interface SwitchOptions extends FieldOptions {
  value: boolean;
  onChange(value: boolean): void;
}

export function switchField(options: SwitchOptions): TemplateResult {
  return field(
    { wide: true, ...options },
    options.value,
    (frame) => html`<input id=${frame.id} class="switch" type="checkbox" role="switch" .checked=${live(options.value)}
      ?disabled=${options.disabled} aria-describedby=${frame.describedBy}
      @change=${() => frame.commit(() => options.onChange(!options.value))} />`,
  );
}

/** Lays fields out two to a row. */
export function fieldGrid(...fields: Content[]): TemplateResult {
  return html`<div class="field-grid">${fields}</div>`;
}
