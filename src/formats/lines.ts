import { InputError } from '../core/errors';
import type { Notice } from '../core/task';
import type { NamedFile } from './file';
import { normalizeDigits } from './tables/numbers';
import { checkCount, checkFileSize, cleanText, decodeFile, quoted, type ReadOptions } from './text-file';

const MAX_LINES = 200_000;
const NUMBER = /^[-+]?(?:\d+[.,]?\d{0,30}|[.,]\d+)(?:e[-+]?\d+)?$/i;
const MAX_LINE_CHARACTERS = 1000;

/** One line of a file of numbers. Its errors name the file and the line. */
export class TextLine {
  constructor(
    readonly text: string,
    /** The file and the line. */
    readonly place: string,
  ) {}

  error(cause: string): InputError {
    return new InputError(`${this.place}: ${cause}`);
  }

  /** The words that are numbers, up to the first that is not. These formats group no thousands, so 6,3 is 6.3. */
  leadingNumbers(): number[] {
    const words = this.text.split(/[ ;]+|, /).map(normalizeDigits);
    const end = words.findIndex((word) => !NUMBER.test(word));
    return (end < 0 ? words : words.slice(0, end))
      .map((word) => Number(word.replace(',', '.')))
      .filter(Number.isFinite);
  }

  /** Exactly `count` numbers. A pair without a space may be separated by one comma, as in 12,0.5. */
  numbers(count: number, meaning: string): number[] {
    const isCommaPair = count === 2 && /^[^ ,;]+,[^ ,;]+$/.test(this.text);
    const line = isCommaPair ? new TextLine(this.text.replace(',', ' '), this.place) : this;
    const numbers = line.leadingNumbers();
    if (numbers.length !== count) throw this.error(`${quoted(this.text)} is not ${meaning}`);
    return numbers;
  }
}

/** A text file that is read line by line. Its errors and notices start with its name. */
export class LineFile {
  readonly name: string;
  /** Those that are not empty, trimmed and with single spaces. There is at least one. */
  readonly lines: TextLine[];

  constructor(
    file: NamedFile,
    private readonly notices: Notice[],
    options: ReadOptions,
  ) {
    checkFileSize(file);
    const text = decodeFile(file, notices, options);
    checkCount(text, '\n', MAX_LINES, file.name, 'lines');
    this.name = file.name;
    this.lines = text
      .split('\n')
      .map((line, i) => new TextLine(cleanText(line.slice(0, MAX_LINE_CHARACTERS)), `${file.name}: line ${i + 1}`))
      .filter((line) => line.text !== '');
    if (this.lines.length === 0) throw this.error('is empty');
  }

  error(cause: string): InputError {
    return new InputError(`${this.name}: ${cause}`);
  }

  /** `name` is for a notice that is about this file together with another. */
  notify(level: Notice['level'], text: string, name = this.name): void {
    this.notices.push({ level, text: `${name}: ${text}` });
  }
}
