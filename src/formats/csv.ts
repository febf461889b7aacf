import { encodeText } from '../core/text';

/** NaN and undefined are written as empty fields. */
export type CsvField = string | number | undefined;

/** What makes a spreadsheet take a field for a formula. An apostrophe in front keeps it text. */
const FORMULA = /^(?:[\t\r]|\s*[-=+@＝＋－＠])/;

export function csvField(field: CsvField): string {
  if (typeof field !== 'string') return Number.isFinite(field) ? String(field) : '';
  const text = FORMULA.test(field) ? `'${field}` : field;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Excel takes UTF-8 for a code page unless it is marked, while plain ASCII suits more programs unmarked. */
export function byteOrderMarkFor(text: string): string {
  return /\P{ASCII}/u.test(text) ? '\ufeff' : '';
}

/** A table as RFC 4180 CSV in UTF-8. */
export function writeCsv(rows: readonly (readonly CsvField[])[]): Uint8Array {
  const text = rows.map((row) => `${row.map(csvField).join(',')}\r\n`).join('');
  return encodeText(byteOrderMarkFor(text) + text);
}
