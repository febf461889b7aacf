import { html, nothing, type TemplateResult } from 'lit';
import type { Notice, Progress } from '../../core/task';
import { button } from './buttons';
import { icon } from './icons';
import type { Content } from './view';

export interface SectionOptions {
  title: string;
  /** What is set inside, in a few words, for when it is folded. */
  summary?: string;
  /** How it starts; after that the user decides. */
  open?: boolean;
  onOpen?(): unknown;
}

function folding(kind: string, { title, summary, open, onOpen }: SectionOptions, content: Content[]): TemplateResult {
  const onToggle = ({ newState }: ToggleEvent): unknown => newState === 'open' && onOpen?.();
  return html`<details class=${kind} ?open=${open} @toggle=${onToggle}>
    <summary><span class="title">${title}</span><span class="summary hint">${summary}</span>${icon('chevron')}</summary>
    <div class="stack">${content}</div>
  </details>`;
}

/** A main division of the left panel. */
export function section(options: SectionOptions, ...content: Content[]): TemplateResult {
  return folding('section', options, content);
}

/** Folds expert fields away inside a section. */
export function disclosure(options: SectionOptions, ...content: Content[]): TemplateResult {
  return folding('disclosure', options, content);
}

export function notice({ level, text }: Notice | { level: 'error'; text: string }): TemplateResult {
  return html`<p class="notice ${level}">${icon(level)}<span>${text}</span></p>`;
}

export interface ValueRow {
  label: string;
  value: Content;
  /** Set off from the lines above, as a sum is. */
  total?: boolean;
}

/** Names on the left, readings on the right: a link budget, say. */
export function valueList(rows: readonly ValueRow[]): TemplateResult {
  return html`<dl class="facts">
    ${rows.map(({ label, value, total }) => html`<div class=${total ? 'total' : ''}><dt>${label}</dt><dd>${value}</dd></div>`)}
  </dl>`;
}

/** A bar beside a percentage in a table. Screen readers get the number alone. */
export function shareBar(percent: number, colour = 'var(--accent)'): TemplateResult {
  return html`<span class="share-bar" aria-hidden="true"><i style="width: ${percent}%; background: ${colour}"></i></span>`;
}

export function progressBar(job: { label: string; progress?: Progress; cancel(): void }): TemplateResult {
  const text = job.progress?.stage ?? job.label;
  return html`<div class="progress">
    <span>${text}</span>
    <progress aria-label=${text} value=${job.progress?.fraction ?? nothing}></progress>
    ${button({ label: 'Cancel', kind: 'quiet', onClick: job.cancel })}
  </div>`;
}
