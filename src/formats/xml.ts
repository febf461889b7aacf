import sax from 'sax';
import { InputError } from '../core/errors';
import type { Notice } from '../core/task';
import type { NamedFile } from './file';
import { decodeFile, quoted, type ReadOptions } from './text-file';

/** Names are given without their namespace prefix. */
export interface XmlElement {
  name: string;
  attributes: Readonly<Record<string, string | undefined>>;
  children: XmlElement[];
  /** The text directly inside it. */
  text: string;
  line: number;
}

const MAX_DEPTH = 64;
const MAX_DESCENDANTS = 200_000;
const MAX_TAG_CHARACTERS = 65_536;
const CHUNK_CHARACTERS = 16_384;
/** What may stand between tags, by how it opens and closes. */
const SECTIONS = Object.entries({ '<![CDATA[': ']]>', '<!--': '-->', '<?': '?>', '<!': '>' });
const CAUSED_BY_OUR_ROOT = /^(?:Unclosed root tag|Inappropriately located doctype)/;
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' }));
/**
 * The parser sees this noncharacter in place of every `&`. It would refuse the bare one of "AT&T", which scripts often
 * write, and this way it can expand no entity either.
 */
const AMPERSAND = '\uffff';
/** A tag's name that XML forbids but loggers write, as in `<4G>` or `<RSRP(dBm)>`; or else CDATA, which has no tags. */
const FORBIDDEN_NAME =
  /<!\[CDATA\[.*?(?:\]\]>|$)|<\/?(?![!?]|[a-z_][\w:.-]*[\s/>])([^\s<>/="']{1,100})(?=\s*\/?>|\s+[\w:]+=)/gis;
/** The parser sees the characters of such a name moved up by this, among the Yi syllables, which it takes as letters. */
const NAME_SHIFT = 0xa000;

/** Text with its character references and XML's own entities resolved. Any other `&` stays as it is. */
export function unescapeXml(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(#x[\da-f]+|#\d+|[a-z]+);/gi, (whole, name: string) => {
    const code = name.startsWith('#') ? Number(`0${name.slice(1)}`) : Number.NaN;
    return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES.get(name) ?? whole);
  });
}

function resolveEntities(parsed: string): string {
  return parsed.includes(AMPERSAND) ? unescapeXml(parsed.replaceAll(AMPERSAND, '&')) : parsed;
}

/** The text, at the same length, with every tag's name one that the parser accepts. */
function shiftForbiddenNames(text: string): string {
  const shift = (character: string): string => String.fromCharCode(character.charCodeAt(0) + NAME_SHIFT);
  return text.replace(FORBIDDEN_NAME, (tag, name?: string) => (name ? tag.replace(/(?![</:])[!-\xff]/g, shift) : tag));
}

function unshiftName(name: string): string {
  const unshift = (character: string): string => String.fromCharCode(character.charCodeAt(0) - NAME_SHIFT);
  return name.replace(/[\ua000-\ua0ff]/g, unshift);
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** The text of an XML file, in the encoding that it declares. */
export function decodeXmlFile(file: NamedFile, notices: Notice[], options: ReadOptions = {}): string {
  const head = String.fromCharCode(...file.bytes.subarray(0, 100));
  const declared = /^<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(head)?.[1];
  return decodeFile(file, notices, { encoding: options.encoding ?? declared });
}

/** Counts lines as a reader moves forwards through a text. */
function lineCounter(text: string): (position: number) => number {
  let [line, lineEnd] = [1, text.indexOf('\n')];
  return (position) => {
    for (; lineEnd >= 0 && lineEnd < position; line++) lineEnd = text.indexOf('\n', lineEnd + 1);
    return line;
  };
}

/**
 * The elements with one of these names, each with all that it holds, one after another as the text is read.
 * A DOM of a whole worksheet or track would take many times the memory.
 */
export function* readXmlElements(text: string, names: readonly string[], fileName: string): Generator<XmlElement> {
  const source = shiftForbiddenNames(text);
  const hasShiftedNames = source !== text;
  // Inside a root of our own, joined files and stray bytes after the last tag are no error.
  const parser = sax.parser(true).write('<farfield>');
  parser.position = 0;
  const lineAt = lineCounter(text);
  const error = (cause: string, position = parser.startTagPosition - 1): InputError =>
    new InputError(`${fileName}: line ${lineAt(position)}: ${cause}`);
  const brokenMarkup = (start = parser.startTagPosition - 1): InputError => {
    const excerpt = text.slice(start, start + 41);
    const [opener, closer] = SECTIONS.find(([opener]) => excerpt.startsWith(opener)) ?? [];
    return error(
      opener ? `${opener} is never closed by ${closer}` : `${quoted(excerpt)} is not a whole XML tag`,
      start,
    );
  };

  const openNames: string[] = [];
  /** The wanted element that is being read, and those that are open inside it. */
  const building: XmlElement[] = [];
  const finished: XmlElement[] = [];
  let attributes: Record<string, string> = {};
  let [descendants, isInCdata] = [0, false];
  const addText = (piece: string): void => {
    if (building.length > 0) building[building.length - 1].text += piece;
  };
  parser.onerror = ({ message }) => {
    if (CAUSED_BY_OUR_ROOT.test(message)) return void parser.resume();
    if (!message.startsWith('Unexpected close tag')) throw brokenMarkup();
    const tag = text.slice(parser.startTagPosition - 1, parser.position);
    throw error(`${quoted(tag)} does not close the element that is open`);
  };
  parser.onattribute = ({ name, value }) => {
    if (parser.position - parser.startTagPosition > MAX_TAG_CHARACTERS) throw brokenMarkup();
    attributes[localName(name)] = resolveEntities(value);
  };
  parser.onopentag = (tag) => {
    const name = localName(hasShiftedNames ? unshiftName(tag.name) : tag.name);
    if (openNames.push(name) > MAX_DEPTH) throw error(`elements are nested more than ${MAX_DEPTH} deep`);
    const parent = building.at(-1);
    descendants = parent ? descendants + 1 : 0;
    if (descendants > MAX_DESCENDANTS) throw error(`<${building[0].name}> holds more than ${MAX_DESCENDANTS} elements`);
    if (parent || names.includes(name)) {
      const element = { name, attributes, children: [], text: '', line: lineAt(parser.startTagPosition - 1) };
      building.push(element);
      parent?.children.push(element);
    }
    attributes = {};
  };
  parser.onclosetag = () => {
    if (openNames.pop() === undefined) throw brokenMarkup();
    const element = building.pop();
    if (element) element.text = resolveEntities(element.text);
    if (element && building.length === 0) finished.push(element);
  };
  parser.ontext = addText;
  parser.oncdata = (piece) => addText(piece.replaceAll(AMPERSAND, `${AMPERSAND}amp;`));
  parser.onopencdata = parser.onclosecdata = () => {
    isInCdata = !isInCdata;
  };

  // Comments are skipped here, since the parser refuses those over 64 kB and those with a rule of dashes in them.
  let comment = text.indexOf('<!--');
  while (parser.position < text.length) {
    if (parser.position === comment) {
      const end = isInCdata ? comment : text.indexOf('-->', comment + '<!--'.length);
      if (end < 0) throw brokenMarkup(comment);
      if (!isInCdata) parser.position = end + '-->'.length;
      comment = text.indexOf('<!--', end + 1);
    }
    const end = Math.min(parser.position + CHUNK_CHARACTERS, comment < 0 ? text.length : comment);
    parser.write(source.slice(parser.position, end).replaceAll('&', AMPERSAND));
    yield* finished.splice(0);
  }
  parser.close();
  if (openNames.length > 0) throw error(`the file ends inside <${openNames.at(-1)}>: it is cut short`);
}

/** Every element of this name inside another, in the order of the text. */
export function findDescendants(element: XmlElement, name: string): XmlElement[] {
  return element.children.flatMap((child) => (child.name === name ? [child] : findDescendants(child, name)));
}

export function childText(element: XmlElement, name: string): string {
  return element.children.find((child) => child.name === name)?.text ?? '';
}
