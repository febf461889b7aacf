/** Lines that name the program or the time of the run. */
const BANNER = /International Telecom|Farfield|Ver |Analysis Prepared/;
const NUMBER = /-?\d+(?:\.\d+)?/g;

/** Brackets and clocks repeat a neighbouring number, cut to whole seconds or minutes. */
const wordsOf = (line) =>
  line
    .replace(/\[.*\]|-?\d+:\d\d/g, '@')
    .replace(NUMBER, '#')
    .replace(/ +#/g, '#')
    .trimEnd();
const numbersOf = (line) => (line.replace(/\[.*\]|-?\d+:\d\d/g, '').match(NUMBER) ?? []).map(Number);

/**
 * Sets a report against the ITU program's, line by line: `unlike` are the lines whose words or layout differ, and
 * `gaps` the difference of every number, with the line it stands in.
 */
export function compareReports(actual, expected) {
  const [ours, theirs] = [actual, expected].map((text) =>
    text.split(/\r?\n/).map((line) => (BANNER.test(line) ? '' : line)),
  );
  const unlike = ours.length === theirs.length ? [] : [`${ours.length} lines, not ${theirs.length}`];
  const gaps = [];
  for (const [i, line] of theirs.slice(0, ours.length).entries()) {
    const [values, wanted] = [ours[i], line].map(numbersOf);
    const isPadded = values.every((value, j) => value === wanted[j]) && !/[[:]|-0\.0+\b/.test(line + ours[i]);
    if (wordsOf(ours[i]) !== wordsOf(line) || (isPadded && ours[i] !== line)) unlike.push(`${ours[i]}\n${line}`);
    else gaps.push(...wanted.map((value, j) => ({ gap: values[j] - value, value, line, index: j })));
  }
  return { unlike, gaps };
}
