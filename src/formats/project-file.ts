import { InputError } from '../core/errors';
import { megabytes } from '../core/format';
import type { Notice } from '../core/task';
import { decodeText, encodeText } from '../core/text';
import { validate } from '../core/validate';
import { migrate, type SavedProject } from '../project/migrations';
import { makeProject, PROJECT_FORMAT, type Project, type ProjectInput } from '../project/project';
import { MAX_PATTERN_STEPS, MAX_SITES, patternSchema, siteSchema } from '../project/site';
import type { NamedFile } from './file';
import { checkJsonShape, parseJson } from './json';
import { decodeFile } from './text-file';

export const MAX_PROJECT_BYTES = 32 * 1024 ** 2;
/** Up to this size the schema can list every fault of a file at once. */
const SMALL_BYTES = 256 * 1024;

function tooLarge(place: string): InputError {
  return new InputError(`${place}: is larger than the ${megabytes(MAX_PROJECT_BYTES)} that a project may be`);
}

/** Stops at the first bad site or pattern, where the schema would go on to collect millions of faults. */
function checkLongLists(scenario: unknown, lead: string): void {
  const { sites, patterns } = (scenario ?? {}) as SavedProject;
  if (Array.isArray(sites)) {
    if (sites.length > MAX_SITES) throw new InputError(`${lead}sites: a project can have at most ${MAX_SITES} sites`);
    for (const [i, site] of sites.entries()) validate(siteSchema, site, `${lead}sites[${i}]`);
  }
  if (Array.isArray(patterns)) {
    for (const [i, pattern] of patterns.entries()) validate(patternSchema, pattern, `${lead}patterns[${i}]`);
  }
}

/**
 * A saved project of any version up to the current one, from its bytes or its text. `place` names it in errors.
 * If an editor saved it in a code page, `notices` is told which one was taken.
 *
 * @example
 * ```ts
 * const saved = readProject(bytes, 'plan.farfield.json');
 * ```
 */
export function readProject(contents: Uint8Array | string, place = 'project', notices: Notice[] = []): Project {
  if (contents.length > MAX_PROJECT_BYTES) throw tooLarge(place);
  const text =
    typeof contents === 'string'
      ? contents.replace(/^\ufeff/, '')
      : decodeFile({ name: place, bytes: contents }, notices);
  const saved = (parseJson(text, place, MAX_PATTERN_STEPS) ?? {}) as SavedProject;
  if (saved.format !== PROJECT_FORMAT || saved.version === undefined) {
    throw new InputError(
      `${place}: is not a Farfield project, which has "format": "${PROJECT_FORMAT}" and a "version"`,
    );
  }
  const current = migrate(saved, place);
  if (text.length > SMALL_BYTES) {
    checkLongLists(current, `${place}: `);
    checkLongLists(current.pinned, `${place}: pinned.`);
  }
  return makeProject(current as ProjectInput, place);
}

/**
 * The text of a project file. Every field is written, so that a change of defaults cannot change a saved project.
 * It never gives a file that `readProject` would refuse for its size.
 *
 * @example
 * ```ts
 * const json = writeProject({ ...project, name: 'Plan B' });
 * ```
 */
export function writeProject(project: Project): string {
  const onOneLine = (list: string): string => list.replace(/\s+/g, '').replaceAll(',', ', ');
  const fits = (text: string): boolean =>
    3 * text.length <= MAX_PROJECT_BYTES || encodeText(text).length <= MAX_PROJECT_BYTES;
  const indented = `${JSON.stringify(project, null, 2).replace(/\[\n[-+\d.e,\s]+\]/g, onOneLine)}\n`;
  const text = fits(indented) ? indented : JSON.stringify(project);
  if (!fits(text)) throw tooLarge(project.name);
  if (text.length > MAX_PROJECT_BYTES / 4) checkJsonShape(text, project.name);
  return text;
}

/** Whether a file claims to be a project, however broken, rather than some other JSON. */
export function isProjectFile({ bytes }: NamedFile): boolean {
  if (!/^\s*\{/.test(decodeText(bytes.subarray(0, 200)))) return false;
  return new RegExp(`"format"\\s*:\\s*"${PROJECT_FORMAT}"`).test(decodeText(bytes.subarray(0, MAX_PROJECT_BYTES)));
}
