import type { MeasuredQuantity } from '../analysis/calibration/drive-test';
import type { DriveTestComparison } from '../analysis/calibration/residuals';
import { writeCsv } from './csv';

const HEADING_UNITS: Readonly<Record<MeasuredQuantity, string>> = {
  receivedPower: 'dBm',
  rsrp: 'dBm',
  fieldStrength: 'dBuV/m',
};

/** Each measurement beside its prediction, as CSV. */
export function writeResiduals({ quantity, residuals }: DriveTestComparison): Uint8Array {
  const unit = HEADING_UNITS[quantity];
  const levels = [`Measured (${unit})`, `Predicted (${unit})`, 'Measured less predicted (dB)'];
  return writeCsv([
    ['Line', 'Latitude', 'Longitude', 'Site', 'Distance (m)', ...levels],
    ...residuals.map(({ line, lat, lon, site, distanceM, measured, predicted }) => [
      ...[line, lat, lon, site, Math.round(distanceM)],
      ...[measured, predicted, measured - predicted].map((level) => Number(level.toFixed(2))),
    ]),
  ]);
}
