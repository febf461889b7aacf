import { decodeWithGuess } from '../../core/text';
import { isZip } from '../../core/zip';
import { isDriveTest } from '../../formats/drive-test';
import type { NamedFile } from '../../formats/file';
import { MissingUnitError } from '../../formats/tables/table';
import { type ImportOptions, type ImportResult, importFiles } from '../../jobs/import';
import type { Project } from '../../project/project';

/** What an import would add. The page then applies it to the project. */
export interface ImportPreview extends ImportResult {
  /** The code page that the bytes alone suggest, where they are not UTF-8 or UTF-16. */
  guessedEncoding?: string;
}

/** For each file, whether it holds measurements rather than sites. */
export function driveTests(files: NamedFile[]): boolean[] {
  return files.map(isDriveTest);
}

/** What the files add to the project, or why the unit of their powers must be asked for first. */
export function read(request: {
  files: NamedFile[];
  project: Project;
  options: ImportOptions;
}): ImportPreview | { missingUnit: string } {
  const { files, project, options } = request;
  try {
    const guesses = files.map(({ bytes }) => (isZip(bytes) ? undefined : decodeWithGuess(bytes).guessedEncoding));
    return { ...importFiles(files, project, options), guessedEncoding: guesses.find(Boolean) };
  } catch (error) {
    if (error instanceof MissingUnitError) return { missingUnit: error.message };
    throw error;
  }
}
