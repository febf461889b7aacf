import { expect, test } from 'vitest';
import { hexColour, PALETTE_NAMES, paletteRamp } from '../../../src/layers/colours';
import { hfLegend } from '../../../src/layers/hf-legend';
import { legendColour, legendTicks, listedCategories } from '../../../src/layers/legend';
import { coverageLegend } from '../../../src/layers/terrestrial-legend';

const margin = { kind: 'continuous', title: 'Link margin', unit: 'dB', palette: 'viridis', min: -10, max: 30 };
const CLEAR = [0, 0, 0, 0];

test('the ends of the range, and values beyond them, take the published ends of Viridis', () => {
  const colours = [-99, -10, 30, 99].map((value) => hexColour(legendColour(margin, value)));
  expect(colours).toEqual(['#440154', '#440154', '#fde725', '#fde725']);
  expect(hexColour(legendColour({ ...margin, reversed: true }, -10))).toBe('#fde725');
});

test('a threshold hides one side and changes no colour on the other', () => {
  const below = { ...margin, threshold: { value: 0, hide: 'below' } };
  const above = { ...margin, threshold: { value: 0, hide: 'above' } };
  expect([legendColour(below, -0.01), legendColour(above, 0.01), legendColour(margin, Number.NaN)]).toEqual([
    CLEAR,
    CLEAR,
    CLEAR,
  ]);
  expect(legendColour(below, 0)).toEqual(legendColour(margin, 0));
  expect(legendColour(above, -5)).toEqual(legendColour(margin, -5));
});

test('a category has its own colour, and any other value none', () => {
  const legend = { kind: 'categorical', title: 'Sight', categories: [{ value: 1, label: 'Yes', colour: '#0072b280' }] };
  expect([legendColour(legend, 1), legendColour(legend, 2)]).toEqual([[0, 0x72, 0xb2, 0x80], CLEAR]);
});

test.each(PALETTE_NAMES.filter((name) => !['terrain', 'diverging'].includes(name)))(
  '%s keeps its order in grey',
  (palette) => {
    const ramp = paletteRamp({ palette });
    const luma = (step) => 0.2126 * ramp[4 * step] + 0.7152 * ramp[4 * step + 1] + 0.0722 * ramp[4 * step + 2];
    for (let step = 16; step < 256; step += 16) expect(luma(step)).toBeGreaterThan(luma(step - 16));
  },
);

test('ticks are round numbers inside the range', () => {
  expect(legendTicks(margin)).toEqual([-10, 0, 10, 20, 30]);
  expect(legendTicks({ min: 0.05, max: 1 })).toEqual([0.2, 0.4, 0.6, 0.8, 1]);
});

test('in either mode, one edited end that passes the other carries it along', () => {
  const coverage = coverageLegend({ layer: 'linkMargin' }, { legends: { linkMargin: { min: 50 } } });
  expect(coverage).toMatchObject({ min: 50, max: 90 });
  expect(hfLegend({ layer: 'snr' }, { legends: { snr: { max: -30 } } })).toMatchObject({ min: -100, max: -30 });
});

test('an edit keeps, moves or removes a layer’s threshold, which hides the worse side', () => {
  const snr = (edits) => hfLegend({ layer: 'snr' }, { legends: { snr: edits } }).threshold?.value;
  expect([snr({ min: 0 }), snr({ threshold: 0 }), snr({ threshold: null })]).toEqual([-25, 0, undefined]);
  const loss = coverageLegend({ layer: 'pathLoss' }, { legends: { pathLoss: { threshold: 140 } } });
  expect(loss.threshold).toEqual({ value: 140, hide: 'above' });
});

test('neighbouring categories of one colour share a line, and a long list is cut short', () => {
  const counts = coverageLegend({ layer: 'serverCount', values: Float32Array.of(7) }, { legends: {} });
  expect(listedCategories(counts).listed.map(({ label }) => label)).toEqual(['1', '2', '3', '4 to 7']);
  const servers = Array.from({ length: 30 }, (_, i) => ({ name: `Site ${i}` }));
  const { listed, more } = listedCategories(coverageLegend({ layer: 'bestServer', servers }, { legends: {} }));
  expect([listed.length, listed.at(-1).label, more]).toEqual([24, 'Site 23', 6]);
});
