import { html, nothing, type TemplateResult } from 'lit';
import type { Notice } from '../../../core/task';
import { $panelOpen } from '../../state/workspace';
import { disclosure, notice } from '../../ui/blocks';
import { type ButtonOptions, button } from '../../ui/buttons';
import { countLabel, formatSigned } from '../../ui/format';
import type { Content } from '../../ui/view';
import './charts.css';
import './tools.css';

export interface ResultRow {
  /** The first cell is the heading of the row. */
  cells: readonly Content[];
  kind?: 'total' | 'muted' | 'chosen';
}

export function dataTable(label: string, headings: readonly Content[], rows: readonly ResultRow[]): TemplateResult {
  return html`<table class="table figures" aria-label=${label}>
    <thead><tr>${headings.map((heading) => (heading ? html`<th scope="col">${heading}</th>` : html`<td></td>`))}</tr></thead>
    <tbody>
      ${rows.map(
        ({ cells: [name, ...values], kind }) =>
          html`<tr class=${kind ?? ''}><th scope="row">${name}</th>${values.map((value) => html`<td>${value}</td>`)}</tr>`,
      )}
    </tbody>
  </table>`;
}

/** Green where the link works and red where it does not; the sign says the same. */
export function marginText(marginDb: number): TemplateResult {
  return html`<span class=${marginDb >= 0 ? 'good' : marginDb < 0 ? 'bad' : ''}>${formatSigned(marginDb, 1)}</span>`;
}

/** Shows warnings in full, and folds the other notices away. */
export function noticeList(notices: readonly Notice[]): Content {
  const notes = notices.filter(({ level }) => level === 'info');
  return [
    notices.filter(({ level }) => level === 'warning').map(notice),
    notes.length > 0 ? disclosure({ title: countLabel(notes.length, 'note') }, notes.map(notice)) : nothing,
  ];
}

export function hint(text: string): TemplateResult {
  return html`<p class="hint">${text}</p>`;
}

export function buttonRow(options: ButtonOptions): TemplateResult {
  return html`<div class="row">${button(options)}</div>`;
}

/** At phone width the panel covers the charts, and this button closes it. */
export function chartsButton(label: string): TemplateResult {
  return html`<div class="row phone-only">${button({ label, onClick: () => $panelOpen.set(false) })}</div>`;
}
