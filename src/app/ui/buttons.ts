import { html, nothing, type TemplateResult } from 'lit';
import { withErrorToast } from '../state/toasts';
import type { SelectOption } from './fields';
import { type IconName, icon } from './icons';

export interface ButtonOptions {
  label: string;
  icon?: IconName;
  kind?: 'primary' | 'quiet' | 'danger';
  /** A tooltip that says more than the label. */
  title?: string;
  disabled?: boolean;
  /** For a button that stays down. */
  pressed?: boolean;
  /** May throw or reject: the error is shown to the user. */
  onClick(): unknown;
}

export function button(options: ButtonOptions): TemplateResult {
  return html`<button type="button" class="button ${options.kind ?? ''}" title=${options.title ?? nothing}
    ?disabled=${options.disabled} aria-pressed=${options.pressed ?? nothing} @click=${() => withErrorToast(options.onClick)}
    >${options.icon && icon(options.icon)}<span>${options.label}</span></button>`;
}

/** A button that shows only its icon. The label is its tooltip and its spoken name. */
export function iconButton(options: ButtonOptions & { icon: IconName }): TemplateResult {
  return html`<button type="button" class="button icon-only ${options.kind ?? 'quiet'}" aria-label=${options.label}
    title=${options.title ?? options.label} ?disabled=${options.disabled} aria-pressed=${options.pressed ?? nothing}
    @click=${() => withErrorToast(options.onClick)}>${icon(options.icon)}</button>`;
}

/** A link that opens in a new tab, so that the map stays as it is. */
export function externalLink(href: string, text: string): TemplateResult {
  return html`<a href=${href} target="_blank" rel="noreferrer">${text}</a>`;
}

export interface SegmentedOptions<Value> {
  /** The name for screen readers. It is not shown. */
  label: string;
  value: Value | undefined;
  options: readonly SelectOption<Value>[];
  onChange(value: Value): unknown;
}

/** A few choices side by side; also serves as tabs. */
export function segmented<Value>({ label, value, options, onChange }: SegmentedOptions<Value>): TemplateResult {
  return html`<div class="segmented" role="group" aria-label=${label}>
    ${options.map(
      (choice) => html`<button type="button" aria-pressed=${choice.value === value} ?disabled=${choice.disabled}
        @click=${() => withErrorToast(() => onChange(choice.value))}>${choice.label}</button>`,
    )}
  </div>`;
}
