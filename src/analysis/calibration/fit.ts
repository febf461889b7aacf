import { InputError } from '../../core/errors';
import { type Notice, noticesFrom } from '../../core/task';
import { validate } from '../../core/validate';
import { type Calibration, calibrationSchema } from '../../project/propagation';
import { type ErrorSummary, summariseErrors } from './error-summary';
import { leastSquares } from './least-squares';
import type { DriveTestComparison, Residual } from './residuals';
import { spatialBlocks } from './spatial-blocks';

/** What may be fitted besides the offset. */
export const FIT_TERMS = ['slope', 'diffraction', 'clutter'] as const;
export type FitTerm = (typeof FIT_TERMS)[number];

const MIN_POINTS = 20;
/** The route is cut in two this often; each of the eight blocks is then predicted from the other seven. */
const HALVINGS = 3;
const MIN_BLOCKS = 4;
/** A term is fitted only if it varies by this standard deviation, and a land-cover class if it has this many points. */
const MIN_SPREAD = { decades: 0.05, terrainDb: 1, classPoints: 10 };

type Correction = Pick<Calibration, 'offsetDb' | 'slopeDbPerDecade' | 'diffractionWeight' | 'coverDb'>;

/** A fitted correction, with the errors before and after it. */
export interface CalibrationFit {
  calibration: Calibration;
  /** The errors of the model without any calibration. */
  before: ErrorSummary;
  /** The errors with the correction, on the points that it was fitted to. */
  fitted: ErrorSummary;
  /** The errors on blocks of the route that were left out of the fit, one block at a time. */
  heldOut: ErrorSummary;
  blocks: number;
  notices: Notice[];
}

const decades = (point: Residual): number => Math.log10(point.distanceM / 1000);
/** The loss that the uncalibrated model lacks at a point. */
const missingDb = (point: Residual): number => point.predicted + point.calibrationDb - point.measured;

function correctionDb(correction: Correction, point: Residual): number {
  const { offsetDb, slopeDbPerDecade, diffractionWeight, coverDb } = correction;
  return (
    offsetDb +
    slopeDbPerDecade * decades(point) +
    (diffractionWeight - 1) * point.terrainDb +
    (coverDb[point.cover] ?? 0)
  );
}

/** The known land-cover classes with enough points, and how many each has. */
function commonClasses(points: readonly Residual[]): [cover: number, count: number][] {
  const counts = new Map<number, number>();
  for (const { cover } of points) counts.set(cover, (counts.get(cover) ?? 0) + 1);
  return [...counts].filter(([cover, count]) => cover !== 0 && count >= MIN_SPREAD.classPoints);
}

/** Least squares on the terms that the points can tell apart. `skipped` names the rest. */
function fitCorrection(points: readonly Residual[], terms: readonly FitTerm[]): Correction & { skipped: FitTerm[] } {
  const column = (term: FitTerm, values: number[], minSpread: number): number[] =>
    terms.includes(term) && summariseErrors(values).deviationDb >= minSpread ? values : values.map(() => 0);
  const classes = terms.includes('clutter') ? commonClasses(points) : [];
  const terrainDb = points.map((point) => point.terrainDb);
  const columns = [
    points.map(() => 1),
    column('slope', points.map(decades), MIN_SPREAD.decades),
    column('diffraction', terrainDb, MIN_SPREAD.terrainDb),
    ...classes.map(([cover]) => points.map((point) => Number(point.cover === cover))),
  ];
  const [offsetDb = 0, slope, weight, ...classDb] = leastSquares(columns, points.map(missingDb));
  // If every point is in a class, the classes and the offset are collinear. The offset then takes the mean of the
  // classes, so that a class without measurements gets that mean.
  const isCollinear = classDb.includes(undefined);
  const meanDb = isCollinear
    ? classes.reduce((sum, [, count], i) => sum + count * (classDb[i] ?? 0), 0) / points.length
    : 0;
  const hasClasses = classDb.some((db) => db !== undefined);
  const coverDb = new Array<number>(hasClasses ? Math.max(...classes.map(([cover]) => cover)) + 1 : 0).fill(0);
  if (hasClasses) for (const [i, [cover]] of classes.entries()) coverDb[cover] = (classDb[i] ?? 0) - meanDb;
  const isFitted = { slope: slope !== undefined, diffraction: weight !== undefined, clutter: hasClasses };
  return {
    offsetDb: offsetDb + meanDb,
    slopeDbPerDecade: slope ?? 0,
    diffractionWeight: 1 + (weight ?? 0),
    coverDb,
    skipped: terms.filter((term) => !isFitted[term]),
  };
}

const WHY_SKIPPED: Readonly<Record<FitTerm, string>> = {
  slope: 'No slope was fitted: the points lie at much the same distance.',
  diffraction: 'No diffraction weight was fitted: the model’s loss to terrain hardly differs between the points.',
  clutter: 'No clutter classes were fitted: the points do not span two known classes of land cover.',
};

function fitWarnings({ before, heldOut, calibration }: Omit<CalibrationFit, 'notices'>): Notice[] {
  return noticesFrom('warning', [
    heldOut.rmsDb >= before.rmsDb && 'On held-out points the correction does no better than the model alone.',
    calibration.diffractionWeight < 0 &&
      'The diffraction weight is negative: hills would strengthen the signal. Fit without it.',
  ]);
}

/**
 * Fits a correction to the uncalibrated model, and scores it on blocks of the route that it was not fitted to.
 *
 * @example
 * ```ts
 * const { test } = readDriveTest({ name: 'drive.csv', bytes });
 * const { calibration, heldOut } = fitCalibration(await compareDriveTest(workbench, test), 'May survey');
 * const calibrated = { ...project, calibration };
 * ```
 */
export function fitCalibration(
  { residuals, model }: DriveTestComparison,
  label: string,
  terms: readonly FitTerm[] = FIT_TERMS,
): CalibrationFit {
  const blocks = spatialBlocks(residuals, HALVINGS);
  if (residuals.length < MIN_POINTS || blocks.length < MIN_BLOCKS) {
    const needed = `at least ${MIN_POINTS} points, spread over enough places to make ${MIN_BLOCKS} blocks`;
    throw new InputError(`Calibration needs ${needed} (got ${residuals.length} in ${blocks.length}).`);
  }
  const errorsWith = (correction: Correction, points: readonly Residual[]): number[] =>
    points.map((point) => correctionDb(correction, point) - missingDb(point));
  const { skipped, ...correction } = fitCorrection(residuals, terms);
  const before = summariseErrors(residuals.map((point) => -missingDb(point)));
  const fitted = summariseErrors(errorsWith(correction, residuals));
  const heldOut = summariseErrors(
    blocks.flatMap((block) =>
      errorsWith(fitCorrection(blocks.filter((other) => other !== block).flat(), terms), block),
    ),
  );
  const fit = { points: residuals.length, rmsBeforeDb: before.rmsDb, heldOutRmsDb: heldOut.rmsDb };
  const calibration = validate(calibrationSchema, { label, model, ...correction, fit }, 'The fit is not plausible');
  const result = { calibration, before, fitted, heldOut, blocks: blocks.length };
  const whySkipped = skipped.map((term) => WHY_SKIPPED[term]);
  return { ...result, notices: [...fitWarnings(result), ...noticesFrom('info', whySkipped)] };
}
