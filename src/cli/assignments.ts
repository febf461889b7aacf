import { InputError } from '../core/errors';
import { decodeText } from '../core/text';
import { readInput } from '../node/files';
import type { Project } from '../project/project';
import { MODELS } from '../propagation/terrestrial/registry';
import type { StudyOptions } from './study-options';

export type FieldPath = readonly (string | number)[];
/** A flag, its value if it was given, and the fields of the project that it sets. */
export type FieldChange = readonly [flag: string, value: unknown, paths: readonly FieldPath[]];

const MAX_PARAMETER_FILE_BYTES = 8 * 1024 ** 2;

/** The value of the text if it is JSON, such as a number, `true` or a list. Otherwise the text itself. */
function parseValue(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** The value of a model's parameter. One that takes a file is given by its path. */
export async function parameterValue(name: string, text: string): Promise<unknown> {
  const isFile = Object.values(MODELS).some(({ parameters }) => parameters[name]?.type === 'file');
  return isFile ? decodeText(await readInput(text, MAX_PARAMETER_FILE_BYTES)) : parseValue(text);
}

export function splitAssignment(text: string): [name: string, value: string] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!name) throw new InputError(`--set: "${text}" must be a name, an equals sign and a value`);
  return [name, value];
}

async function assignmentChange(project: Project, flag: string, name: string, text: string): Promise<FieldChange> {
  if (/[.[]/.test(name) || Object.hasOwn(project, name)) {
    const keys = name.split(/[.[\]]+/).filter(Boolean);
    if (keys.includes('__proto__')) throw new InputError(`${flag}: the project has no such field`);
    return [flag, parseValue(text), [keys]];
  }
  if (project.mode === 'hf') return [flag, parseValue(text), [['hf', name]]];
  const { model, diffraction, addOns } = project.propagation;
  const inUse = [model, diffraction, ...addOns].filter((id) => id !== 'auto' && id !== 'none');
  const owner = inUse.find((id) => Object.hasOwn(MODELS[id].parameters, name));
  if (owner) return [flag, await parameterValue(name, text), [['propagation', 'parameters', owner, name]]];
  if (name === 'kFactor' || (name === 'environment' && model === 'auto')) {
    return [flag, parseValue(text), [['propagation', name]]];
  }
  const names = ['kFactor', ...inUse.flatMap((id) => Object.keys(MODELS[id].parameters))];
  throw new InputError(`${flag}: ${model} has no parameter ${name}; it has ${names.join(', ')}`);
}

/** What `--environment` and each `--set` change: a parameter of the models in use, or a field given by its path. */
export async function assignmentChanges(
  project: Project,
  { environment, set = [] }: StudyOptions,
): Promise<FieldChange[]> {
  const changes: FieldChange[] = [];
  if (environment !== undefined && project.mode !== 'hf') {
    changes.push(await assignmentChange(project, '--environment', 'environment', environment));
  }
  for (const [name, value] of set.map(splitAssignment)) {
    changes.push(await assignmentChange(project, `--set ${name}`, name, value));
  }
  return changes;
}
