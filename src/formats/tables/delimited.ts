import Papa from 'papaparse';
import { tooManyError } from '../../core/limits';
import { cleanText, countOccurrences } from '../text-file';
import { MAX_CELLS, MAX_COLUMNS, MAX_ROWS, MAX_TITLE_ROWS, type Sheet, type SheetRow } from './sheet';

export const DELIMITERS = [',', ';', '\t', '|'];
/** Enough text for the titles and the header. */
const HEAD_CHARACTERS = 100_000;
/** A line with something on it. Spreadsheets write rows of bare delimiters for cells that were only formatted. */
const FILLED = /[^\s,;|"]/;
const MAX_LINE_CHARACTERS = 1_000_000;

function checkCounts(text: string, name: string, delimiter: string): void {
  let [rows, cells] = [0, 0];
  for (let start = 0; start < text.length; ) {
    const end = text.indexOf('\n', start);
    const line = text.slice(start, end < 0 ? undefined : end);
    start += line.length + 1;
    if (line.length > MAX_LINE_CHARACTERS) throw tooManyError(name, MAX_LINE_CHARACTERS, 'characters on one line');
    if (!FILLED.test(line)) continue;
    cells += countOccurrences(line, delimiter) + 1;
    if (++rows > MAX_ROWS + MAX_TITLE_ROWS) throw tooManyError(name, MAX_ROWS, 'rows');
    if (cells > MAX_CELLS) throw tooManyError(name, MAX_CELLS, 'cells');
  }
  if (countOccurrences(text, delimiter, 4 * MAX_CELLS) > 4 * MAX_CELLS) throw tooManyError(name, MAX_CELLS, 'cells');
  if (countOccurrences(text, '"', 2 * MAX_CELLS) > 2 * MAX_CELLS) throw tooManyError(name, MAX_CELLS, 'cells');
}

/** Excel writes ="007" to keep a number text, and we write '=1 to keep a name from being a formula. */
function cleanField(field: string): string {
  const text = cleanText(field);
  return text[0] === '=' || text[0] === "'" ? text.replace(/^="(.*)"$/, '$1').replace(/^'(?=[-=+@])/, '') : text;
}

function parseRows(text: string, delimiter: string, maxRows: number): SheetRow[] {
  // A quote after spaces still opens a field. Matching whole fields leaves what is inside them alone.
  const quotedField = new RegExp(`(^|[${delimiter}]) *("[^"]*(?:""[^"]*){0,1000}")`, 'gm');
  const source = text.includes(' "') ? text.replace(quotedField, '$1$2') : text;
  const rows: SheetRow[] = [];
  let [start, line] = [0, 1];
  Papa.parse<string[]>(source, {
    delimiter,
    newline: '\n',
    fastMode: false,
    step: ({ data, errors, meta }, parser) => {
      const lines = countOccurrences(source.slice(start, meta.cursor - 1), '\n');
      const cells = data.slice(0, data.findLastIndex((field) => field.trim() !== '') + 1).map(cleanField);
      const reach = lines > 0 ? `, so that the row runs on to line ${line + lines}` : '';
      const problem = errors.length > 0 ? `a quotation mark is not closed${reach}` : undefined;
      if (cells.length > 0 && !String(cells[0]).startsWith('```')) rows.push({ line, cells, problem });
      if (rows.length >= maxRows) parser.abort();
      [start, line] = [meta.cursor, line + lines + 1];
    },
  });
  return rows;
}

/** The first rows, to tell whether this delimiter gives a header. */
export function readDelimitedHead(text: string, name: string, delimiter: string): Sheet {
  const rows = parseRows(text.slice(0, HEAD_CHARACTERS), delimiter, MAX_TITLE_ROWS + 2);
  return { name, rowWord: 'line', delimiter, rows };
}

/** Reads CSV, TSV and the like, from text with Unix line ends. Empty rows are left out. */
export function readDelimitedSheet(text: string, name: string, delimiter: string): Sheet {
  checkCounts(text, name, delimiter);
  const rows = parseRows(text, delimiter, Number.POSITIVE_INFINITY);
  if (rows.some(({ cells }) => cells.length > MAX_COLUMNS)) throw tooManyError(name, MAX_COLUMNS, 'columns');
  return { name, rowWord: 'line', delimiter, rows };
}
