import { InputError, messageOf } from '../core/errors';
import { tooManyError } from '../core/limits';
import { cleanText, countOccurrences } from './text-file';

const MAX_NESTING = 32;
const MAX_CONTAINERS = 500_000;
const MAX_VALUES = 4_000_000;
const MAX_FIELDS = 2000;
const QUOTED_CHARACTERS = 10;

/** Refuses text that would take `JSON.parse` far more memory than any project or list does. */
export function checkJsonShape(text: string, place: string, maxItems = MAX_VALUES): void {
  const open: { isList: boolean; items: number }[] = [];
  let [containers, values] = [0, 0];
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') for (i++; i < text.length && text[i] !== '"'; i++) i += text[i] === '\\' ? 1 : 0;
    else if (character === ']' || character === '}') open.pop();
    else if (character === '[' || character === '{') {
      if (open.push({ isList: character === '[', items: 1 }) > MAX_NESTING) {
        throw new InputError(`${place}: is nested more than ${MAX_NESTING} deep`);
      }
      if (++containers > MAX_CONTAINERS) throw tooManyError(place, MAX_CONTAINERS, 'lists and objects');
    } else if (character === ',' && open.length > 0) {
      const inner = open[open.length - 1];
      const max = inner.isList ? maxItems : MAX_FIELDS;
      if (++values > MAX_VALUES) throw tooManyError(place, MAX_VALUES, 'values');
      if (++inner.items > max)
        throw tooManyError(place, max, inner.isList ? 'items in one list' : 'fields in one object');
    }
  }
}

/** Where `JSON.parse` stopped. Engines give a position, or only quote ten characters either side of it. */
function errorPosition(message: string, text: string): number | undefined {
  const position = /at position (\d+)/.exec(message)?.[1];
  if (position !== undefined) return Number(position);
  const [, isCut, quote] = /, (\.\.\.)?"(.*)"(?:\.\.\.)? is not valid JSON$/s.exec(message) ?? [];
  if (quote === undefined) return /end of/i.test(message) ? text.length : undefined;
  const token = /^Unexpected token '(.)'/s.exec(message)?.[1] ?? '';
  return isCut ? text.indexOf(quote) + QUOTED_CHARACTERS : Math.max(text.indexOf(token), 0);
}

/** `JSON.parse` within limits, with errors that name the file and, where the engine tells it, the line. */
export function parseJson(text: string, place: string, maxItems?: number): unknown {
  if (!text.trim()) throw new InputError(`${place}: is empty`);
  checkJsonShape(text, place, maxItems);
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = cleanText(messageOf(error)).replace(/ (in JSON )?at position.*| is not valid JSON$/, '');
    const position = errorPosition(messageOf(error), text);
    const line = position === undefined ? '' : `, line ${countOccurrences(text.slice(0, position), '\n') + 1}`;
    throw new InputError(`${place}${line}: is not valid JSON: ${cause}`);
  }
}
