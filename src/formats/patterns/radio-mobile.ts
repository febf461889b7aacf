import { fileStem } from '../file';
import type { LineFile } from '../lines';
import { type CutSample, mirrorFrontHalf, normalizePattern, type ParsedPattern, resampleCut } from './cuts';

/** Version 1 has no vertical cut, version 2 its front half with or without the nadir, and version 3 all of it. */
const LINE_COUNTS = [360, 540, 541, 720];
const GAIN_LIMITS_DB = [-1000, 80];

/** Radio Mobile's .ant: a gain in dB for each degree clockwise, then for each degree from the zenith forwards. */
export function readRadioMobile(file: LineFile): ParsedPattern {
  const lossesDb = file.lines.map((line) => {
    const [gainDb] = line.numbers(1, 'one gain in dB');
    if (gainDb < GAIN_LIMITS_DB[0] || gainDb > GAIN_LIMITS_DB[1]) throw line.error(`${gainDb} is not a gain in dB`);
    return -gainDb;
  });
  if (!LINE_COUNTS.includes(lossesDb.length)) {
    throw file.error(`has ${lossesDb.length} values, where a Radio Mobile pattern has 360, 540, 541 or 720`);
  }
  const vertical = lossesDb.slice(360).map((db, i): CutSample => [i - 90, db]);
  const cuts = vertical.length > 0 ? 'clockwise, then from the zenith forwards' : 'clockwise; it has no vertical cut';
  file.notify('info', `its values are read as gain in dB, ${cuts}. It states no peak gain.`);
  const verticalDb =
    vertical.length > 0 ? resampleCut(vertical.length === 360 ? vertical : mirrorFrontHalf(vertical)) : [0];
  return normalizePattern({ name: fileStem(file.name), horizontalDb: lossesDb.slice(0, 360), verticalDb }, file);
}
