import { InputError } from '../../core/errors';
import { checkByteLimit } from '../../core/limits';
import { decodeText, parseDecimal, splitLines } from '../../core/text';
import type { HfAntenna } from '../../project/hf-antenna';
import { encodeGainPattern } from '../../project/hf-pattern';
import { ELEVATIONS } from '../../propagation/hf/antennas/gain-table';
import type { GainPattern } from '../../propagation/hf/antennas/pattern';

export const MAX_ANTENNA_FILE_BYTES = 2 * 1024 ** 2;

/** Files write a null as -99.999 or as -999; anything lower than this is read as this. */
const MIN_GAIN_DBI = -200;
const MAX_GAIN_DBI = 60;

/** `lead` counts the numbers before each block's gains: its azimuth, or its frequency and efficiency. */
const LAYOUTS = {
  0: { slices: 1, azimuths: 1, lead: 0, firstLabel: 0 },
  11: { slices: 1, azimuths: 1, lead: 0, firstLabel: 0 },
  13: { slices: 1, azimuths: 360, lead: 1, firstLabel: 0 },
  14: { slices: 30, azimuths: 1, lead: 2, firstLabel: 1 },
};

export interface VoacapAntenna {
  title: string;
  type: keyof typeof LAYOUTS;
  /** The first parameter. `pattern` has it added, except for type 13, whose table is already in dBi. */
  maxGainDbi: number;
  /** One for each slice of `pattern`. */
  efficienciesDb: readonly number[];
  pattern: GainPattern;
}

interface NumberOnLine {
  value: number;
  line: number;
}

type Refuse = (line: number, cause: string) => InputError;

function commaHint(text: string): string {
  return /\d,\d/.test(text) && !text.includes('.') ? '; write decimals with a point' : '';
}

/** The numbers from a line on. Fixed columns may touch, as in `-8.070-10.220`. */
function readValues(lines: readonly string[], firstLine: number, refuse: Refuse): NumberOnLine[] {
  return lines.slice(firstLine - 1).flatMap((text, i) => {
    const line = firstLine + i;
    // Commas may also part the numbers, but then nothing else does.
    if (commaHint(text) && /\d,\d+\s+[-\d,]/.test(text))
      throw refuse(line, `this has decimal commas${commaHint(text)}`);
    // DOS editors end a file with Ctrl-Z.
    const words = text.replace('\x1a', '').split(/[\s,]+|(?<=[\d.])(?=-)/);
    return words.filter(Boolean).map((word) => {
      if (!Number.isFinite(parseDecimal(word))) throw refuse(line, `"${word.slice(0, 20)}" is not a number`);
      return { value: Number(word), line };
    });
  });
}

function readBlocks(
  values: readonly NumberOnLine[],
  type: 11 | 13 | 14,
  lastLine: number,
  refuse: Refuse,
): NumberOnLine[][] {
  const { slices, azimuths, lead, firstLabel } = LAYOUTS[type];
  const size = lead + ELEVATIONS;
  const count = slices * azimuths;
  const blocks = Array.from({ length: count }, (_, i) => values.slice(i * size, (i + 1) * size));
  for (const [i, block] of blocks.entries()) {
    if (lead > 0 && block.length > 0 && block[0].value !== firstLabel + i) {
      const label = type === 13 ? `azimuth ${i}` : `${firstLabel + i} MHz`;
      throw refuse(
        block[0].line,
        `the block for ${label} should start here, after ${ELEVATIONS} gains for each before`,
      );
    }
    if (block.length < size) throw refuse(lastLine, `the file ends after ${values.length} of ${count * size} numbers`);
  }
  if (values.length > count * size) throw refuse(values[count * size].line, `type ${type} has no more gains here`);
  return blocks;
}

/** Reads a VOACAP antenna file of type 0 (isotropic), 11 (by elevation), 13 (and azimuth) or 14 (and frequency). */
export function readVoacapAntenna(bytes: Uint8Array, fileName: string): VoacapAntenna {
  checkByteLimit(fileName, bytes.length, MAX_ANTENNA_FILE_BYTES);
  const refuse: Refuse = (line, cause) => new InputError(`${fileName}, line ${line}: ${cause}`);
  const lines = splitLines(decodeText(bytes).trimEnd());
  if (lines.length < 2)
    throw new InputError(`${fileName} is ${lines[0] ? 'a single line' : 'empty'}, so it is no VOACAP antenna file`);
  const parameter = (line: number, what: string): number => {
    const [word] = (lines[line - 1] ?? '').trim().split(/[\s[]/);
    if (Number.isFinite(parseDecimal(word))) return Number(word);
    const found = word ? `"${word.slice(0, 20)}"` : 'nothing';
    throw refuse(line, `expected ${what} of a VOACAP antenna file, found ${found}${commaHint(word)}`);
  };
  const gain = ({ value, line }: NumberOnLine): number => {
    if (!(value <= MAX_GAIN_DBI)) throw refuse(line, `a gain of ${value} dBi is above the limit of ${MAX_GAIN_DBI}`);
    return Math.max(value, MIN_GAIN_DBI);
  };
  const parameters = parameter(2, 'the number of parameters');
  if (!Number.isInteger(parameters) || parameters < 2) throw refuse(2, 'there must be at least 2 parameters');
  const maxGainDbi = gain({ value: parameter(3, 'the maximum gain'), line: 3 });
  const type = parameter(4, 'the type');
  const header = { title: lines[0].trim(), maxGainDbi };
  if (type === 0) {
    const gainsDbi = new Float32Array(ELEVATIONS).fill(maxGainDbi);
    return { ...header, type, efficienciesDb: [0], pattern: { slices: 1, azimuths: 1, gainsDbi } };
  }
  if (type !== 11 && type !== 13 && type !== 14) {
    throw refuse(4, `antenna type ${type} is not read; save the antenna as a gain table of type 11, 13 or 14`);
  }
  const { slices, azimuths, lead } = LAYOUTS[type];
  const blocks = readBlocks(readValues(lines, parameters + 3, refuse), type, lines.length, refuse);
  const offsetDb = type === 13 ? 0 : maxGainDbi;
  const gains = blocks.flatMap((block) => block.slice(lead));
  const gainsDbi = Float32Array.from(gains, ({ value, line }) => gain({ value: value + offsetDb, line }));
  const efficienciesDb =
    type === 14 ? blocks.map((block) => block[1].value) : [parameters > 2 ? parameter(5, 'the efficiency') : 0];
  return { ...header, type, efficienciesDb, pattern: { slices, azimuths, gainsDbi } };
}

/** The antenna as a project stores it, with its beam on a bearing or, for null, turned along each path. */
export function toProjectAntenna(file: VoacapAntenna, azimuthDeg: number | null): HfAntenna {
  if (file.type === 0) return { kind: 'isotropic', gainDbi: file.maxGainDbi };
  const name = file.title.split(/\s+:/)[0].slice(0, 200);
  return { kind: 'pattern', name, azimuthDeg, ...encodeGainPattern(file.pattern) };
}
