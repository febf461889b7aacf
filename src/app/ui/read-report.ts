import { html, nothing, type TemplateResult } from 'lit';
import type { Notice } from '../../core/task';
import { writeCsv } from '../../formats/csv';
import type { BadRow } from '../../formats/tables/table';
import { download } from '../storage/user-files';
import { disclosure, notice } from './blocks';
import { button } from './buttons';
import { openDialog } from './dialog';
import { countLabel, sentenceCase } from './format';
import type { Content } from './view';

const MAX_SHOWN = 200;

export interface ReadReport {
  title: string;
  /** What came of the file, in a sentence. */
  summary: string;
  badRows: readonly BadRow[];
  notices: readonly Notice[];
  /** Under the summary. */
  content?(close: () => void): Content;
  /** Before the closing button. */
  actions?(close: () => void): Content;
}

function badRowTable(badRows: readonly BadRow[]): TemplateResult {
  const isOneFile = badRows.every(({ file }) => file === badRows[0].file);
  const save = (): void => {
    const rows = badRows.map(({ file, line, cause }) => [file, line, cause]);
    download('bad-rows.csv', writeCsv([['File', 'Where', 'Cause'], ...rows]), 'text/csv');
  };
  const text = `${countLabel(badRows.length, 'row')}${isOneFile ? ` of ${badRows[0].file}` : ''} could not be read:`;
  const row = ({ file, line, cause }: BadRow): TemplateResult =>
    html`<tr><th scope="row">${isOneFile ? sentenceCase(line) : `${file}, ${line}`}</th><td>${sentenceCase(cause)}</td></tr>`;
  const rest = html`<p class="row hint">These are the first ${MAX_SHOWN}.
    ${button({ label: 'Save the whole list', kind: 'quiet', icon: 'download', onClick: save })}</p>`;
  return html`${notice({ level: 'error', text })}
    <div class="bad-rows" tabindex="0" role="region" aria-label="Rows that could not be read">
      <table class="table">${badRows.slice(0, MAX_SHOWN).map(row)}</table>
    </div>
    ${badRows.length > MAX_SHOWN ? rest : nothing}`;
}

/** Tells what was read from a file: its bad rows by line, then what was assumed. */
export async function showReadReport(report: ReadReport): Promise<void> {
  const { title, summary, badRows, notices, content, actions } = report;
  // Under a file's name as the title, its notices need not repeat it.
  const withoutName = (text: string): string =>
    text.startsWith(`${title}: `)
      ? sentenceCase(text.slice(title.length + 2).replace(/^(?=(?:is|has|came|asks) )/, 'it '))
      : text;
  const ofLevel = (level: Notice['level']): Notice[] =>
    notices.filter((each) => each.level === level).map(({ text }) => ({ level, text: withoutName(text) }));
  const [warnings, notes] = [ofLevel('warning'), ofLevel('info')];
  const listed = (list: Notice[]): Content => [
    list.slice(0, MAX_SHOWN).map(notice),
    list.length > MAX_SHOWN ? html`<p class="hint">And ${list.length - MAX_SHOWN} more.</p>` : nothing,
  ];
  await openDialog({
    title,
    content: (close) => html`<p>${summary}</p>
      ${content?.(close)}
      ${badRows.length > 0 ? badRowTable(badRows) : nothing}
      ${listed(warnings)}
      ${notes.length > 0 ? disclosure({ title: 'How it was read', summary: countLabel(notes.length, 'note') }, listed(notes)) : nothing}
      <div class="actions">${actions?.(close)}${button({ label: 'Done', kind: 'primary', onClick: () => close() })}</div>`,
  });
}
