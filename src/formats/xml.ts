import { InputError } from '../core/errors';
import type { Notice } from '../core/task';
import type { NamedFile } from './file';
import { countOccurrences, decodeFile, quoted, type ReadOptions } from './text-file';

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
const TAG = /^<(\/?)([^\s<>/=]+)((?:\s+[^\s<>/=]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(\/?)>/;
const ATTRIBUTE = /([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
/** What may stand between tags, by how it opens and closes. Entities that a document defines are never expanded. */
const ASIDES = [
  ['<![CDATA[', ']]>'],
  ['<!--', '-->'],
  ['<?', '?>'],
  ['<!', '>'],
];
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ' }));

/** Text with its character references and XML's own entities resolved. */
export function unescapeXml(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(#x[\da-f]+|#\d+|[a-z]+);/gi, (whole, name: string) => {
    const code = name.startsWith('#') ? Number(`0${name.slice(1)}`) : Number.NaN;
    return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES.get(name) ?? whole);
  });
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

function attributesOf(source: string): XmlElement['attributes'] {
  const attributes: Record<string, string> = {};
  for (let match = ATTRIBUTE.exec(source); match; match = ATTRIBUTE.exec(source)) {
    attributes[localName(match[1])] = unescapeXml(match[2] ?? match[3]);
  }
  return attributes;
}

/** The text of an XML file, in the encoding that it declares. */
export function decodeXmlFile(file: NamedFile, notices: Notice[], options: ReadOptions = {}): string {
  const head = String.fromCharCode(...file.bytes.subarray(0, 100));
  const declared = /^<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(head)?.[1];
  return decodeFile(file, notices, { encoding: options.encoding ?? declared });
}

/**
 * The elements with one of these names, each with all that it holds, one after another as the text is read.
 * A DOM of a whole worksheet or track would take many times the memory.
 */
export function* readXmlElements(text: string, names: readonly string[], fileName: string): Generator<XmlElement> {
  const open: string[] = [];
  const kept: XmlElement[] = [];
  let [at, line, descendants] = [0, 1, 0];
  const refuse = (cause: string): InputError => new InputError(`${fileName}: line ${line}: ${cause}`);
  const take = (end: number): string => {
    const piece = text.slice(at, end);
    line += countOccurrences(piece, '\n');
    at = end;
    return piece;
  };
  for (let next = text.indexOf('<'); next >= 0; next = text.indexOf('<', at)) {
    const parent = kept.at(-1);
    const before = take(next);
    if (parent) parent.text += unescapeXml(before);
    const aside = '!?'.includes(text[at + 1]) && ASIDES.find(([start]) => text.startsWith(start, at));
    if (aside) {
      const end = text.indexOf(aside[1], at + aside[0].length);
      if (end < 0) throw refuse(`${aside[0]} is never closed by ${aside[1]}`);
      const piece = take(end + aside[1].length);
      if (parent && aside === ASIDES[0]) parent.text += piece.slice(aside[0].length, -aside[1].length);
      continue;
    }
    const tag = TAG.exec(text.slice(at, at + MAX_TAG_CHARACTERS));
    if (!tag) throw refuse(`${quoted(text.slice(at, at + 41))} is not a whole XML tag`);
    const [whole, closes, name, attributes, isEmpty] = tag;
    if (!closes) {
      if (open.push(name) > MAX_DEPTH) throw refuse(`elements are nested more than ${MAX_DEPTH} deep`);
      descendants = parent ? descendants + 1 : 0;
      if (descendants > MAX_DESCENDANTS) throw refuse(`<${kept[0].name}> holds more than ${MAX_DESCENDANTS} elements`);
      if (parent || names.includes(localName(name))) {
        kept.push({ name: localName(name), attributes: attributesOf(attributes), children: [], text: '', line });
        parent?.children.push(kept[kept.length - 1]);
      }
    }
    if (closes || isEmpty) {
      if (open.pop() !== name) throw refuse(`${quoted(whole)} does not close the element that is open`);
      const element = kept.pop();
      if (element && kept.length === 0) yield element;
    }
    take(at + whole.length);
  }
  if (open.length > 0) throw refuse(`the file ends inside <${open.at(-1)}>: it is cut short`);
}

/** Every element of this name inside another, in the order of the text. */
export function findDescendants(element: XmlElement, name: string): XmlElement[] {
  return element.children.flatMap((child) => (child.name === name ? [child] : findDescendants(child, name)));
}

export function childText(element: XmlElement, name: string): string {
  return element.children.find((child) => child.name === name)?.text ?? '';
}
