import { distinctNotices, type Notice, noticesFrom } from '../../core/task';
import { indexInWindow } from '../../geo/window';
import { rangeProblems } from '../../propagation/terrestrial/ranges';
import { MODELS } from '../../propagation/terrestrial/registry';
import type { CoverageBuffers } from './coverage-buffers';
import { thresholdDbm } from './link-budget';
import { listModels } from './model-chain';
import type { PathLossJob, StudyScenario } from './path-loss-job';
import type { ServerSet } from './server-set';

const MAX_NOTICES = 8;
const RIM_SAMPLES = 48;
/** Samples lie this many cells inside the rim, so that they land on cells with a value. */
const RIM_CELLS = 2;

/** Drops repeated notices, puts warnings first, and keeps no more than a person will read. */
export function condenseNotices(notices: readonly Notice[]): Notice[] {
  const distinct = distinctNotices(notices);
  distinct.sort((a, b) => Number(b.level === 'warning') - Number(a.level === 'warning'));
  if (distinct.length <= MAX_NOTICES) return distinct;
  const rest = distinct.splice(MAX_NOTICES - 1);
  return [...distinct, { level: rest[0].level, text: `There are ${rest.length} more notices like these.` }];
}

/** Where a job's models are used outside their ranges, for receivers from `nearestM` to `furthestM` away. */
export function rangeNotices({ models, link }: PathLossJob, nearestM: number, furthestM: number): Notice[] {
  const leftOut = models.leftOut.map((id) => `${MODELS[id].name} is left out, since that loss is already counted.`);
  const own = listModels(models).flatMap(({ id, parameters }) => {
    const entry = MODELS[id];
    const notices = rangeProblems(entry, link).map((text): Notice => ({ level: 'warning', text: `The ${text}.` }));
    const [minKm, maxKm] = entry.ranges.distanceKm ?? [0, Number.POSITIVE_INFINITY];
    const tooFar = furthestM > 1000 * maxKm;
    if (tooFar || nearestM < 1000 * minKm) {
      const text = `${entry.name} holds from ${minKm} to ${maxKm} km; places ${tooFar ? 'further' : 'nearer'} than that are marked as outside its range.`;
      notices.push({ level: tooFar ? 'warning' : 'info', text });
    }
    return [...notices, ...noticesFrom('info', entry.advice?.(link, parameters, models.knowsCover) ?? [])];
  });
  return [...noticesFrom('warning', leftOut), ...own];
}

/** The models' names, with the calibration's label. */
export function modelName(jobs: readonly PathLossJob[], { calibration }: StudyScenario): string {
  const names = [...new Set(jobs.map((job) => job.models.name))].join('; ');
  return calibration && names ? `${names}, calibrated: ${calibration.label}` : names;
}

export function calibrationNotices(jobs: readonly PathLossJob[], { calibration }: StudyScenario): Notice[] {
  const other = jobs.find((job) => calibration && !calibration.model.includes(job.models.name));
  if (!calibration || !other) return [];
  const text = `The calibration was fitted to ${calibration.model}, but is applied to ${other.models.name}.`;
  return [{ level: 'warning', text }];
}

const RIM = Array.from({ length: RIM_SAMPLES }, (_, i) => (2 * Math.PI * i) / RIM_SAMPLES).map((angle) => [
  Math.cos(angle),
  Math.sin(angle),
]);

/** A notice for when it is the study's radius that ends the coverage, and not the terrain. */
export function radiusNotices(buffers: CoverageBuffers, { groups, scenario }: ServerSet): Notice[] {
  const minDbm = thresholdDbm(scenario.radio);
  const reachesRim = groups.some(({ request: { window }, servers }) => {
    const [across, down] = [window.columns / 2, window.rows / 2];
    return RIM.some(([east, south]) => {
      const column = window.column + Math.floor(across + east * Math.max(across - RIM_CELLS, 0));
      const row = window.row + Math.floor(down + south * Math.max(down - RIM_CELLS, 0));
      const cell = indexInWindow(buffers.window, column, row);
      return buffers.powerDbm[cell] >= minDbm && servers.includes(buffers.server[cell]);
    });
  });
  const text = `Coverage goes on beyond the ${scenario.study.radiusKm} km radius, where the map ends.`;
  return reachesRim ? [{ level: 'info', text }] : [];
}
