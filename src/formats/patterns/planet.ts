import { DIPOLE_GAIN_DBI } from '../../propagation/link-budget';
import { fileStem } from '../file';
import type { LineFile, TextLine } from '../lines';
import { quoted } from '../text-file';
import { type CutSample, normalizePattern, type ParsedPattern, resampleCut } from './cuts';

/** The line that opens a cut, which tells this format from others whatever the file is called. */
export const CUT_HEADING = /^[ \t]*(HORIZONTAL|VERTICAL)[ \t]+(\d+)[ \t]*$/im;
const MAX_DB = 1000;

function readCut(file: LineFile, plane: string): CutSample[] {
  const { lines } = file;
  const [start, again] = lines.flatMap(({ text }, i) =>
    CUT_HEADING.exec(text)?.[1].toUpperCase() === plane ? [i] : [],
  );
  if (start === undefined)
    throw file.error(`has no line such as "${plane} 360": it is cut short, or no Planet pattern`);
  if (again !== undefined) throw lines[again].error(`opens a second ${plane} cut; keep one pattern in a file`);
  const count = Number(CUT_HEADING.exec(lines[start].text)?.[2]);
  const end = lines.findIndex(({ text }, i) => i > start && (CUT_HEADING.test(text) || /^COMMENT\b/i.test(text)));
  const samples = lines.slice(start + 1, end < 0 ? undefined : end).map((line): CutSample => {
    const [angle, db] = line.numbers(2, 'an angle and an attenuation');
    if (Math.abs(angle) > 360 || Math.abs(db) > MAX_DB)
      throw line.error(`${quoted(line.text)} is not an angle within 360° and an attenuation in dB`);
    return [angle, db];
  });
  // Some files repeat 0° as 360° without counting it.
  const isClosed = samples.length === count + 1 && samples[count][0] - samples[0][0] === 360;
  if (count === 0 || (samples.length !== count && !isClosed))
    throw lines[start].error(`announces ${count} angles, but ${samples.length} follow`);
  return samples;
}

function readGain(line: TextLine, file: LineFile): number {
  const match = /^GAIN ?(?:\((dB[di])\))? ?([-+]?\d+(?:[.,]\d*)?) ?(dB[di]?)?$/i.exec(line.text);
  if (!match) throw line.error(`${quoted(line.text)} is not a gain such as "GAIN 15.5 dBi"`);
  const unit = (match[1] ?? match[3] ?? '').toLowerCase();
  const gain = Number(match[2].replace(',', '.'));
  if (unit !== 'dbi' && unit !== 'dbd') {
    file.notify('warning', `the gain of ${gain} names neither dBi nor dBd, and was read as dBd, the format's default.`);
  }
  return Number((unit === 'dbi' ? gain : gain + DIPOLE_GAIN_DBI).toFixed(3));
}

/** MSI Planet: keywords, then two cuts of attenuation, clockwise from the boresight and down from the horizon. */
export function readPlanet(file: LineFile): ParsedPattern {
  const cuts = ['HORIZONTAL', 'VERTICAL'].map((plane) => readCut(file, plane));
  const values = cuts.flat().map(([, db]) => db);
  const isGain = values.filter((db) => db < 0).length > values.filter((db) => db > 0).length;
  const meaning = isGain ? 'negative, so they were read as gain below the peak' : 'read as attenuation in dB';
  const directions = 'clockwise seen from above and downwards from the horizon';
  file.notify(isGain ? 'warning' : 'info', `its values are ${meaning}, ${directions}.`);
  const [horizontalDb, verticalDb] = cuts.map((samples) => resampleCut(samples).map((db) => (isGain ? -db : db)));
  const keyword = (pattern: RegExp): TextLine | undefined => file.lines.find(({ text }) => pattern.test(text));
  const gainLine = keyword(/^GAIN\b/i);
  const name = keyword(/^NAME /i)?.text.slice('NAME '.length) ?? fileStem(file.name);
  const gain = gainLine && { gainDbi: readGain(gainLine, file) };
  return normalizePattern({ name, ...gain, horizontalDb, verticalDb }, file);
}
