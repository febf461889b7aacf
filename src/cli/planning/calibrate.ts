import { basename } from 'node:path';
import { correctionTerms } from '../../analysis/calibration/correction-terms';
import type { ErrorSummary } from '../../analysis/calibration/error-summary';
import { FIT_TERMS, type FitTerm, fitCalibration } from '../../analysis/calibration/fit';
import { compareDriveTest } from '../../analysis/calibration/residuals';
import { withTransmitters } from '../../analysis/calibration/transmitters';
import type { Workbench } from '../../analysis/workbench';
import type { Notice } from '../../core/task';
import { oneOf, validate } from '../../core/validate';
import { readDriveTest } from '../../formats/drive-test';
import { writeResiduals } from '../../formats/residuals';
import { readInput } from '../../node/files';
import type { ToolOutput } from './run-tool';
import { formatFixed, formatTable } from './text-table';

interface CalibrateOptions {
  measurements: string;
  terms: string;
  fit: boolean;
  floor?: number;
  addSites?: boolean;
  label?: string;
  residuals?: string;
}

function parseTerms(list: string): FitTerm[] {
  return list === 'none' ? [] : list.split(',').map((term) => validate(oneOf(FIT_TERMS), term.trim(), '--terms'));
}

function errorTable(rows: readonly (readonly [string, ErrorSummary])[]): string {
  return formatTable([
    ['Measured less predicted (dB)', 'Bias', 'Deviation', 'RMS'],
    ...rows.map(([label, { biasDb, deviationDb, rmsDb }]) => [label, biasDb, deviationDb, rmsDb]),
  ]);
}

export async function runCalibrate(workbench: Workbench, options: CalibrateOptions): Promise<ToolOutput> {
  const terms = parseTerms(options.terms);
  const read = readDriveTest({ name: options.measurements, bytes: await readInput(options.measurements) });
  const project = options.addSites
    ? { ...workbench.project, sites: withTransmitters(workbench.project, read.test) }
    : workbench.project;
  const comparison = await compareDriveTest({ ...workbench, project }, read.test, options.floor);
  const { errors, model, quantity } = comparison;
  const badRows = read.badRows.map(
    ({ file, line, cause }): Notice => ({ level: 'warning', text: `${file}: ${line}: ${cause}` }),
  );
  const notices = [...badRows, ...read.notices, ...comparison.notices];
  const files = options.residuals ? [{ name: options.residuals, bytes: writeResiduals(comparison) }] : [];
  const heading = `${errors.count} points against ${model}.`;
  if (!options.fit) {
    const text = [heading, errorTable([['As the project stands', errors]])];
    return { data: { model, quantity, errors }, text, notices, project, files };
  }
  const label = options.label ?? basename(options.measurements);
  const { notices: fitNotices, ...fit } = fitCalibration(comparison, label, terms);
  const text = [
    heading,
    errorTable([
      ['Model alone', fit.before],
      ['Corrected, on the fitted points', fit.fitted],
      [`Corrected, on ${fit.blocks} held-out blocks`, fit.heldOut],
    ]),
    formatTable(correctionTerms(fit.calibration).map(({ label, value, unit }) => [label, formatFixed(value, 2), unit])),
  ];
  const data = { model, quantity, errors, ...fit };
  const calibrated = { ...project, calibration: fit.calibration };
  return { data, text, notices: [...notices, ...fitNotices], project: calibrated, files };
}
