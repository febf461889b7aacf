import { InputError } from '../core/errors';
import { PROJECT_VERSION } from './project';

export type SavedProject = Readonly<Record<string, unknown>>;
type Migration = (saved: SavedProject) => SavedProject;

/**
 * The first entry turns a document of version 1 into one of version 2, and so on. A new field with a default that
 * keeps old results needs none; renaming or removing a field, or changing its meaning, raises `PROJECT_VERSION`.
 */
export const MIGRATIONS: readonly Migration[] = [];

/** A saved document brought up to the current version, and not yet checked against the schema. */
export function migrate(saved: SavedProject, place: string, migrations = MIGRATIONS): SavedProject {
  const { version } = saved;
  const current = migrations.length + 1;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw new InputError(`${place}: version: must be a whole number, such as ${PROJECT_VERSION}`);
  }
  if (version > current) {
    throw new InputError(
      `${place}: was saved by a newer Farfield (format version ${version}; this one reads up to ${current}). Update Farfield to open it.`,
    );
  }
  return { ...migrations.slice(version - 1).reduce((older, step) => step(older), saved), version: current };
}
