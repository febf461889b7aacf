import { MAX_UNITS, POWERS_OF_TEN, writeAscii, writeDecimal } from '../fixed-width';
import type { ReportColumn } from './columns';

const [COMMA, LINE_FEED] = [0x2c, 0x0a];
/** No field is longer, with its comma. */
const MAX_FIELD_BYTES = 32;

/** Lays out rows of numbers as bytes. For a world of 650,000 rows, `toFixed` would take longer than P.533 does. */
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

  /** Writes ASCII text. */
  text(text: string): void {
    writeAscii(this.bytes, this.length, text);
    this.length += text.length;
  }

  /** Writes a comma and the value. */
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
    const units = Math.round(Math.abs(value) * POWERS_OF_TEN[decimals]);
    if (units > MAX_UNITS) {
      this.text((value < 0 || this.isCsv ? '' : ' ') + value.toExponential(6));
      return;
    }
    let digits = decimals + 1;
    for (let bound = 10 * POWERS_OF_TEN[decimals]; units >= bound; bound *= 10) digits++;
    const start = this.length;
    this.length += this.isCsv ? digits + (value < 0 ? 2 : 1) : Math.max(digits + 2, width);
    writeDecimal(this.bytes, start, this.length, units, decimals, value < 0);
  }
}
