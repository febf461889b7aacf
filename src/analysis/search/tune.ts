import { InputError } from '../../core/errors';
import { clamp, wrap } from '../../core/math';
import { checkpoint, type Task } from '../../core/task';
import { numberIn, validate } from '../../core/validate';
import { type Sector, type Site, sectorName } from '../../project/site';
import { hasVerticalPattern, isDirectional } from '../link/aim';
import { siteById } from '../sites';
import { progressStep, type Workbench } from '../workbench';
import { type SectorSignal, sampleArea, searchBounds, sectorSignals, sitesNear } from './sample-grid';
import { compareServedAreas, type SearchMetric, type SearchResult } from './search-result';
import { type CoverageScore, SectorNetwork } from './sector-network';

const MAX_TUNED_SITES = 100;
const MAX_ROUNDS = 4;
const TILT_STEP_DEG = 0.5;
/** A change must improve the objective by this share, so that rounding moves nothing. */
const MIN_GAIN = 1e-9;

export interface TuneRequest {
  /** The sites whose sectors may move; by default all that are on the air. */
  siteIds?: readonly string[];
  /** Count only the covered area that also has this SINR. */
  sinrDb?: number;
  /** Whether sectors may be turned. */
  azimuths: boolean;
  /** The lowest and highest electrical downtilt. Without it, the tilts stay as they are. */
  tiltRangeDeg?: readonly [number, number];
}

export interface TuningResult extends SearchResult {
  changes: { name: string; before: Sector; after: Sector }[];
}

/** Other settings to try for a sector. */
type Move = (sector: Sector) => Sector[];

function steps(from: number, to: number, step: number): number[] {
  return Array.from({ length: Math.floor((to - from) / step + 1e-9) + 1 }, (_, i) => from + i * step);
}

/** A sweep of the whole circle, every tilt, then whole degrees round the best azimuth. */
function movesFor(sector: Sector, { azimuths, tiltRangeDeg }: TuneRequest): Move[] {
  const coarseDeg = clamp(Math.floor(sector.horizontalBeamwidthDeg / 4), 1, 15);
  const turned = (base: Sector, anglesDeg: number[]): Sector[] =>
    anglesDeg.map((angleDeg) => ({ ...base, azimuthDeg: wrap(Math.round(angleDeg), 360) }));
  const sweep: Move = (base) => turned(base, steps(0, 359, coarseDeg));
  const refine: Move = (base) =>
    turned(base, steps(base.azimuthDeg - coarseDeg / 2, base.azimuthDeg + coarseDeg / 2, 1));
  const tilts: Move[] =
    tiltRangeDeg && hasVerticalPattern(sector)
      ? [(base) => steps(...tiltRangeDeg, TILT_STEP_DEG).map((tiltDeg) => ({ ...base, tiltDeg }))]
      : [];
  return azimuths && isDirectional(sector) ? [sweep, ...tilts, refine] : tilts;
}

/** Gives one sector its best setting while the others stay fixed. Returns whether it moved. */
async function improveSector(
  network: SectorNetwork,
  index: number,
  moves: Move[],
  objective: (score: CoverageScore) => number,
  task: Task,
): Promise<boolean> {
  const score = network.scorer(index);
  const start = network.signals[index].sector;
  let best = { sector: start, value: objective(score(start)) };
  for (const move of moves) {
    for (const sector of move(best.sector)) {
      const trial = objective(score(sector));
      if (trial > best.value + MIN_GAIN * Math.abs(best.value)) best = { sector, value: trial };
      await checkpoint(task);
    }
  }
  network.set(index, best.sector);
  return best.sector !== start;
}

/** Improves one sector after another until none moves: first on the smooth score, then on the served area itself. */
async function coordinateAscent(network: SectorNetwork, movable: Map<number, Move[]>, task: Task): Promise<void> {
  const objectives = [
    ({ smooth }: CoverageScore) => smooth,
    ({ served, smooth }: CoverageScore) => served + 1e-4 * smooth,
  ];
  for (const [phase, objective] of objectives.entries()) {
    for (let round = 0, moved = true; round < MAX_ROUNDS && moved; round++) {
      moved = false;
      for (const [turn, [index, moves]] of [...movable].entries()) {
        const done = phase * MAX_ROUNDS + round + turn / movable.size;
        task.onProgress?.({ stage: 'Tuning sectors', fraction: done / (objectives.length * MAX_ROUNDS) });
        if (await improveSector(network, index, moves, objective, task)) moved = true;
      }
    }
  }
}

/** Each change costs a visit to the mast, so one that serves no more area is reverted. */
function revertUselessChanges(network: SectorNetwork, original: readonly Sector[]): void {
  original.forEach((sector, index) => {
    const tuned = network.signals[index].sector;
    if (tuned === sector) return;
    const score = network.scorer(index);
    if (score(sector).served >= score(tuned).served) network.set(index, sector);
  });
}

function withSectors(sites: readonly Site[], signals: readonly SectorSignal[]): Site[] {
  return sites.map((site) => {
    const own = signals.filter(({ siteId }) => siteId === site.id);
    const sectors = site.sectors.map((sector, i) => own.find(({ sectorIndex }) => sectorIndex === i)?.sector ?? sector);
    return sectors.every((sector, i) => sector === site.sectors[i]) ? site : { ...site, sectors };
  });
}

function changesBetween(before: readonly Site[], after: readonly Site[]): TuningResult['changes'] {
  return before.flatMap((site, i) =>
    site.sectors
      .map((sector, j) => ({ name: sectorName(site, j), before: sector, after: after[i].sectors[j] }))
      .filter(({ before, after }) => before.azimuthDeg !== after.azimuthDeg || before.tiltDeg !== after.tiltDeg),
  );
}

/**
 * Proposes azimuths and tilts that serve the most of the project's region, or of the map. It finds a local optimum.
 *
 * @example
 * ```ts
 * const { changes, sites } = await tuneSectors(workbench, { azimuths: true, tiltRangeDeg: [0, 12], sinrDb: 5 });
 * ```
 */
export async function tuneSectors(workbench: Workbench, request: TuneRequest): Promise<TuningResult> {
  const { project } = workbench;
  const { region } = project;
  const { sinrDb, tiltRangeDeg } = request;
  validate(numberIn(-60, 80, 'dB').optional(), sinrDb, 'sinrDb');
  validate(numberIn(-90, 90, 'degrees').array().optional(), tiltRangeDeg, 'tiltRangeDeg');
  if (tiltRangeDeg && tiltRangeDeg[0] > tiltRangeDeg[1]) throw new InputError('The least tilt is above the most.');
  const onAir = project.sites.filter(({ enabled }) => enabled);
  const tuned = (request.siteIds?.map((id) => siteById(project, id)) ?? onAir).filter(({ enabled }) => enabled);
  if (tuned.length === 0) throw new InputError('There is no site on the air to tune.');
  const bounds = searchBounds(project, tuned);
  const near = sitesNear(project, bounds, onAir);
  if (near.length > MAX_TUNED_SITES) {
    throw new InputError(
      `${near.length} sites reach the area, and tuning weighs up to ${MAX_TUNED_SITES}. Take a smaller area.`,
    );
  }
  const samples = sampleArea(project, bounds, region);
  const signals: SectorSignal[] = [];
  for (const [i, site] of near.entries()) {
    signals.push(...(await sectorSignals(progressStep(workbench, 'Mapping the sites', i, near.length), site, samples)));
  }
  const movable = new Map<number, Move[]>();
  signals.forEach(({ siteId, sector, cells }, index) => {
    const moves = movesFor(sector, request);
    if (moves.length > 0 && cells.length > 0 && tuned.some(({ id }) => id === siteId)) movable.set(index, moves);
  });
  if (movable.size === 0) throw new InputError('No sector that reaches the area has a beam to turn or tilt as asked.');
  const network = new SectorNetwork(project, samples, signals, sinrDb);
  const original = signals.map(({ sector }) => sector);
  await coordinateAscent(network, movable, workbench.task);
  revertUselessChanges(network, original);
  const nearAfter = withSectors(near, network.signals);
  const [before, after] = await compareServedAreas(workbench, near, nearAfter, { region, sinrDb });
  const isBetter = after.areaKm2 > before.areaKm2;
  const sites = isBetter ? withSectors(project.sites, network.signals) : project.sites;
  const changes = changesBetween(project.sites, sites);
  const label = sinrDb === undefined ? 'Covered' : `Covered, SINR ≥ ${sinrDb} dB`;
  const figure = (name: string, key: 'areaKm2' | 'wholeKm2'): SearchMetric => ({
    label: name,
    unit: 'km²',
    before: before[key],
    after: (isBetter ? after : before)[key],
  });
  const count = changes.length === 1 ? 'One sector is' : `${changes.length} sectors are`;
  return {
    summary: isBetter ? `${count} turned or tilted.` : 'No setting was found that serves more.',
    sites,
    figures: [figure(label, 'areaKm2'), ...(region ? [figure('The same, outside the area too', 'wholeKm2')] : [])],
    notices: after.notices,
    changes,
  };
}
