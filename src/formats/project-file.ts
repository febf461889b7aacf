import { InputError, messageOf } from '../core/errors';
import { decodeText } from '../core/text';
import { makeProject, PROJECT_FORMAT, PROJECT_VERSION, type Project, type ProjectInput } from '../project/project';

export const MOST_PROJECT_BYTES = 32 * 1024 ** 2;
const MOST_NESTING = 32;
const MOST_CONTAINERS = 1_000_000;

/** Refuses text that would take `JSON.parse` far more memory than any project does. */
function checkShape(text: string, place: string): void {
  let depth = 0;
  let containers = 0;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') for (i++; i < text.length && text[i] !== '"'; i++) i += text[i] === '\\' ? 1 : 0;
    else if (character === ']' || character === '}') depth--;
    else if (character === '[' || character === '{') {
      if (++depth > MOST_NESTING) throw new InputError(`${place}: is nested more than ${MOST_NESTING} deep`);
      if (++containers > MOST_CONTAINERS)
        throw new InputError(`${place}: holds over ${MOST_CONTAINERS} lists and objects`);
    }
  }
}

function parseJson(text: string, place: string): unknown {
  if (!text.trim()) throw new InputError(`${place}: is empty`);
  checkShape(text, place);
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = messageOf(error);
    const position = /at position (\d+)/.exec(cause)?.[1] ?? (/end of/i.test(cause) ? text.length : undefined);
    const line = position === undefined ? '' : `, line ${text.slice(0, +position).split('\n').length}`;
    throw new InputError(`${place}${line}: is not valid JSON: ${cause.replace(/ (in JSON )?at position.*/, '')}`);
  }
}

/** A saved project, from its bytes or its text. `place` names it in errors. */
export function readProject(contents: Uint8Array | string, place = 'project'): Project {
  if (contents.length > MOST_PROJECT_BYTES) {
    throw new InputError(`${place}: is larger than the ${MOST_PROJECT_BYTES / 1024 ** 2} MB that a project may be`);
  }
  const saved = parseJson(typeof contents === 'string' ? contents : decodeText(contents), place);
  const { format, version } = (saved ?? {}) as { format?: unknown; version?: unknown };
  if (format !== PROJECT_FORMAT || version === undefined) {
    throw new InputError(
      `${place}: is not a Farfield project, which has "format": "${PROJECT_FORMAT}" and a "version"`,
    );
  }
  if (typeof version === 'number' && version > PROJECT_VERSION) {
    throw new InputError(
      `${place}: was saved by a newer Farfield (format version ${version}; this one reads up to ${PROJECT_VERSION}). Update Farfield to open it.`,
    );
  }
  return makeProject(saved as ProjectInput, place);
}

/** The text of a project file. Every field is written, so that a change of defaults cannot change a saved project. */
export function writeProject(project: Project): string {
  const onOneLine = (list: string): string => list.replace(/\s+/g, '').replaceAll(',', ', ');
  return `${JSON.stringify(project, null, 2).replace(/\[\n[-+\d.e,\s]+\]/g, onOneLine)}\n`;
}
