import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isInputError } from '../../../../src/core/errors';
import { gainTableAt } from '../../../../src/engine/hf/antenna-gains';
import {
  MAX_ANTENNA_FILE_BYTES,
  readVoacapAntenna,
  toProjectAntenna,
  type VoacapAntenna,
} from '../../../../src/formats/voacap/antenna-file';
import { hfAntennasSchema } from '../../../../src/project/hf-antenna';
import { antennaGainDbi } from '../../../../src/propagation/hf/antennas/gain-table';
import { voacapAntennaText } from '../../../support/antenna-files';

const read = (text, encoding = 'utf8') => readVoacapAntenna(Buffer.from(text, encoding), 'beam.voa');

function gainOf(text, { beam = null, frequency = 10, bearing = 0, elevation }) {
  const antennas = hfAntennasSchema.parse({ main: toProjectAntenna(read(text), beam) });
  return antennaGainDbi(gainTableAt(antennas, frequency), bearing, elevation);
}

const TYPE_11 = voacapAntennaText(11, (elevation) => -elevation / 2, 17);
const TYPE_13 = voacapAntennaText(13, (elevation, azimuth) => -azimuth / 10 - elevation / 5, 11);
const TYPE_14 = voacapAntennaText(14, (elevation, megahertz) => -megahertz - elevation / 10, 3);

test('type 0 is an isotropic antenna of the stated gain', () => {
  expect(toProjectAntenna(read(voacapAntennaText(0, undefined, 6)), 0)).toEqual({ kind: 'isotropic', gainDbi: 6 });
});

test('type 11 adds the maximum gain and is read between whole degrees', () => {
  expect(gainOf(TYPE_11, { bearing: 77, elevation: 40.5 })).toBeCloseTo(17 - 20.25, 2);
  expect(toProjectAntenna(read(TYPE_11), null).name).toBe('Test beam');
});

test('type 13 is in dBi already, and runs clockwise from the beam', () => {
  expect(gainOf(TYPE_13, { beam: 350, bearing: 20, elevation: 10 })).toBeCloseTo(-5, 2);
  expect(gainOf(TYPE_13, { beam: 350, bearing: 320, elevation: 10 })).toBeCloseTo(-35, 2);
});

test('type 14 gives the slice of the working frequency', () => {
  expect(gainOf(TYPE_14, { frequency: 14.25, elevation: 20 })).toBeCloseTo(3 - 14.25 - 2, 2);
  expect(gainOf(TYPE_14, { frequency: 30, elevation: 0 })).toBeCloseTo(-27, 2);
  expect(read(TYPE_14).efficienciesDb).toEqual(Array(30).fill(-10.5));
});

test('a file saved on DOS or as UTF-16 reads the same', () => {
  expect(read(`${TYPE_14.replaceAll('\n', '\r\n')}\x1a`)).toEqual(read(TYPE_14));
  expect(read(`\ufeff${TYPE_11}`, 'utf16le')).toEqual(read(TYPE_11));
});

test.each([
  [voacapAntennaText(22), /beam.voa, line 4: antenna type 22 is not read/],
  [TYPE_11.replace('-10.500', '-1O.500'), /line 8: "-1O.500" is not a number/],
  [TYPE_11.replace('-10.500', ' 99.000'), /line 8: a gain of 116 dBi is above/],
  [TYPE_11.slice(0, -9), /the file ends after 90 of 91 numbers/],
  [`${TYPE_11} 1.0`, /line 16: type 11 has no more gains here/],
  [TYPE_13.replace(' -0.200', ''), /the block for azimuth 1 should start here/],
  [
    voacapAntennaText(0, undefined, 2.15).replace('2.15', '2,15'),
    /line 3: .* found "2,15"; write decimals with a point/,
  ],
  [TYPE_11.replaceAll(/(?<=\d)\.(?=\d{3})/g, ','), /line 6: this has decimal commas/],
  [TYPE_14.replace('-10.50', ' 1e999'), /line 6: "1e999" is not a number/],
  ['', /beam.voa is empty/],
  ['name,lat,lon\na,1,2', /line 2: expected the number of parameters/],
  [' '.repeat(MAX_ANTENNA_FILE_BYTES + 1), /holds 3 MB and the limit is 2 MB/],
])('a bad file is refused by line and cause (%#)', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test.each([
  [11, TYPE_11, 600],
  [13, TYPE_13, 12],
  [14, TYPE_14, 100],
])('any bytes, or any damage to a file of type %i, give a valid antenna or a clear error', (_, text, numRuns) => {
  const splice = ([at, cut, insert]) => Buffer.from(text.slice(0, at) + insert + text.slice(at + cut));
  const where = fc.oneof(fc.nat(200), fc.nat(text.length));
  const damaged = fc.tuple(where, fc.nat(12), fc.stringMatching(/^[-0-9.,e \n]{0,8}$/)).map(splice);
  const survives = (bytes) => {
    let file: VoacapAntenna;
    try {
      file = readVoacapAntenna(bytes, 'beam.voa');
    } catch (error) {
      return isInputError(error) && error.message.startsWith('beam.voa');
    }
    const { gainsDbi } = gainTableAt(hfAntennasSchema.parse({ main: toProjectAntenna(file, 0) }), 14.2);
    return [...gainsDbi, ...file.efficienciesDb].every(Number.isFinite);
  };
  fc.assert(fc.property(fc.oneof(fc.uint8Array(), damaged), survives), { seed: 13, numRuns });
});
