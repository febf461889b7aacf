import { InputError } from '../../core/errors';
import { checkByteLimit } from '../../core/limits';
import type { Notice } from '../../core/task';
import { decodeText, parseDecimal, splitLines } from '../../core/text';

export const MAX_JOB_BYTES = 1024 ** 2;
const MAX_SHOWN = 40;

/** What a number may be, as the error message words it. */
export interface NumberLimits {
  min: number;
  max: number;
  unit?: string;
  isWhole?: boolean;
}

const shown = (text: string): string => JSON.stringify(text.slice(0, MAX_SHOWN));

/** One `Key value` line of a job. */
export class JobEntry {
  constructor(
    readonly key: string,
    private readonly value: string,
    /** "job.in, line 7: Path.SSN". */
    readonly place: string,
  ) {}

  error(cause: string): InputError {
    return new InputError(`${this.place}: ${cause}`);
  }

  /** What stands between the quotes, or without any, before a comment. */
  get text(): string {
    if (!this.value.startsWith('"')) return this.value.split('//')[0].trim();
    const quoted = /^"(.*?)"\s*(\/\/.*)?$/.exec(this.value) ?? /^"(.*)"/.exec(this.value);
    if (!quoted) throw this.error('the closing quote is missing');
    return quoted[1];
  }

  get isNumber(): boolean {
    return !Number.isNaN(parseDecimal(this.text.trim()));
  }

  number(limits: NumberLimits): number {
    return this.checked(this.text, limits);
  }

  /** A list of at most `max` numbers, separated by commas. */
  numbers(limits: NumberLimits, max: number): number[] {
    const words = this.text.replace(/,\s*$/, '').split(',');
    if (words.length > max) throw this.error(`lists ${words.length} values and the limit is ${max}`);
    return words.map((word) => this.checked(word, limits));
  }

  choice<const Name extends string>(names: readonly Name[]): Name {
    const name = names.find((each) => each === this.text.trim().toUpperCase());
    if (name === undefined) throw this.error(`must be one of ${names.join(', ')} (got ${shown(this.text)})`);
    return name;
  }

  private checked(text: string, { min, max, unit, isWhole }: NumberLimits): number {
    const word = text.trim();
    const value = parseDecimal(word);
    if (value >= min && value <= max && (!isWhole || Number.isInteger(value))) return value;
    const kind = `${isWhole ? 'a whole number' : 'a number'} from ${min} to ${max}${unit ? ` ${unit}` : ''}`;
    throw this.error(`must be ${kind} (got ${Number.isNaN(value) ? shown(word) : word.slice(0, MAX_SHOWN)})`);
  }
}

/** The lines of a job by key. Where a key stands twice, the later line counts. */
export class JobEntries {
  private readonly entries = new Map<string, JobEntry>();
  private readonly indented = new Map<string, JobEntry>();
  private readonly queriedKeys = new Set<string>();

  constructor(
    bytes: Uint8Array,
    readonly fileName: string,
  ) {
    checkByteLimit(fileName, bytes.length, MAX_JOB_BYTES);
    for (const [i, line] of splitLines(decodeText(bytes)).entries()) {
      const [, indent, key, value] = /^(\s*)([A-Za-z][\w.]{0,39})\s*=?(.*)$/.exec(line) ?? [];
      if (key === undefined) continue;
      const entry = new JobEntry(key, value.trim(), `${fileName}, line ${i + 1}: ${key}`);
      (indent === '' ? this.entries : this.indented).set(key, entry);
    }
    if (![...this.entries.keys()].some((key) => key.startsWith('Path.')))
      throw new InputError(`${fileName}: this is no ITURHFProp job: no line starts with a key such as Path.month`);
  }

  find(key: string): JobEntry | undefined {
    this.queriedKeys.add(key);
    return this.entries.get(key);
  }

  required(key: string): JobEntry {
    const entry = this.find(key);
    if (entry) return entry;
    const indented = this.indented.get(key);
    if (indented) throw indented.error('an indented line is a comment, and the job needs this key');
    throw new InputError(`${this.fileName}: ${key} is missing`);
  }

  /** Notices of the lines that had no effect. Call it once the job has been read. */
  unusedKeyNotices(): Notice[] {
    const unknown = [...this.entries.values()].filter(({ key }) => !this.queriedKeys.has(key));
    const skipped = [...this.indented.values()].filter(({ key }) => this.queriedKeys.has(key));
    return [
      ...unknown.slice(0, MAX_SHOWN).map(({ key, place }): Notice => {
        if (key === 'Path.Relr') return { level: 'info', text: `${place}: no longer read; Path.SNRXXp took its place` };
        return { level: 'warning', text: `${place}: there is no such key, so the line is passed over` };
      }),
      ...skipped.map(({ place }): Notice => ({ level: 'warning', text: `${place}: an indented line is a comment` })),
    ];
  }
}
