import { expect, test } from 'vitest';
import { sectorAntenna } from '../../../src/engine/terrestrial/link-budget';
import { sectorSchema } from '../../../src/project/site';
import { mainLobe, patternLossDb } from '../../../src/propagation/antenna';
import {
  file,
  imported,
  noticeTexts,
  PANEL,
  PANEL_ANT,
  PANEL_AZ,
  PANEL_EL,
  PANEL_MSI,
} from '../../support/sample-files';

const FORMS = {
  Planet: [file('a.msi', PANEL_MSI)],
  'Planet as .txt, in UTF-16 with decimal commas': [
    file('a.txt', `\ufeff${PANEL_MSI.replaceAll('.', ',').toLowerCase()}`, 'utf16le'),
  ],
  'Planet with negative values': [file('a.pln', PANEL_MSI.replace(/^(\d+) /gm, '$1\t-'))],
  'Radio Mobile': [file('a.ant', PANEL_ANT)],
  'SPLAT!': [file('a.az', PANEL_AZ), file('a.el', PANEL_EL)],
};

test.each(Object.keys(FORMS))('%s puts the beam to the right and below the horizon', (form) => {
  const { patterns } = imported(FORMS[form]);
  const antenna = sectorAntenna(sectorSchema.parse({ azimuthDeg: 355, patternId: 'a' }), patterns);
  // By 12 (offset / beamwidth)², from the beam on a bearing of 5° and 6° down.
  for (const [bearingDeg, elevationDeg, lossDb] of [
    [5, -6, 0],
    [35, -6, 3],
    [335, -6, 3],
    [5, -1, 3],
    [5, 4, 12],
    [185, -6, 30],
  ]) {
    expect(patternLossDb(antenna, bearingDeg, elevationDeg)).toBeCloseTo(lossDb, 2);
  }
});

test('the main lobe is found with its half-power width', () => {
  expect(mainLobe(PANEL.horizontalDb, 180)).toEqual({
    peakDeg: expect.closeTo(10, 1),
    widthDeg: expect.closeTo(60, 1),
  });
  expect(mainLobe(PANEL.verticalDb, 90)).toEqual({ peakDeg: expect.closeTo(6, 1), widthDeg: expect.closeTo(10, 1) });
  expect(mainLobe([0], 90)).toEqual({ peakDeg: 0, widthDeg: 360 });
});

test('a gain is kept in dBi, and one without a unit is named', () => {
  const gain = (text) => imported(file('a.msi', PANEL_MSI.replace('15 dBd', text)));
  expect(gain('15 dBd').patterns[0].gainDbi).toBe(17.15);
  expect(gain('15 dBi').patterns[0].gainDbi).toBe(15);
  expect(noticeTexts(gain('15'))).toMatch(/names neither dBi nor dBd, and was read as dBd/);
});

test('two patterns from files of one name stay apart, and one given twice is kept once', () => {
  const other = file('a.msi', PANEL_MSI.replace('15 dBd', '9 dBd'));
  expect(imported([FORMS.Planet[0], other, other]).patterns.map(({ id }) => id)).toEqual(['a', 'a (2)']);
});

test.each([
  [
    'a.msi',
    PANEL_MSI.slice(0, PANEL_MSI.lastIndexOf('\n300 ')),
    /a.msi: line 364: announces 360 angles, but 300 follow/,
  ],
  ['a.msi', PANEL_MSI.replace('\n7 ', '\n7 x'), /a.msi: line 11: .* is not an angle and an attenuation/],
  ['a.ant', PANEL_ANT.split('\n').slice(0, 400).join('\n'), /has 400 values/],
  ['a.az', PANEL_AZ.slice(0, PANEL_AZ.indexOf('\n200\t')), /no values from 199° to 360°/],
  ['a.az', PANEL_AZ.replace(/\n5\t.*/, '\n5\t-3'), /a.az: line 7: .*no relative field/],
])('a broken %s is refused, never taken for an omni (%#)', (name, text, message) => {
  expect(() => imported(file(name, text))).toThrow(message);
});
