import type { DriveTest } from '../../analysis/calibration/drive-test';
import { compareDriveTest } from '../../analysis/calibration/residuals';
import { analyseCoverage, type CoverageReport } from '../../analysis/coverage-statistics';
import { analyseMesh } from '../../analysis/link/mesh';
import { reportLink } from '../../analysis/link/report';
import { chooseBestSites } from '../../analysis/search/best-sites';
import { snapToHighGround } from '../../analysis/search/high-ground';
import { findRelay } from '../../analysis/search/relay';
import { tuneSectors } from '../../analysis/search/tune';
import type { Workbench } from '../../analysis/workbench';
import type { DriveTestImport } from '../../formats/drive-test';
import type { NamedFile } from '../../formats/file';
import type { Project } from '../../project/project';
import type { WorkerContext } from './context';
import { terrestrialEngine } from './engine';

/** A tool as a worker function. It runs on the map's engine, so it reuses the path losses that the map has cached. */
function workerFunction<Request, Result>(
  tool: (workbench: Workbench, request: Request) => Promise<Result>,
): (input: { project: Project; request: Request }, context: WorkerContext) => Promise<Result> {
  return async ({ project, request }, context) => {
    const [engine, terrain] = await Promise.all([terrestrialEngine(context), context.terrain()]);
    return tool({ engine, terrain, project, task: context.task }, request);
  };
}

export const link = workerFunction(reportLink);
export const mesh = workerFunction(analyseMesh);
export const statistics = workerFunction<undefined, CoverageReport>(analyseCoverage);
export const highGround = workerFunction(snapToHighGround);
export const relay = workerFunction(findRelay);
export const bestSites = workerFunction(chooseBestSites);
export const tune = workerFunction(tuneSectors);
export const driveTest = workerFunction((workbench, { test, floor }: { test: DriveTest; floor?: number }) =>
  compareDriveTest(workbench, test, floor),
);

export async function readMeasurements(file: NamedFile): Promise<DriveTestImport> {
  return (await import('../../formats/drive-test')).readDriveTest(file);
}
