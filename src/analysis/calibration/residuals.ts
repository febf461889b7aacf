import { InputError } from '../../core/errors';
import { checkpoint, distinctNotices, type Notice } from '../../core/task';
import { downlinkBudget } from '../../engine/terrestrial/link-budget';
import type { Path } from '../../engine/terrestrial/results';
import { distanceM, type LatLon } from '../../geo/sphere';
import type { Radio } from '../../project/radio';
import { type Site, siteName } from '../../project/site';
import { fieldFromPowerDb, subcarrierCount } from '../../propagation/link-budget';
import { computeSectorPaths, receivedDbm, type SectorPath, strongestPath } from '../link/sector-paths';
import { sitesOnAir } from '../sites';
import { progressStep, type Workbench } from '../workbench';
import type { DriveTest, MeasuredQuantity, Measurement } from './drive-test';
import { type ErrorSummary, summariseErrors } from './error-summary';
import { SAME_SITE_M } from './transmitters';

/** Nearer than this, an error of position outweighs the model's. */
const MIN_DISTANCE_M = 20;
/** A point that names no transmitter is predicted from this many of the nearest sites. */
const MAX_CANDIDATE_SITES = 8;
const PATHS_PER_CALL = 5000;
/** If more than this share of the points have the very lowest level, that level is probably the receiver's floor. */
const FLOOR_SHARE = 0.05;

/** A measurement beside its prediction, with the parts of the predicted path that calibration reads. */
export interface Residual extends LatLon, Pick<Path, 'distanceM' | 'terrainDb' | 'calibrationDb' | 'cover'> {
  line: number;
  site: string;
  measured: number;
  /** Includes the project's calibration, if it has one. */
  predicted: number;
}

/** A drive test's measurements beside their predictions. */
export interface DriveTestComparison {
  quantity: MeasuredQuantity;
  residuals: Residual[];
  errors: ErrorSummary;
  /** The name of the model, without the label of any calibration. */
  model: string;
  notices: Notice[];
}

function predictedLevel({ sector, path, patternDb }: SectorPath, radio: Radio, quantity: MeasuredQuantity): number {
  const budget = downlinkBudget(sector, radio, path.lossDb, patternDb);
  if (quantity === 'fieldStrength') return budget.eirpDbm - path.lossDb + fieldFromPowerDb(sector.frequencyMHz);
  const subcarriers = quantity === 'rsrp' ? subcarrierCount(radio.bandwidthKHz, radio.subcarrierKHz) : 1;
  return budget.receivedDbm - 10 * Math.log10(subcarriers);
}

/** The sites that may have sent the measured signal, or the reason why the point cannot be used. */
function candidateSites(point: Measurement, sites: readonly Site[], radiusKm: number): Site[] | string {
  const { transmitter, siteName: name } = point;
  const named = sites.filter((site) =>
    transmitter
      ? distanceM(site, transmitter) <= SAME_SITE_M
      : name === undefined || siteName(site).toLowerCase() === name.toLowerCase(),
  );
  if (named.length === 0) return 'from a transmitter that is no site on the air';
  const near = named
    .map((site) => ({ site, rangeM: distanceM(site, point) }))
    .filter(({ rangeM }) => rangeM <= 1000 * radiusKm)
    .sort((a, b) => a.rangeM - b.rangeM);
  if (near.length === 0) return `beyond the map’s radius of ${radiusKm} km`;
  if (near[0].rangeM < MIN_DISTANCE_M) return `within ${MIN_DISTANCE_M} m of the site`;
  return near.slice(0, MAX_CANDIDATE_SITES).map(({ site }) => site);
}

/** The points that were left out, by cause. */
class SkippedPoints {
  private readonly lines = new Map<string, number[]>();

  add(cause: string, { line }: Measurement): void {
    if (!this.lines.has(cause)) this.lines.set(cause, []);
    this.lines.get(cause)?.push(line);
  }

  phrases(): string[] {
    return [...this.lines].map(([cause, lines]) =>
      lines.length === 1
        ? `1 point ${cause} (line ${lines[0]})`
        : `${lines.length} points ${cause} (from line ${lines[0]})`,
    );
  }
}

function floorNotices(residuals: readonly Residual[]): Notice[] {
  const lowest = residuals.reduce((least, { measured }) => Math.min(least, measured), Infinity);
  const count = residuals.filter(({ measured }) => measured === lowest).length;
  if (count < 10 || count < FLOOR_SHARE * residuals.length) return [];
  const text = `${count} points read exactly ${lowest}, the lowest level. If that is the receiver’s floor, set it as such: they flatten the fit.`;
  return [{ level: 'warning', text }];
}

async function assignPoints(
  workbench: Workbench,
  test: DriveTest,
  floor: number,
  skipped: SkippedPoints,
): Promise<Map<Site, Measurement[]>> {
  const { project } = workbench;
  const sites = sitesOnAir(project);
  if (sites.length === 0) throw new InputError('There is no site on the air to compare the measurements with.');
  const pointsBySite = new Map<Site, Measurement[]>(sites.map((site) => [site, []]));
  for (const point of test.points) {
    const candidates =
      point.level <= floor ? `at or below the floor of ${floor}` : candidateSites(point, sites, project.study.radiusKm);
    if (typeof candidates === 'string') skipped.add(candidates, point);
    else for (const site of candidates) pointsBySite.get(site)?.push(point);
    await checkpoint(workbench.task);
  }
  return pointsBySite;
}

/**
 * Predicts each measured point, from the transmitter that it names or else from the strongest site. Points at or below
 * the receiver's `floor` are left out.
 *
 * @example
 * ```ts
 * const { test } = readDriveTest({ name: 'drive.csv', bytes });
 * const { errors } = await compareDriveTest(workbench, test, -120);
 * ```
 */
export async function compareDriveTest(
  workbench: Workbench,
  test: DriveTest,
  floor = -Infinity,
): Promise<DriveTestComparison> {
  const { radio } = workbench.project;
  const skipped = new SkippedPoints();
  const batches = [...(await assignPoints(workbench, test, floor, skipped))].flatMap(([site, points]) =>
    Array.from({ length: Math.ceil(points.length / PATHS_PER_CALL) }, (_, i) => ({
      site,
      points: points.slice(i * PATHS_PER_CALL, (i + 1) * PATHS_PER_CALL),
    })),
  );
  const servers = new Map<Measurement, SectorPath & { site: string }>();
  const notices: Notice[] = [];
  const models = new Set<string>();
  const uncalibrated = { ...workbench, project: { ...workbench.project, calibration: undefined } };
  for (const [index, { site, points }] of batches.entries()) {
    const targets = points.map(({ lat, lon }) => ({ lat, lon }));
    const step = progressStep(workbench, 'Predicting the points', index, batches.length);
    const computed = await computeSectorPaths(step, { site, isMobile: false }, targets, { exact: true });
    models.add((await computeSectorPaths(uncalibrated, { site, isMobile: false }, [], {})).model);
    notices.push(...computed.notices);
    points.forEach((point, i) => {
      const strongest = { ...strongestPath(computed.byTarget[i], radio), site: siteName(site) };
      const rival = servers.get(point);
      const rivalDbm = rival ? receivedDbm(rival, radio) : Number.NaN;
      if (Number.isNaN(rivalDbm) || receivedDbm(strongest, radio) > rivalDbm) servers.set(point, strongest);
    });
  }
  const residuals = test.points.flatMap((point): Residual | [] => {
    const server = servers.get(point);
    if (server && Number.isNaN(server.path.lossDb)) skipped.add('without terrain on the way', point);
    if (!server || Number.isNaN(server.path.lossDb)) return [];
    const { distanceM, terrainDb, calibrationDb, cover } = server.path;
    const { lat, lon, line, level: measured } = point;
    const predicted = predictedLevel(server, radio, test.quantity);
    return { lat, lon, line, site: server.site, distanceM, measured, predicted, terrainDb, calibrationDb, cover };
  });
  if (residuals.length === 0)
    throw new InputError(`${test.name}: no point can be compared: ${skipped.phrases().join('; ')}.`);
  const omitted = skipped.phrases().map((phrase): Notice => ({ level: 'warning', text: `Left out: ${phrase}.` }));
  return {
    quantity: test.quantity,
    residuals,
    errors: summariseErrors(residuals.map(({ measured, predicted }) => measured - predicted)),
    model: [...models].join('; '),
    notices: distinctNotices([...omitted, ...floorNotices(residuals), ...notices]),
  };
}
