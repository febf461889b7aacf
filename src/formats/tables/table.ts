import { InputError, isInputError } from '../../core/errors';
import { formatList } from '../../core/format';
import type { Notice } from '../../core/task';
import { type Axis, parseCoordinate } from '../../geo/coordinates';
import type { LatLon } from '../../geo/sphere';
import { quoted } from '../text-file';
import type { HeaderColumn, PlaceKey, TableHeader, TableSpec } from './header';
import {
  type DecimalMark,
  evidentDecimalMark,
  type LocalizedNumber,
  normalizeDigits,
  parseLocalizedNumber,
} from './numbers';
import { readPlace } from './place';
import { isEmptyCell, type Sheet, type SheetCell, type SheetRow } from './sheet';
import { findUnit, type PhysicalQuantity, POWER, type Unit } from './units';

/** One row, read by the meanings of its columns. A cell that cannot be read throws an `InputError`. */
export interface TableRow<Key extends string> {
  line: number;
  place(): LatLon;
  /** The column as a message names it. */
  heading(key: Key): string;
  text(key: Key): string | undefined;
  /** In the base unit of the column's quantity. */
  number(key: Key): number | undefined;
  coordinate(key: Key, axis: Axis): number;
}

export interface BadRow {
  file: string;
  /** As the format counts: "line 7", "row 7" or "feature 7". */
  line: string;
  cause: string;
}

/** A column of powers names no unit. Read the file again with `powerUnit` set. */
export class MissingUnitError extends InputError {}

interface FoundCell {
  cell: SheetCell;
  text: string;
  column: HeaderColumn;
}

const NO_VALUE = /^(?:[-–—?]|n\/?a|none|null)$/i;
const TOTAL = /^(?:(?:grand |sub)?totals?|sum|summe|gesamt(?:ergebnis)?|average|count)\W*$/i;

/** A sheet with a header, whose rows each describe a place. Cells are read by the meaning of their column. */
export class PlaceTable<Key extends string> {
  private readonly rows: SheetRow[];
  private readonly marks = new Map<number, Set<DecimalMark>>();
  /** A column's numbers by their cells, since most cells of a long list repeat. */
  private readonly numbers = new Map<HeaderColumn, Map<SheetCell, number>>();
  private readonly noticeTopics = new Set<string>();
  private readonly linesByWarning = new Map<string, number[]>();

  constructor(
    private readonly sheet: Sheet,
    private readonly header: TableHeader<Key>,
    private readonly spec: TableSpec<Key>,
    private readonly powerUnit: string | undefined,
    /** What was assumed or left out. Reading the rows adds to it. */
    readonly notices: Notice[],
  ) {
    this.rows = sheet.rows.slice(header.start).filter((row) => !this.isNonDataRow(row));
    if (this.rows.length === 0) throw new InputError(`${sheet.name}: has a header but no rows under it`);
    this.dropTotal();
    const used = new Set([...header.columns.values()].flat().map(({ index }) => index));
    const unused = header.headings.filter((heading, i) => heading !== '' && !used.has(i));
    if (unused.length > 0) this.addNotice('info', `not used: ${formatList(unused.map(quoted))}.`);
  }

  /** The heading of the likeliest column with this meaning. */
  heading(key: Key): string | undefined {
    return this.header.columns.get(key)?.[0].heading;
  }

  /** Adds a notice about this file, once for each `topic`. */
  addNotice(level: Notice['level'], text: string, topic = text): void {
    if (!this.noticeTopics.has(topic)) this.notices.push({ level, text: `${this.sheet.name}: ${text}` });
    this.noticeTopics.add(topic);
  }

  /** Keeps a warning about one row for `reportRowWarnings`. */
  warnRow(line: number, text: string): void {
    if (!this.linesByWarning.has(text)) this.linesByWarning.set(text, []);
    this.linesByWarning.get(text)?.push(line);
  }

  /** Adds one notice for each warning, with all the rows to which it applies. */
  reportRowWarnings(): void {
    for (const [text, lines] of this.linesByWarning) {
      const isEveryRow = lines.length === this.rows.length && lines.length > 1;
      const where = isEveryRow ? 'every row' : this.describeRows(lines.toSorted((a, b) => a - b));
      this.addNotice('warning', `${where}: ${text}.`);
    }
  }

  /** Calls `read` with every row. One for which it throws an `InputError` becomes a bad row. */
  readRows(read: (row: TableRow<Key>) => void): BadRow[] {
    const badRows: BadRow[] = [];
    for (const row of this.rows) {
      try {
        this.checkShape(row);
        read(this.reader(row));
      } catch (error) {
        if (!isInputError(error) || error instanceof MissingUnitError) throw error;
        badRows.push({ file: this.sheet.name, line: this.describeRows([row.line]), cause: error.message });
      }
    }
    return badRows;
  }

  /** Names rows as the format counts them: "line 7" or "rows 3, 4". */
  private describeRows(numbers: readonly number[]): string {
    return `${this.sheet.rowWord}${numbers.length > 1 ? 's' : ''} ${formatList(numbers.map(String))}`;
  }

  /** True for a comment, a line of dashes, or the header repeated where two files were joined. */
  private isNonDataRow({ cells, line }: SheetRow): boolean {
    const first = String(cells[0] ?? '');
    const headerCells = this.sheet.rows[this.header.start - 1].cells;
    if (cells.length === headerCells.length && cells.every((cell, i) => cell === headerCells[i])) return true;
    if (cells.length > 0 && cells.every((cell) => /^(?:|:?[-=]{3,}:?)$/.test(String(cell)))) return true;
    if (this.sheet.delimiter === undefined || !/^(?:#(?!\d|[A-Z/]{3})|\/\/)/.test(first)) return false;
    if (cells.length > 2)
      this.addNotice('warning', `${this.describeRows([line])} starts with ${first[0]} and was skipped as a comment.`);
    return true;
  }

  /** "Total" can be a site's name, so the row must also have no latitude, or the sum or the mean of the others. */
  private dropTotal(): void {
    const last = this.rows[this.rows.length - 1];
    if (this.rows.length < 2 || !last.cells.some((cell) => TOTAL.test(String(cell)))) return;
    const latitudes = this.rows.map((row) => Number(this.find(row, 'latitude')?.text.replace(',', '.')));
    const own = latitudes.pop() ?? Number.NaN;
    const sum = latitudes.reduce((total, lat) => total + lat, 0);
    const isSummary = [sum, sum / latitudes.length].some((value) => Math.abs(value - own) < 1e-4);
    if (!isSummary && (this.find(last, 'latitude') || this.find(last, 'place'))) return;
    this.rows.pop();
    this.addNotice('info', `${this.describeRows([last.line])} was skipped as a row of totals.`);
  }

  private checkShape({ cells, problem }: SheetRow): void {
    if (problem) throw new InputError(problem);
    const { length } = this.header.headings;
    if (this.sheet.delimiter === undefined || cells.length <= length) return;
    const hint = this.sheet.delimiter === ',' ? '; a name or a number with a comma in it needs quotation marks' : '';
    throw new InputError(`has ${cells.length} fields where the header has ${length}${hint}`);
  }

  private find({ cells }: SheetRow, key: Key | PlaceKey): FoundCell | undefined {
    const [column, rival] = this.header.columns.get(key)?.filter(({ index }) => !isEmptyCell(cells[index])) ?? [];
    if (!column) return undefined;
    if (rival && cells[rival.index] !== cells[column.index]) {
      const [used, other] = [column, rival].map(({ heading, index }) => `${quoted(heading)} (column ${index + 1})`);
      this.addNotice(column.rank === rival.rank ? 'warning' : 'info', `used ${used} rather than ${other}.`);
    }
    const cell = cells[column.index] ?? '';
    return { cell, text: String(cell), column };
  }

  private reader(row: SheetRow): TableRow<Key> {
    return {
      line: row.line,
      place: () => readPlace((key) => this.find(row, key)),
      heading: (key) => this.heading(key) ?? key,
      text: (key) => this.find(row, key)?.text,
      number: (key) => this.number(row, key),
      coordinate: (key, axis) => parseCoordinate(normalizeDigits(this.find(row, key)?.text ?? ''), axis),
    };
  }

  private number(row: SheetRow, key: Key): number | undefined {
    const found = this.find(row, key);
    if (!found || NO_VALUE.test(found.text)) return undefined;
    const known = this.numbers.get(found.column) ?? new Map<SheetCell, number>();
    const value = known.get(found.cell) ?? this.convert(found, row, key);
    this.numbers.set(found.column, known.set(found.cell, value));
    return value;
  }

  private convert({ cell, text, column }: FoundCell, row: SheetRow, key: Key): number {
    const { quantity } = this.spec.columns[key];
    const parsed =
      typeof cell === 'number' ? { suffix: '', readings: { '.': cell, ',': cell } } : parseLocalizedNumber(text);
    const ownUnit = quantity && parsed?.suffix ? findUnit(quantity, parsed.suffix) : undefined;
    const place = `${column.heading} ${quoted(text)}`;
    if (!parsed || (parsed.suffix && !ownUnit)) {
      throw new InputError(`${place} is not a number${parsed && quantity ? ` in ${listUnits(quantity)}` : ''}`);
    }
    const value = this.resolveDecimalMark(parsed, column, `${this.describeRows([row.line])}: ${place}`);
    if (value === undefined)
      throw new InputError(
        `${place} could be ${parsed.readings['.']} or ${parsed.readings[',']}; write it without a thousands mark, or with a fourth decimal`,
      );
    const converted = quantity ? (ownUnit ?? this.columnUnit(quantity, column, row)).toBase(value) : value;
    if (!Number.isFinite(converted)) throw new InputError(`${place} must be more than zero`);
    // Twelve digits shed the binary rounding of a change of unit.
    return Number(converted.toPrecision(12));
  }

  private columnUnit(quantity: PhysicalQuantity, { unit, heading, remark }: HeaderColumn, row: SheetRow): Unit {
    if (remark)
      this.addNotice('warning', `the words ${quoted(remark)} in the heading ${quoted(heading)} were not understood.`);
    const stated = unit ?? (quantity === POWER ? findUnit(POWER, this.powerUnit ?? '') : undefined);
    if (stated) return stated;
    const customary = findUnit(quantity, quantity.customary ?? '');
    const [first, second] = quantity.units.map(({ symbol }) => `"${heading} (${symbol})"`);
    if (!customary) {
      const cause = `the column ${quoted(heading)} has no unit, so its numbers are ambiguous: they could be ${listUnits(quantity)}`;
      throw new MissingUnitError(
        `${this.sheet.name}: ${this.describeRows([row.line])}: ${cause}. Call it ${first} or ${second}`,
      );
    }
    if (second)
      this.addNotice(
        'warning',
        `the column ${quoted(heading)} has no unit and was read as ${customary.symbol}. If that is wrong, call it ${second}, say.`,
      );
    return customary;
  }

  /** 1,805 and 2.600 are settled by the other numbers of the column, then by those of the table. */
  private resolveDecimalMark(parsed: LocalizedNumber, column: HeaderColumn, place: string): number | undefined {
    const { readings } = parsed;
    const proven = readings['.'] === readings[','] ? '.' : evidentDecimalMark(parsed);
    if (proven) return readings[proven];
    const own = this.columnMarks(column.index, false);
    const marks = own.size > 0 ? own : this.tableMarks();
    const mark = marks.size === 1 ? [...marks][0] : undefined;
    // With nothing to go by, a point is a decimal point and a comma stays in doubt.
    if (!mark) return Math.abs(readings['.']) < 1000 ? readings['.'] : undefined;
    if (Math.abs(readings[mark]) >= 1000) {
      this.addNotice(
        'warning',
        `${place} was read as ${readings[mark]}, since other numbers have a decimal ${mark === '.' ? 'point' : 'comma'}.`,
        `thousands ${column.index}`,
      );
    }
    return readings[mark];
  }

  private tableMarks(): Set<DecimalMark> {
    const marks = [...this.header.columns].flatMap(([key, columns]) => {
      const isCoordinate = key === 'latitude' || key === 'longitude';
      return isCoordinate || this.spec.columns[key as Key]?.quantity
        ? columns.flatMap(({ index }) => [...this.columnMarks(index, isCoordinate)])
        : [];
    });
    return new Set(marks);
  }

  /** No coordinate reaches a thousand, so there every mark is a decimal one. */
  private columnMarks(index: number, isCoordinate: boolean): Set<DecimalMark> {
    let marks = this.marks.get(index);
    if (marks) return marks;
    marks = new Set();
    for (const { cells } of this.rows) {
      const cell = cells[index];
      if (typeof cell !== 'string') continue;
      const parsed = isCoordinate ? undefined : parseLocalizedNumber(cell);
      const mark = isCoordinate
        ? (/\d([.,])\d/.exec(cell)?.[1] as DecimalMark | undefined)
        : parsed && evidentDecimalMark(parsed);
      if (mark) marks.add(mark);
    }
    this.marks.set(index, marks);
    return marks;
  }
}

function listUnits({ units }: PhysicalQuantity): string {
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(units.map(({ symbol }) => symbol));
}
