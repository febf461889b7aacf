import { InputError } from '../../core/errors';
import { tooManyError } from '../../core/limits';
import { decodeText } from '../../core/text';
import type { ZipEntry } from '../../core/zip';
import { checkCount, cleanText, countOccurrences, MAX_UNZIPPED_BYTES } from '../text-file';
import { childText, findDescendants, readXmlElements, type XmlElement } from '../xml';
import { isEmptyCell, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, MAX_TITLE_ROWS, type Sheet, type SheetCell } from './sheet';

type CellStyle = 'number' | 'time' | 'date';

interface Workbook {
  strings: string[];
  styles: CellStyle[];
}

const MAX_SHEETS = 100;
const MAX_STRINGS = 1_000_000;
/** The number formats that need no definition: ECMA-376 part 1, §18.8.30. */
const BUILT_IN = { date: [14, 15, 16, 17, 22], time: [18, 19, 20, 21, 45, 46, 47] };
const DAYS_FROM_1900_TO_1970 = 25_569;

/** A string's runs joined, without the reading aids of Japanese text. `_x000A_` is how a workbook escapes. */
function readRichText(item: XmlElement): string {
  const runs = item.children.map((child) =>
    child.name === 'r' ? childText(child, 't') : child.name === 't' ? child.text : '',
  );
  return runs
    .join('')
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

function readStyles(lists: XmlElement[]): CellStyle[] {
  const codes = new Map(
    lists
      .flatMap((list) => findDescendants(list, 'numFmt'))
      .map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  return (lists.find(({ name }) => name === 'cellXfs')?.children ?? []).map(({ attributes: { numFmtId } }) => {
    const code = (codes.get(numFmtId) ?? '').slice(0, 255).replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]/gi, '');
    if (BUILT_IN.date.includes(Number(numFmtId)) || /yy|d.m|m.d/i.test(code)) return 'date';
    return BUILT_IN.time.includes(Number(numFmtId)) || /h.*m|m.*s/i.test(code) ? 'time' : 'number';
  });
}

/** Excel keeps a typed 44:16:13 as a share of days and 1.5 in some countries as a date. Both become text again. */
function displayedNumber(value: number, style: CellStyle | undefined): SheetCell {
  if (style !== 'date' && style !== 'time') return value;
  const date = new Date((value - DAYS_FROM_1900_TO_1970) * 86_400_000);
  if (style === 'date') return Number.isNaN(date.getTime()) ? value : `the date ${date.toISOString().slice(0, 10)}`;
  const milliseconds = Math.round(Math.abs(value) * 86_400_000);
  const parts = [
    Math.floor(milliseconds / 3_600_000),
    Math.floor(milliseconds / 60_000) % 60,
    (milliseconds % 60_000) / 1000,
  ];
  return (value < 0 ? '-' : '') + parts.join(':');
}

function readCell(cell: XmlElement, { strings, styles }: Workbook): SheetCell {
  const { t: type = 'n', s: style = '0' } = cell.attributes;
  const stored = childText(cell, 'v');
  if (type === 'inlineStr') return cleanText(findDescendants(cell, 'is').map(readRichText).join(''));
  if (stored === '' && type === 'n' && childText(cell, 'f')) return `the uncalculated formula =${childText(cell, 'f')}`;
  if (stored === '') return '';
  if (type === 's') return strings[Number(stored)] ?? '#REF!';
  if (type === 'b') return String(stored === '1');
  // Fifteen digits are what a spreadsheet shows; the rest is binary rounding.
  const value = Number(stored.length > 15 ? Number(stored).toPrecision(15) : stored);
  return type === 'n' && Number.isFinite(value) ? displayedNumber(value, styles[Number(style)]) : cleanText(stored);
}

/** From a reference such as `C7`, counted from 0. */
function columnIndex(reference: string): number {
  const letters = /^[A-Z]{0,3}/.exec(reference)?.[0] ?? '';
  return [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0) - 1;
}

/** Cells merged downwards, as a site's name is over its sectors, hold their value in the first row alone. */
function fillMerged(rows: Map<number, (SheetCell | undefined)[]>, range: string): void {
  const [top, bottom] = range.split(':').map((corner) => Number(corner.replace(/\D/g, '')));
  const column = columnIndex(range);
  const value = rows.get(top)?.[column];
  for (let line = top + 1; value !== undefined && line <= Math.min(bottom, top + MAX_COLUMNS); line++) {
    const cells = rows.get(line);
    if (cells) cells[column] ??= value;
  }
}

function readWorksheet(text: string, name: string, workbook: Workbook): Sheet {
  const maxRows = MAX_ROWS + MAX_TITLE_ROWS;
  if (countOccurrences(text, '</row>', 5 * maxRows) > 5 * maxRows) throw tooManyError(name, MAX_ROWS, 'rows');
  if (countOccurrences(text, '</c></row>', maxRows) > maxRows) throw tooManyError(name, MAX_ROWS, 'rows');
  const rows = new Map<number, (SheetCell | undefined)[]>();
  let [line, cellCount] = [0, 0];
  for (const element of readXmlElements(text, ['row', 'mergeCell'], name)) {
    if (element.name === 'mergeCell') {
      fillMerged(rows, element.attributes.ref ?? '');
      continue;
    }
    line = Number(element.attributes.r) || line + 1;
    const cells: (SheetCell | undefined)[] = [];
    let column = -1;
    for (const child of element.children) {
      column = child.attributes.r ? columnIndex(child.attributes.r) : column + 1;
      const cell = readCell(child, workbook);
      if (isEmptyCell(cell)) continue;
      if (column >= MAX_COLUMNS) throw tooManyError(name, MAX_COLUMNS, 'columns');
      cells[column] = cell;
    }
    cellCount += cells.length;
    if (cellCount > MAX_CELLS) throw tooManyError(name, MAX_CELLS, 'cells');
    if (cells.length > 0 && rows.set(line, cells).size > maxRows) throw tooManyError(name, MAX_ROWS, 'rows');
  }
  return { name, rowWord: 'row', rows: Array.from(rows, ([line, cells]) => ({ line, cells })) };
}

export function isWorkbook(entries: readonly ZipEntry[]): boolean {
  return entries.some(({ name }) => name.toLowerCase() === 'xl/workbook.xml');
}

/** The visible worksheets of an .xlsx file, each read when it is reached. Formulas give their saved results. */
export function* readWorkbookSheets(entries: readonly ZipEntry[], fileName: string): Generator<Sheet> {
  let unzippedBytes = 0;
  const partText = (path: string): string => {
    const entry = entries.find(({ name }) => name.toLowerCase() === path.toLowerCase());
    unzippedBytes += entry?.size ?? 0;
    const text = entry ? decodeText(entry.read(MAX_UNZIPPED_BYTES)) : '';
    if (unzippedBytes > 2 * MAX_UNZIPPED_BYTES)
      throw tooManyError(fileName, (2 * MAX_UNZIPPED_BYTES) / 1024 ** 2, 'MB once unzipped');
    return text;
  };
  const elements = (path: string, ...names: string[]): Generator<XmlElement> =>
    readXmlElements(partText(path), names, `${fileName}: ${path}`);
  const links = Array.from(elements('xl/_rels/workbook.xml.rels', 'Relationship'), ({ attributes }) => attributes);
  const partPath = (target = ''): string => (target.startsWith('/') ? target.slice(1) : `xl/${target}`);
  const partOfType = (type: string): string =>
    partPath(links.find(({ Type }) => Type?.endsWith(`/${type}`))?.Target ?? `${type}.xml`);
  const strings = partText(partOfType('sharedStrings'));
  checkCount(strings, '<si', MAX_STRINGS, fileName, 'different texts');
  const workbook = {
    strings: Array.from(readXmlElements(strings, ['si'], `${fileName}: its texts`), (item) =>
      cleanText(readRichText(item)),
    ),
    styles: readStyles([...elements(partOfType('styles'), 'numFmts', 'cellXfs')]),
  };
  const tabs = [...elements('xl/workbook.xml', 'sheet')].filter(
    ({ attributes }) => !/hidden/i.test(attributes.state ?? ''),
  );
  if (tabs.length === 0) throw new InputError(`${fileName}: has no visible worksheet`);
  if (tabs.length > MAX_SHEETS) throw tooManyError(fileName, MAX_SHEETS, 'worksheets');
  for (const { attributes } of tabs) {
    const name = tabs.length > 1 ? `${fileName}, sheet ${cleanText(attributes.name ?? '')}` : fileName;
    yield readWorksheet(partText(partPath(links.find(({ Id }) => Id === attributes.id)?.Target)), name, workbook);
  }
}
