import type { ReportColumn } from './columns';

const [SPACE, COMMA, MINUS, POINT, ZERO, LINE_FEED] = [...' ,-.0\n'].map((character) => character.charCodeAt(0));
const SCALES = [1, 10, 100, 1000, 10_000];
/** Digits are taken off in 32-bit arithmetic up to here. */
const MAX_UNITS = 2 ** 31 - 1;
/** No field is longer, with its comma. */
const MAX_FIELD_BYTES = 32;

/** Lays out rows of numbers as bytes. A world has 650,000 of them, which `toFixed` would take longer over than P.533. */
export class ReportRowWriter {
  private readonly bytes: Uint8Array;
  private length = 0;

  constructor(
    rows: number,
    columns: number,
    private readonly isCsv: boolean,
  ) {
    this.bytes = new Uint8Array(rows * (columns + 1) * MAX_FIELD_BYTES);
  }

  /** In ASCII. */
  text(text: string): void {
    for (let i = 0; i < text.length; i++) this.bytes[this.length++] = text.charCodeAt(i);
  }

  /** A comma and the value. */
  field(column: ReportColumn, value: number): void {
    this.bytes[this.length++] = COMMA;
    if (column.label) {
      const label = Number.isNaN(value) ? 'NONE' : column.label(value);
      this.text(this.isCsv ? label : `${label.padStart(5)} `);
    } else this.fixed(Number.isNaN(value) ? column.absent : value, column.width, column.decimals);
  }

  endRow(): void {
    this.bytes[this.length++] = LINE_FEED;
  }

  /** What has been written. The writer starts afresh. */
  take(): Uint8Array {
    const written = this.bytes.slice(0, this.length);
    this.length = 0;
    return written;
  }

  /** C's "% 7.2f", or for CSV "%.2f". */
  private fixed(value: number, width: number, decimals: number): void {
    const { bytes } = this;
    const rounded = Math.round(Math.abs(value) * SCALES[decimals]);
    if (rounded > MAX_UNITS) {
      this.text((value < 0 || this.isCsv ? '' : ' ') + value.toExponential(6));
      return;
    }
    let units = rounded | 0;
    let digits = decimals + 1;
    for (let bound = 10 * SCALES[decimals]; units >= bound; bound *= 10) digits++;
    const start = this.length;
    let i = start + (this.isCsv ? digits + (value < 0 ? 2 : 1) : Math.max(digits + 2, width));
    this.length = i;
    for (let digit = 0; digit < digits; digit++) {
      if (digit === decimals) bytes[--i] = POINT;
      const rest = (units / 10) | 0;
      bytes[--i] = ZERO + units - 10 * rest;
      units = rest;
    }
    if (value < 0) bytes[--i] = MINUS;
    while (i > start) bytes[--i] = SPACE;
  }
}
