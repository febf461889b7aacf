const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
/** Control characters other than white space, halves of surrogate pairs, and two non-characters. */
const FORBIDDEN_IN_XML = /[^\P{Cc}\t\n\r]|\p{Cs}|[\ufffe\uffff]/gu;

/** Text made safe for the content of an XML or HTML element, or for an attribute in double quotes. */
export function escapeMarkup(text: string): string {
  return text.replace(FORBIDDEN_IN_XML, '\ufffd').replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** XML or HTML that is known to be safe, as opposed to text. */
export class Markup {
  constructor(readonly source: string) {}
}

type Content = string | number | Markup | undefined | readonly Content[];

function renderContent(content: Content): string {
  if (content instanceof Markup) return content.source;
  return typeof content === 'object' ? content.map(renderContent).join('') : escapeMarkup(String(content ?? ''));
}

/** A template tag that escapes every string put into it, so that no typed name can become an element. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, i) => part + renderContent(contents[i])).join(''));
}
