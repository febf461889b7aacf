import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { predictByCli } from '../support/cli';
import { BACKENDS } from '../support/compute';
import { expectConformance, referencePath } from '../support/reference';

const CLUTTER = [undefined, 'water', 'open', 'suburban', 'urban', 'forest', 'denseUrban'];
const BUILDINGS = [undefined, 'traditional', 'thermallyEfficient'];

/** Each row begins with the frequency in GHz and ends with the loss. NTIA's have a refusal code before that. */
const SETS = {
  'p2108-height-gain': [
    'p2108/HeightGainTerminalCorrectionModelTestData.csv',
    ([rxHeightM, streetWidthM, clutterHeightM, type]) => ({
      rxHeightM,
      streetWidthM,
      clutterHeightM,
      clutter: CLUTTER[type],
    }),
  ],
  p2108: [
    'p2108/TerrestrialStatisticalModelTestData.csv',
    ([distanceKm, locationPct]) => ({ distanceKm, locationPct }),
  ],
  'p2108-slant': [
    'p2108/AeronauticalStatisticalModelTestData.csv',
    ([elevationDeg, locationPct]) => ({ elevationDeg, locationPct }),
  ],
  p2109: [
    'p2109/validation-subset.csv',
    ([locationPct, type, elevationDeg]) => ({ locationPct, building: BUILDINGS[type], elevationDeg }),
  ],
};

const cases = Object.entries(SETS).flatMap(([model, [file, inputOf]]) => {
  const [, ...lines] = readFileSync(referencePath(`public/${file}`), 'utf8')
    .trim()
    .split(/\r?\n/);
  return lines.map((line) => {
    const [gigahertz, ...rest] = line.split(',').map(Number);
    const input = { frequencyMHz: 1000 * gigahertz, ...inputOf(rest) };
    return { model, input, lossDb: rest.at(-1), isInvalid: model !== 'p2109' && rest.at(-2) !== 0 };
  });
});

test.for(BACKENDS)(
  'P.2108 and P.2109 give their test data and refuse the invalid rows on the %s',
  async (backend, context) => {
    const answers = await predictByCli(cases, backend);
    expect(answers.map((answer) => 'error' in answer)).toEqual(cases.map(({ isInvalid }) => isInvalid));
    for (const model of Object.keys(SETS)) {
      const differences = cases.flatMap((item, i) =>
        item.model === model && !item.isInvalid ? answers[i].lossDb - item.lossDb : [],
      );
      expectConformance(context, { model, backend, quantity: 'loss', differences, tolerance: 0.1 });
    }
  },
);
