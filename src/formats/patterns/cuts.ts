import { mix, wrap } from '../../core/math';
import type { AntennaPattern } from '../../project/site';
import type { LineFile } from '../lines';

/** A pattern as a file gives it, before it gets an id in a project. */
export type ParsedPattern = Omit<AntennaPattern, 'id'>;
export type CutSample = [angleDeg: number, value: number];

/** Nulls, whose attenuation would be infinite, are limited to this. */
export const MAX_ATTENUATION_DB = 100;
const STEPS = { min: 360, max: 36_000 };
/** A cut that misses 0 dB by less is taken as rounded, and is moved without a notice. */
const ROUNDING_DB = 0.1;

/** Interpolates a cut linearly, through 0° too, onto equal steps as fine as the smallest gap between its samples. */
export function resampleCut(samples: readonly CutSample[]): number[] {
  const sorted = samples.map(([angle, value]): CutSample => [wrap(angle, 360), value]).sort((a, b) => a[0] - b[0]);
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  const ring: CutSample[] = [[last[0] - 360, last[1]], ...sorted, [first[0] + 360, first[1]]];
  const finest = ring
    .slice(1)
    .reduce((min, [angle], i) => (angle - ring[i][0] > 1e-6 ? Math.min(min, angle - ring[i][0]) : min), 360);
  const steps = Math.min(STEPS.min * Math.ceil(1 / finest - 1e-6), STEPS.max);
  let next = 1;
  return Array.from({ length: steps }, (_, step) => {
    const angle = (360 * step) / steps;
    while (ring[next][0] <= angle) next++;
    const [before, after] = [ring[next - 1], ring[next]];
    return mix(before[1], after[1], (angle - before[0]) / (after[0] - before[0]));
  });
}

/** A whole vertical cut from its front half, with the back as its mirror image. Angles count down from the horizon. */
export function mirrorFrontHalf(front: readonly CutSample[]): CutSample[] {
  return [...front, ...front.map(([angle, value]): CutSample => [180 - angle, value])];
}

/**
 * Moves each cut so that its strongest direction is 0 dB. The two are added to give the loss in any direction, so a
 * horizontal cut taken above a tilted beam would otherwise count the tilt twice.
 */
export function normalizePattern(pattern: ParsedPattern, file: LineFile, name = file.name): ParsedPattern {
  const move = (cut: number[], plane: string, counts: (share: number) => boolean): number[] => {
    const peakDb = cut.reduce((min, db, i) => (counts(i / cut.length) ? Math.min(min, db) : min), Infinity);
    if (Math.abs(peakDb) > ROUNDING_DB) {
      const text = `the ${plane} cut peaks at ${+(-peakDb).toFixed(2)} dB and was moved to 0 dB, since the antenna's gain is set apart from its pattern.`;
      file.notify('info', text, name);
    }
    return cut.map((db) => Number(Math.min(Math.max(db - peakDb, 0), MAX_ATTENUATION_DB).toFixed(3)));
  };
  return {
    ...pattern,
    horizontalDb: move(pattern.horizontalDb, 'horizontal', () => true),
    verticalDb: move(pattern.verticalDb, 'vertical', (share) => share <= 0.25 || share >= 0.75),
  };
}
