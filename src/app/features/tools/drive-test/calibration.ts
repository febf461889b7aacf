import { html, nothing } from 'lit';
import { atom } from 'nanostores';
import { correctionTerms } from '../../../../analysis/calibration/correction-terms';
import type { ErrorSummary } from '../../../../analysis/calibration/error-summary';
import { type CalibrationFit, FIT_TERMS, type FitTerm, fitCalibration } from '../../../../analysis/calibration/fit';
import type { DriveTestComparison } from '../../../../analysis/calibration/residuals';
import type { Calibration } from '../../../../project/propagation';
import { $project, editSettings } from '../../../state/project';
import { watch } from '../../../state/watch';
import { disclosure, notice, valueList } from '../../../ui/blocks';
import { button } from '../../../ui/buttons';
import { fieldGrid, switchField, textField } from '../../../ui/fields';
import { formatNumber, formatSigned } from '../../../ui/format';
import type { Content } from '../../../ui/view';
import { buttonRow, dataTable, hint, type ResultRow } from '../result-views';

const MAX_LABEL_CHARACTERS = 200;
const TERM_NAMES: Readonly<Record<FitTerm, string>> = {
  slope: 'Slope with distance',
  diffraction: 'Weight of the loss to terrain',
  clutter: 'Loss by land cover',
};

const $terms = atom<readonly FitTerm[]>(FIT_TERMS);
const $fit = atom<CalibrationFit | undefined>(undefined);

function setCalibration(label: string, calibration: Calibration | undefined): void {
  editSettings(label, (draft) => {
    if (calibration) draft.calibration = calibration;
    else delete draft.calibration;
  });
}

function fit(comparison: DriveTestComparison, fileName: string): void {
  const result = fitCalibration(comparison, fileName.slice(0, MAX_LABEL_CHARACTERS), $terms.get());
  $fit.set(result);
  setCalibration('Calibrate', result.calibration);
}

export function errorRow(label: string, summary: ErrorSummary, kind?: ResultRow['kind']): ResultRow {
  const { biasDb, deviationDb, rmsDb } = summary;
  return { cells: [label, formatSigned(biasDb, 1), formatNumber(deviationDb, 1), formatNumber(rmsDb, 1)], kind };
}

export const ERROR_HEADINGS = ['Error (dB)', 'Bias', 'Deviation', 'RMS'];

/** A fit that was just made has a full table of errors. One that came with the project has only its two RMS errors. */
function errors({ offsetDb, fit: stored }: Calibration): Content {
  const latest = watch($fit);
  if (latest?.calibration.offsetDb !== offsetDb) {
    if (!stored) return nothing;
    const [before, heldOut] = [stored.rmsBeforeDb, stored.heldOutRmsDb].map((db) => formatNumber(db, 1));
    return hint(
      `Fitted to ${formatNumber(stored.points)} points. RMS error ${before} dB before, ${heldOut} dB on held-out points.`,
    );
  }
  const rows = [
    errorRow('Model alone', latest.before),
    errorRow('On the fitted points', latest.fitted),
    errorRow('On held-out points', latest.heldOut, 'total'),
  ];
  return [
    dataTable('Errors of the calibration', ERROR_HEADINGS, rows),
    hint(
      `The route is cut into ${latest.blocks} blocks, and each is predicted by a fit to the others. That is the error to expect elsewhere nearby.`,
    ),
    latest.notices.map(notice),
  ];
}

/** The project's calibration, if it has one. */
export function calibrationView(): Content {
  const { calibration } = watch($project);
  if (!calibration) return nothing;
  const terms = correctionTerms(calibration).map(({ label, value, unit }) => ({
    label,
    value: unit ? `${formatSigned(value, 1)} ${unit}` : `× ${formatNumber(value, 2)}`,
  }));
  return html`<div class="stack outcome">
    <div class="heading"><h3>Calibration in use</h3>${button({ label: 'Remove', kind: 'quiet', onClick: () => setCalibration('Remove calibration', undefined) })}</div>
    ${textField({ label: 'Label on maps and exports', value: calibration.label, onChange: (label) => setCalibration('Rename calibration', { ...calibration, label }) })}
    ${valueList([{ label: 'Corrects', value: calibration.model }, ...terms])}
    ${errors(calibration)}
  </div>`;
}

export function fitControls(comparison: DriveTestComparison, fileName: string): Content {
  const terms = watch($terms);
  const switches = FIT_TERMS.map((term) =>
    switchField({
      label: TERM_NAMES[term],
      value: terms.includes(term),
      onChange: (isOn) => $terms.set(FIT_TERMS.filter((each) => (each === term ? isOn : terms.includes(each)))),
    }),
  );
  const label = watch($project).calibration ? 'Calibrate again' : 'Calibrate the model';
  return [
    disclosure({ title: 'What to fit', summary: ['offset', ...terms].join(', ') }, fieldGrid(switches)),
    buttonRow({ label, kind: 'primary', onClick: () => fit(comparison, fileName) }),
  ];
}
