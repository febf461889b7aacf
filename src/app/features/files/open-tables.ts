import { InputError } from '../../../core/errors';
import { runWithProgress } from '../../state/activity';
import { inWorker } from '../../state/worker-client';
import { readUserFile } from '../../storage/read-file';
import { importSites } from '../terrestrial/import-sites';

/** Opens dropped tables and patterns. A table's header tells whether it holds sites or a drive test. */
export async function openTables(files: readonly File[]): Promise<void> {
  const areTests = await runWithProgress('Reading', async (task) =>
    inWorker('imports', 'driveTests', await Promise.all(files.map(readUserFile)), task),
  );
  if (!areTests) return;
  const [test, second] = files.filter((_, i) => areTests[i]);
  const others = files.filter((_, i) => !areTests[i]);
  if (others.length > 0) await importSites(others);
  if (second) throw new InputError(`${test.name} and ${second.name} are both drive tests. Open one at a time.`);
  if (test) await (await import('../tools/drive-test/open')).openDriveTest(test);
}
