import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { messageForUser } from '../state/toasts';
import { sentenceCase } from './format';
import { icon } from './icons';
import { type Content, LightElement, uniqueId } from './view';

export interface FieldOptions {
  label: string;
  /** A sentence for those who do not know the term. It unfolds from a button beside the label. */
  hint?: string;
  /** A caveat that is always shown, such as a value outside a model's range. */
  warning?: string;
  disabled?: boolean;
  /** Takes the whole row of a `fieldGrid`. */
  wide?: boolean;
}

/** What a control gets from the field that surrounds it with a label and an error line. */
export interface FieldFrame {
  id: string;
  describedBy: string;
  /** True while a refused entry stands in the control. */
  invalid: boolean;
  /** Runs `change`; if that throws, the message is shown under the control. */
  commit(change: () => void): void;
}

/** The label, hint and error line round one control. */
class FieldElement extends LightElement {
  static override properties = {
    options: { attribute: false },
    control: { attribute: false },
    value: { attribute: false },
    error: { state: true },
    hintShown: { state: true },
  };
  declare options: FieldOptions;
  declare control: (frame: FieldFrame) => Content;
  declare value: unknown;
  declare private error: string | undefined;
  declare private hintShown: boolean | undefined;
  private readonly controlId = uniqueId();

  private commit(change: () => void): void {
    try {
      change();
      this.error = undefined;
    } catch (error) {
      // The field itself is the place, so the path into the project is left off.
      this.error = sentenceCase(messageForUser(error).replace(/^\w+([.[][\w.[\]]+)?: (?=[^:]*$)/, ''));
    }
    this.requestUpdate();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('value')) this.error = undefined;
  }

  private hintButton(): Content {
    const { label, hint } = this.options;
    if (!hint) return nothing;
    const toggle = (): void => {
      this.hintShown = !this.hintShown;
    };
    return html`<button type="button" class="hint-button" title=${hint} aria-label="Explain"
      aria-description=${label} aria-expanded=${Boolean(this.hintShown)} @click=${toggle}>${icon('info')}</button>`;
  }

  protected override render(): TemplateResult {
    const { controlId: id, error } = this;
    const { label, hint, warning } = this.options;
    const commit = (change: () => void): void => this.commit(change);
    return html`
      <div class="field-label hint"><label for=${id}>${label}</label>${this.hintButton()}</div>
      ${this.control({ id, describedBy: `${id}-notes`, invalid: error !== undefined, commit })}
      <div class="field-notes" id="${id}-notes">
        ${error ? html`<p class="bad" role="alert">${error}</p>` : nothing}
        ${warning ? html`<p class="warn">${warning}</p>` : nothing}
        ${hint ? html`<p class="hint" ?hidden=${!this.hintShown}>${hint}</p>` : nothing}
      </div>`;
  }
}
customElements.define('ff-field', FieldElement);

/** Puts a label, hint and error line round any control. An error stays until `value` changes or a commit succeeds. */
export function field(options: FieldOptions, value: unknown, control: (frame: FieldFrame) => Content): TemplateResult {
  return html`<ff-field ?data-wide=${options.wide} .options=${options} .value=${value} .control=${control}></ff-field>`;
}
