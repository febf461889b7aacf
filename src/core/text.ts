import { InputError } from './errors';

export interface DecodedText {
  text: string;
  /** Set where the bytes do not say what they mean: the code page that was taken for them. */
  guessedEncoding?: string;
}

/** The bytes of one letter of UTF-8, or any other single byte above ASCII. */
const HIGH_BYTES = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
/** ł, ą, ż, ś, ź, ľ and ť of Windows-1250 are signs in Windows-1252 that no word holds. */
const CENTRAL_EUROPEAN = /[\x8c\x8d\x8f\x9d\x9f\xa3\xa5\xaf\xb3\xb9\xbc\xbe][a-z]{2}|[a-z][\xbf\xb9\x9f]|[a-z]{2}\xb3/;
/** A whole word above ASCII, in the small letters of Windows-1251. */
const CYRILLIC = /(?<![a-zA-Z\x80-\xff])[\xc0-\xff][\xe0-\xff]{3}/;
const SAMPLE_BYTES = 1024 ** 2;

function decodeAs(encoding: string, bytes: Uint8Array): string {
  // Streaming, because Node 20 otherwise takes Windows-1252 for Latin-1 and loses €, š, ž and curly quotes.
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function utf16Encoding([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return undefined;
}

/** One character for each byte, with that byte's number. */
function rawText(bytes: Uint8Array): string {
  return new TextDecoder('utf-16le').decode(new Uint16Array(bytes));
}

/** How many bytes the UTF-8 letter at `at` has, or 0 if none starts there. */
function utf8SequenceLength(bytes: Uint8Array, at: number): number {
  const first = bytes[at];
  if (first < 0x80) return 1;
  const length = first < 0xc2 || first > 0xf4 ? 0 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  for (let i = 1; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
  return length;
}

/** UTF-8 into which another program has put bytes of Windows-1252. */
function decodeMixed(bytes: Uint8Array): string {
  const strays = Array.from({ length: 256 }, (_, byte) => encodeText(decodeAs('windows-1252', Uint8Array.of(byte))));
  const mended = new Uint8Array(3 * bytes.length);
  let size = 0;
  for (let at = 0; at < bytes.length; ) {
    const length = utf8SequenceLength(bytes, at);
    if (length === 0) for (const byte of strays[bytes[at++]]) mended[size++] = byte;
    else for (const end = at + length; at < end; ) mended[size++] = bytes[at++];
  }
  return new TextDecoder().decode(mended.subarray(0, size));
}

function guessEncoding(bytes: Uint8Array): DecodedText {
  const start = Math.max(bytes.findIndex((byte) => byte > 0x7f) - 2, 0);
  const sample = rawText(bytes.subarray(start, start + SAMPLE_BYTES));
  const letters = sample.match(HIGH_BYTES) ?? [];
  if (2 * letters.filter(({ length }) => length > 1).length >= letters.length) {
    return { text: decodeMixed(bytes), guessedEncoding: 'UTF-8 mixed with windows-1252' };
  }
  let guessedEncoding = CENTRAL_EUROPEAN.test(sample) ? 'windows-1250' : 'windows-1252';
  if (CYRILLIC.test(sample)) guessedEncoding = 'windows-1251';
  return { text: decodeAs(guessedEncoding, bytes), guessedEncoding };
}

/**
 * Text as people save it: UTF-8 or UTF-16 with or without a byte-order mark, else a Windows code page.
 * `encoding` names the code page, and counts only where the bytes are neither of the first two.
 */
export function decodeWithGuess(bytes: Uint8Array, encoding?: string): DecodedText {
  const utf16 = utf16Encoding(bytes);
  if (utf16) return { text: decodeAs(utf16, bytes) };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes) };
  } catch {
    if (encoding === undefined) return guessEncoding(bytes);
  }
  try {
    return { text: decodeAs(encoding, bytes) };
  } catch {
    throw new InputError(`"${encoding}" is not a known text encoding, as windows-1250, shift_jis and gbk are`);
  }
}

export function decodeText(bytes: Uint8Array): string {
  return decodeWithGuess(bytes).text;
}

export function encodeText(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** Splits at Unix, Windows and classic Mac line ends. */
export function splitLines(text: string): string[] {
  return text.split(/\r\n|\n|\r/);
}

/** A number as programs write it, such as `-1.5e3`, or NaN. `Number` would also take `0x1f` and an empty text. */
export function parseDecimal(text: string): number {
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
}

/** A path without its folders, whether slashes or backslashes part them. */
export function baseName(path: string): string {
  return path.replace(/^.*[/\\]/, '');
}
