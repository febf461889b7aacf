import { regionBounds } from '../../../../analysis/region';
import { runWithProgress } from '../../../state/activity';
import { setMode } from '../../../state/document';
import { showBounds } from '../../../state/map';
import { inWorker } from '../../../state/worker-client';
import { enterMode, openTool } from '../../../state/workspace';
import { readUserFile } from '../../../storage/read-file';
import { countLabel } from '../../../ui/format';
import { showReadReport } from '../../../ui/read-report';
import { $driveTest, $receiverFloor } from './state';

/** Reads a drive test and shows it. A file that cannot be read leaves the one before in place. */
export async function openDriveTest(file: File): Promise<void> {
  const read = await runWithProgress(`Reading ${file.name}`, async (task) =>
    inWorker('planning', 'readMeasurements', await readUserFile(file), task),
  );
  if (!read) return;
  const { test, badRows, notices } = read;
  setMode('terrestrial');
  await enterMode('terrestrial');
  $receiverFloor.set(undefined);
  $driveTest.set(test);
  await openTool('drive-test');
  // After two frames the drawer has opened, and the map has its new size.
  requestAnimationFrame(() => requestAnimationFrame(() => showBounds(regionBounds(test.points))));
  if (badRows.length === 0 && notices.length === 0) return;
  const summary = `Read ${countLabel(test.points.length, 'measurement')}.`;
  void showReadReport({ title: file.name, summary, badRows, notices });
}
