import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { $toasts, dismissToast, type Toast } from '../state/toasts';
import { watch } from '../state/watch';
import { disclosure } from '../ui/blocks';
import { button, iconButton } from '../ui/buttons';
import { sentenceCase } from '../ui/format';
import { icon } from '../ui/icons';

const MAX_DETAILS = 500;

function toastView(toast: Toast): TemplateResult {
  const { level, text, details = [], action } = toast;
  const lines = details.slice(0, MAX_DETAILS);
  if (details.length > MAX_DETAILS) lines.push(`and ${details.length - MAX_DETAILS} more`);
  // A message that starts with a file name or a path, such as `sites[0].lat`, keeps its first letter.
  const message = /^\S*[.[]\S/.test(text) ? text : sentenceCase(text);
  const act = (): void => {
    dismissToast(toast);
    action?.run();
  };
  return html`<div class="card toast ${level}" role=${level === 'error' ? 'alert' : 'status'}>
    ${icon(level)}
    <div class="stack">
      <p>${message}</p>
      ${lines.length ? disclosure({ title: 'Details' }, html`<ul tabindex="0">${lines.map((line) => html`<li>${line}</li>`)}</ul>`) : nothing}
      ${action ? html`<div class="row">${button({ label: action.label, onClick: act })}</div>` : nothing}
    </div>
    ${iconButton({ label: 'Dismiss', icon: 'close', onClick: () => dismissToast(toast) })}
  </div>`;
}

export function toastsView(): TemplateResult {
  return html`${repeat(watch($toasts), (toast) => toast, toastView)}`;
}
