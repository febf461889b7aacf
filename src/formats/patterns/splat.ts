import { wrap } from '../../core/math';
import { fileExtension, fileStem } from '../file';
import type { LineFile } from '../lines';
import { quoted } from '../text-file';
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

function fieldSamples(file: LineFile, [min, max]: number[], needed: number[]): CutSample[] {
  const samples = file.lines.slice(1).map((line): CutSample => {
    const [angle, field] = line.numbers(2, 'an angle and a relative field');
    if (angle < min || angle > max) throw line.error(`the angle ${angle} is outside ${min} to ${max} degrees`);
    if (field < 0 || field > MAX_FIELD) throw line.error(`${quoted(line.text)} holds no relative field from 0 to 1`);
    return [angle, field];
  });
  const angles = [...samples.map(([angle]) => angle), ...needed].sort((a, b) => a - b);
  const gap = angles.findIndex((angle, i) => angle - angles[i - 1] > MAX_GAP_DEG);
  if (gap > 0) throw file.error(`has no values from ${angles[gap - 1]}° to ${angles[gap]}°: it is cut short`);
  if (samples.every(([, field]) => field === 0)) throw file.error('has no field in any direction');
  return samples;
}

function lossesDb(samples: readonly CutSample[]): number[] {
  return resampleCut(samples).map((field) => Math.min(-20 * Math.log10(field), MAX_ATTENUATION_DB));
}

/** Reads a .az and a .el file of one name, or only one of the two. */
export function readSplatPattern(files: readonly LineFile[]): MountedPattern {
  const [az, el] = ['.az', '.el'].map((extension) => files.find(({ name }) => fileExtension(name) === extension));
  const [rotationDeg] = az?.lines[0].numbers(1, "the pattern's rotation in degrees") ?? [0];
  const [tiltDeg, towardsDeg] = el?.lines[0].numbers(2, 'a mechanical tilt and its direction') ?? [0, 0];
  if (el && Math.abs(tiltDeg) > 90) throw el.lines[0].error(`the tilt ${tiltDeg} is outside -90 to 90 degrees`);
  // A sector tilts towards its boresight, so where SPLAT! tilts another way the pattern is turned within the sector.
  const azimuthDeg = wrap(tiltDeg === 0 ? rotationDeg : towardsDeg, 360);
  const turned = ([angle, field]: CutSample): CutSample => [angle + rotationDeg - azimuthDeg, field];
  const horizontalDb = az ? lossesDb(fieldSamples(az, [0, 360], [0, 360]).map(turned)) : [0];
  const verticalDb = el ? lossesDb(mirrorFrontHalf(fieldSamples(el, [-90, 90], [-10, 90]))) : [0];

  const [file] = files;
  const names = files.map(({ name }) => name).join(' and ');
  const meaning = 'read as relative field, clockwise and downwards from the horizon';
  file.notify('info', `${meaning}${el ? '; above the highest angle given, its value is kept' : ''}.`, names);
  if (!el) file.notify('warning', 'came without its .el file, so it has no vertical pattern.');
  if (!az) file.notify('warning', 'came without its .az file, so it is the same all round.');
  const pattern = normalizePattern({ name: fileStem(file.name), horizontalDb, verticalDb }, file, names);
  return { pattern, azimuthDeg, mechanicalTiltDeg: tiltDeg };
}
