import { InputError } from '../../core/errors';
import { formatCount } from '../../core/format';
import { tooManyError } from '../../core/limits';
import type { Notice } from '../../core/task';

/** A number is one that the file's format marks as such, so that no decimal mark is in doubt. */
export type SheetCell = string | number;

export type Property = readonly [heading: string, cell: SheetCell];

export interface SheetRow {
  /** Its number in the file, from 1. */
  line: number;
  /** May have gaps, and may be shorter than the header. */
  cells: readonly (SheetCell | undefined)[];
  /** Why it could not be split into cells. */
  problem?: string;
}

/** What every format is first turned into: rows of cells, of which one is the header. */
export interface Sheet {
  /** The file, and the worksheet where there are several. */
  name: string;
  /** What the format calls a row's place. */
  rowWord: 'line' | 'row' | 'feature';
  rows: SheetRow[];
  delimiter?: string;
}

export const MAX_ROWS = 200_000;
export const MAX_COLUMNS = 1000;
export const MAX_CELLS = 4_000_000;
/** How many rows of titles and notes may stand above the header. */
export const MAX_TITLE_ROWS = 50;

export function isEmptyCell(cell: SheetCell | undefined): boolean {
  return cell === undefined || cell === '';
}

/** Collects features that each name their own properties into a sheet with a column for every name. */
export class FeatureSheetBuilder {
  private readonly columns = new Map<string, number>();
  private readonly rows: SheetRow[] = [];
  private cellCount = 0;

  constructor(
    private readonly name: string,
    private readonly rowWord: Sheet['rowWord'],
    private readonly notices: Notice[],
  ) {}

  /** Of two properties with one name, the first that has a value counts. */
  add(line: number, properties: readonly Property[], problem?: string): void {
    const cells: (SheetCell | undefined)[] = [];
    for (const [heading, cell] of properties) {
      if (isEmptyCell(cell)) continue;
      const column = this.columns.get(heading) ?? this.columns.size;
      if (column >= MAX_COLUMNS) throw tooManyError(this.name, MAX_COLUMNS, 'kinds of property');
      this.columns.set(heading, column);
      cells[column] ??= cell;
    }
    this.cellCount += cells.length;
    if (this.cellCount > MAX_CELLS) throw tooManyError(this.name, MAX_CELLS, 'properties');
    if (this.rows.push({ line, cells, problem }) > MAX_ROWS) throw tooManyError(this.name, MAX_ROWS, 'points');
  }

  addPoint(line: number, lat: SheetCell, lon: SheetCell, properties: readonly Property[], problem?: string): void {
    this.add(line, [['latitude', lat], ['longitude', lon], ...properties], problem);
  }

  warnLeftOut(count: number, noun: string, reason: string): void {
    const text = `${this.name}: left out ${formatCount(count, noun)}${reason}.`;
    if (count > 0) this.notices.push({ level: 'warning', text });
  }

  finish(): Sheet {
    if (this.rows.length === 0) throw new InputError(`${this.name}: holds no points`);
    const header = { line: 0, cells: [...new Set([...this.columns.keys(), 'latitude', 'longitude'])] };
    return { name: this.name, rowWord: this.rowWord, rows: [header, ...this.rows] };
  }
}
