import { InputError, withErrorPrefix } from '../core/errors';
import { checkByteLimit, tooManyError } from '../core/limits';
import type { Notice } from '../core/task';
import { decodeWithGuess } from '../core/text';
import type { NamedFile } from './file';

/** For a list, a drive test or an antenna pattern. */
export const MAX_FILE_BYTES = 32 * 1024 ** 2;
/** For each part of a workbook or a KMZ file. */
export const MAX_UNZIPPED_BYTES = 64 * 1024 ** 2;

/** Empty ones included, of which a spreadsheet may write a million. */
const MAX_LINES = 2_000_000;

export interface ReadOptions {
  /** The code page of text that is neither UTF-8 nor UTF-16, such as `windows-1250`. */
  encoding?: string;
}

/** Refuses an empty file, and one over `MAX_FILE_BYTES`. */
export function checkFileSize({ name, bytes }: { name: string; bytes: { length: number } }): void {
  if (bytes.length === 0) throw new InputError(`${name}: is empty`);
  checkByteLimit(name, bytes.length, MAX_FILE_BYTES);
}

/** How often `part` occurs, counted no further than `max` + 1. */
export function countOccurrences(text: string, part: string, max = Number.POSITIVE_INFINITY): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0 && count <= max; at = text.indexOf(part, at + 1)) count++;
  return count;
}

/** Refuses a file in whose text `marker` occurs more than `max` times. That is much quicker than parsing it. */
export function checkCount(text: string, marker: string, max: number, name: string, things: string): void {
  if (countOccurrences(text, marker, max) > max) throw tooManyError(name, max, things);
}

/** One line, composed, with plain single spaces and without control characters or a terminal's colour codes. */
export function cleanText(text: string): string {
  if (/^[!-~]*$/.test(text)) return text;
  return text
    .replace(/\p{Cc}\[[\d;]*m|[\ufeff\u200b\u200e\u200f\u00ad]/gu, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize('NFC');
}

/** A piece of a user's file as a message shows it. */
export function quoted(text: string): string {
  return `"${cleanText(text.slice(0, 40))}${text.length > 40 ? '…' : ''}"`;
}

/** A file's text with Unix line ends. A code page that had to be guessed is named in `notices`. */
export function decodeFile({ name, bytes }: NamedFile, notices: Notice[], { encoding }: ReadOptions = {}): string {
  const decoded = withErrorPrefix(name, () => decodeWithGuess(bytes, encoding));
  for (const end of '\n\r') checkCount(decoded.text, end, MAX_LINES, name, 'lines');
  const text = decoded.text.replace(/\r\r?\n|\r/g, '\n');
  if (decoded.guessedEncoding) {
    const letter = text.search(/(?=\P{ASCII})\p{L}/u);
    const at = letter < 0 ? text.search(/\P{ASCII}/u) : letter;
    const before = /[^,;\t\n"<>]*$/.exec(text.slice(Math.max(at - 20, 0), at))?.[0];
    const sample = quoted(`${before}${text.slice(at, at + 20).split(/[,;\t\n"<>]/)[0]}`);
    const line = countOccurrences(text.slice(0, at), '\n') + 1;
    notices.push({
      level: 'warning',
      text: `${name}: is not UTF-8, and its encoding was taken to be ${decoded.guessedEncoding}, which gives ${sample} on line ${line}. If that is wrong, choose another encoding or save the file as UTF-8.`,
    });
  }
  return text;
}
