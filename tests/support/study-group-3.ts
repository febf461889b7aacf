import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

function block(lines, name) {
  const start = lines.findIndex((line) => line.toLowerCase().startsWith(`{begin of ${name}`));
  const end = lines.findIndex((line) => line.toLowerCase().startsWith(`{end of ${name}`));
  const rows = lines.slice(start + 1, end).map((line) => line.split(',').map(Number.parseFloat));
  return rows.filter((row) => Number.isFinite(row[0]) && Number.isFinite(row[1]));
}

/**
 * The cases of a folder of ITU-R Study Group 3 profiles. Posts are [km, ground, cover code, cover height, zone], from
 * the transmitter on.
 */
export function readValidationCases(folder) {
  return readdirSync(folder).flatMap((file) => {
    const lines = readFileSync(join(folder, file), 'latin1').split(/\r?\n/);
    const field = (name) => lines.find((line) => line.startsWith(name)).split(',')[1];
    const isReversed = field('First Point').trim() === 'R';
    const listed = block(lines, 'profile');
    const posts = isReversed ? listed.map(([km, ...rest]) => [listed.at(-1)[0] - km, ...rest]).reverse() : listed;
    return block(lines, 'measurements').map((row, i) => ({
      name: `${file.replace(/\.csv$/, '')}_${i}`,
      field: (name) => Number.parseFloat(field(name)),
      posts,
      input: {
        frequencyMHz: row[0],
        txHeightM: row[isReversed ? 3 : 1],
        rxHeightM: row[isReversed ? 1 : 3],
        polarization: row[4] === 1 ? 'horizontal' : 'vertical',
        timePct: row[14],
        distancesM: posts.map(([km]) => 1000 * (km - posts[0][0])),
        elevationsM: posts.map((post) => post[1]),
      },
      // The field is given for the file's own power, in dBW.
      fieldFor1KwDb: row[16] - (row[12] - 30),
    }));
  });
}
