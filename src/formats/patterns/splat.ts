import { InputError } from '../../core/errors';
import { wrap } from '../../core/math';
import type { Notice } from '../../core/task';
import { fileStem, type NamedFile } from '../file';
import { readLines, type TextLine } from '../lines';
import { quoted, type ReadOptions } from '../text-file';
import {
  type CutSample,
  MAX_ATTENUATION_DB,
  mirrorFrontHalf,
  normalizePattern,
  type ParsedPattern,
  resampleCut,
} from './cuts';

/** SPLAT!'s files also say how the antenna is mounted. */
export interface MountedPattern {
  pattern: ParsedPattern;
  azimuthDeg: number;
  mechanicalTiltDeg: number;
}

/** A wider gap in the angles means that the file was cut short. */
const MAX_GAP_DEG = 45;
/** Rounding leaves some published patterns a little above 1. */
const MAX_FIELD = 1.05;

function fieldSamples(
  lines: readonly TextLine[],
  fileName: string,
  [min, max]: number[],
  needed: number[],
): CutSample[] {
  const samples = lines.map((line): CutSample => {
    const [angle, field] = line.numbers(2, 'an angle and a relative field');
    if (angle < min || angle > max) throw line.error(`the angle ${angle} is outside ${min} to ${max} degrees`);
    if (field < 0 || field > MAX_FIELD) throw line.error(`${quoted(line.text)} holds no relative field from 0 to 1`);
    return [angle, field];
  });
  const angles = [...samples.map(([angle]) => angle), ...needed].sort((a, b) => a - b);
  const gap = angles.findIndex((angle, i) => angle - angles[i - 1] > MAX_GAP_DEG);
  if (gap > 0)
    throw new InputError(`${fileName}: has no values from ${angles[gap - 1]}° to ${angles[gap]}°: it is cut short`);
  if (samples.every(([, field]) => field === 0)) throw new InputError(`${fileName}: has no field in any direction`);
  return samples;
}

function lossesDb(samples: readonly CutSample[]): number[] {
  return resampleCut(samples).map((field) => Math.min(-20 * Math.log10(field), MAX_ATTENUATION_DB));
}

/** A .az and a .el file of one name, of which one may be missing. */
export function readSplatPattern(
  { az, el }: { az?: NamedFile; el?: NamedFile },
  notices: Notice[],
  options: ReadOptions,
): MountedPattern {
  const [azLines, elLines] = [az, el].map((file) => (file ? readLines(file, notices, options) : []));
  const [rotationDeg] = az ? azLines[0].numbers(1, "the pattern's rotation in degrees") : [0];
  const [tiltDeg, towardsDeg] = el ? elLines[0].numbers(2, 'a mechanical tilt and its direction') : [0, 0];
  if (Math.abs(tiltDeg) > 90) throw elLines[0].error(`the tilt ${tiltDeg} is outside -90 to 90 degrees`);
  // A sector tilts towards its boresight, so where SPLAT! tilts another way the pattern is turned within the sector.
  const azimuthDeg = wrap(tiltDeg === 0 ? rotationDeg : towardsDeg, 360);
  const turned = ([angle, field]: CutSample): CutSample => [angle + rotationDeg - azimuthDeg, field];
  const horizontalDb = az ? lossesDb(fieldSamples(azLines.slice(1), az.name, [0, 360], [0, 360]).map(turned)) : [0];
  const verticalDb = el
    ? lossesDb(mirrorFrontHalf(fieldSamples(elLines.slice(1), el.name, [-90, 90], [-10, 90])))
    : [0];

  const fileName = [az?.name, el?.name].filter(Boolean).join(' and ');
  const meaning = 'read as relative field, clockwise and downwards from the horizon';
  notices.push({
    level: 'info',
    text: `${fileName}: ${meaning}${el ? '; above the highest angle given, its value is kept' : ''}.`,
  });
  if (!az || !el) {
    const missing = az ? '.el file, so it has no vertical pattern' : '.az file, so it is the same all round';
    notices.push({ level: 'warning', text: `${fileName}: came without its ${missing}.` });
  }
  const pattern = normalizePattern(
    { name: fileStem(az?.name ?? fileName), horizontalDb, verticalDb },
    fileName,
    notices,
  );
  return { pattern, azimuthDeg, mechanicalTiltDeg: tiltDeg };
}
