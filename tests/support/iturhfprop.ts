import { readFileSync } from 'node:fs';

/** Lines that name the program or the time of the run. */
const BANNER = /International Telecom|Farfield|Ver |Analysis Prepared/;
const NUMBER = /-?\d+(?:\.\d+)?/g;

/** Brackets and clocks repeat a neighbouring number, cut to whole seconds or minutes. */
const lineLayout = (line) =>
  line
    .replace(/\[.*\]|-?\d+:\d\d/g, '@')
    .replace(NUMBER, '#')
    .replace(/ +#/g, '#')
    .trimEnd();
const numbersIn = (line) => (line.replace(/\[.*\]|-?\d+:\d\d/g, '').match(NUMBER) ?? []).map(Number);

/**
 * Compares a report with the ITU program's, line by line: `mismatches` are the lines whose words or layout differ, and
 * `deviations` the difference of every number, with the line it stands in.
 */
export function compareReports(actual, expected) {
  const [ours, theirs] = [actual, expected].map((text) =>
    text.split(/\r?\n/).map((line) => (BANNER.test(line) ? '' : line)),
  );
  const mismatches = ours.length === theirs.length ? [] : [`${ours.length} lines, not ${theirs.length}`];
  const deviations = [];
  for (const [i, line] of theirs.slice(0, ours.length).entries()) {
    const [values, wanted] = [ours[i], line].map(numbersIn);
    const isPadded = values.every((value, j) => value === wanted[j]) && !/[[:]|-0\.0+\b/.test(line + ours[i]);
    if (lineLayout(ours[i]) !== lineLayout(line) || (isPadded && ours[i].trimEnd() !== line.trimEnd()))
      mismatches.push(`${ours[i]}\n${line}`);
    else deviations.push(...wanted.map((value, j) => ({ deviation: values[j] - value, value, line, index: j })));
  }
  return { mismatches, deviations };
}

export const SAMPLE_JOB = readFileSync('tests/fixtures/iturhfprop/area.in', 'utf8');

/** The sample job with these keys changed, added or, for null, left out. */
export function jobWith(changes) {
  const lines = SAMPLE_JOB.trimEnd().split('\n');
  for (const [key, value] of Object.entries(changes)) {
    const i = lines.findIndex((line) => line.startsWith(`${key} `));
    lines[i < 0 ? lines.length : i] = value === null ? '' : `${key} ${value}`;
  }
  return `${lines.join('\n')}\n`;
}

/** The rows of a `-c` report as objects. */
export function readCsv(text) {
  const [names, ...rows] = text
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((row) =>
    Object.fromEntries(row.map((field, i) => [names[i], Number.isNaN(Number(field)) ? field : Number(field)])),
  );
}
