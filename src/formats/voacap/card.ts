import { InputError } from '../../core/errors';
import type { Notice } from '../../core/task';
import { parseDecimal } from '../../core/text';
import { type CardField, NAME_COLUMNS, type NumberField } from './fields';

const INTEGER = /^[-+]?\d+$/;

/** Text as a message shows it, with its blanks, since they say where a value stands. */
export function quotedColumns(text: string): string {
  return JSON.stringify(text.slice(0, 40)).replace(/[\u007f-\u00a0]/g, '\ufffd');
}

/** One line of a deck, read by column. Its errors and warnings name the line, the card, the columns and their text. */
export class Card {
  readonly name: string;

  /** `place` is the file and the line. */
  constructor(
    readonly line: string,
    readonly place: string,
    private readonly notices: Notice[],
  ) {
    this.name = line.slice(0, NAME_COLUMNS).trimEnd().toUpperCase();
  }

  text({ from, width }: CardField): string {
    return this.line.slice(from - 1, from - 1 + width);
  }

  /** Whether the card says OFF in place of its values. */
  get isOff(): boolean {
    return this.line.slice(NAME_COLUMNS).trim().toUpperCase().startsWith('OFF');
  }

  private describeField(field: CardField, cause: string): string {
    const { name, from, width } = field;
    const columns = width === 1 ? `column ${from}` : `columns ${from}-${from + width - 1}`;
    return `${this.place}: ${this.name} card, ${columns} (${name}), read ${quotedColumns(this.text(field).padEnd(width))}: ${cause}`;
  }

  error(field: CardField, cause: string): InputError {
    return new InputError(this.describeField(field, cause));
  }

  warn(field: CardField, cause: string, level: Notice['level'] = 'warning'): void {
    this.notices.push({ level, text: this.describeField(field, cause) });
  }

  /** Numbers may touch, but then the next one fills its field. Zeros after a point may run over: they change nothing. */
  private checkEnd(field: NumberField): void {
    const end = field.from - 1 + field.width;
    const after = /^[\d.]*/.exec(this.line.slice(end))?.[0] ?? '';
    const hasPoint = this.text(field).includes('.');
    if (after === '' || !/[\d.]/.test(this.line[end - 1])) return;
    if (after.length >= (field.width > 6 ? 5 : field.width) || (hasPoint && /^0+$/.test(after))) return;
    const word = /\S*$/.exec(this.text(field))?.[0] + after;
    const cause = `${word} runs past column ${end}, where the field ends`;
    if (!hasPoint || !after.includes('.')) throw this.error(field, `${cause}; move it into these columns`);
    this.warn(field, `${cause}, so the next value is read as ${after}`);
  }

  /** A field's value as Fortran reads it, unchecked against the field's limits. A blank field is 0. */
  private parse(field: NumberField): number {
    const text = this.text(field).replace(/^ +| +$/g, '');
    if (text === '') return 0;
    if (field.decimals === undefined ? !INTEGER.test(text) : Number.isNaN(parseDecimal(text))) {
      let hint = '';
      if (text.includes(' ')) hint = '; a value is out of its columns';
      if (text.includes(',')) hint = '; fields are cut by column, and decimals take a point';
      throw this.error(field, `this is not ${field.decimals === undefined ? 'a whole number' : 'a number'}${hint}`);
    }
    this.checkEnd(field);
    return text.includes('.') ? Number(text) : Number(text) / 10 ** (field.decimals ?? 0);
  }

  /** A field's checked value. Implied decimals get a warning unless `isUsual` says that the value is as meant. */
  number(field: NumberField, isUsual: (value: number) => boolean = () => false): number {
    const value = this.parse(field);
    const isImplied = value !== 0 && (field.decimals ?? 0) > 0 && !this.text(field).includes('.');
    const implied = `with no decimal point this is ${value.toFixed(field.decimals)}`;
    if (!(value >= field.min && value <= field.max)) {
      const limits = field.min === field.max ? `${field.min}` : `from ${field.min} to ${field.max}`;
      throw this.error(field, `${isImplied ? `${implied}, and ` : ''}it must be ${limits}`);
    }
    if (isImplied && !isUsual(value)) this.warn(field, `${implied}, as VOACAP reads it; write the point to mean more`);
    return value;
  }

  /** The values of a row of fields up to the first 0. */
  list(fields: readonly NumberField[], isUsual?: (value: number) => boolean): number[] {
    const values = fields.map((field) => this.number(field, isUsual));
    const end = [...values, 0].indexOf(0);
    const stray = values.findIndex((value, i) => i > end && value !== 0);
    if (stray >= 0) this.warn(fields[end], `the list ends here, so the ${values[stray]} after it is not used`);
    return values.slice(0, end);
  }
}
