import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { gainTableAt } from '../../src/engine/hf/antenna-gains';
import { readVoacapAntenna, toProjectAntenna } from '../../src/formats/voacap/antenna-file';
import { hfAntennasSchema } from '../../src/project/hf-antenna';
import { antennaGainDbi } from '../../src/propagation/hf/antennas/gain-table';
import { expectConformance, referencePath } from '../support/reference';

const tableOf = (main, frequencyMHz) => gainTableAt(hfAntennasSchema.parse({ main }), frequencyMHz);
const fileTable = (name, frequencyMHz) =>
  tableOf(toProjectAntenna(readVoacapAntenna(readFileSync(referencePath(name)), name), 0), frequencyMHz);

test.each([
  ['public/voacap/antennas/default/isotrope', 3, 0],
  ['public/voacap/antennas/default/swwhip.voa', 3, -7.6],
  ['public/voacap/antennas/default/const17.voa', 2, 10],
  ['public/voacap/antennas/samples/sample.13', 9, 21.192],
  ['public/iturhfprop/dipole_14mhz_10m_aagl.13', 10, 1.72],
  ['public/iturhfprop/sample.14', 9, 21.014],
  ['reference/hf/iturhfprop/beam.13', 16, 11],
])('%s gives the gain printed in it for %i°', (name, elevationDeg, gainDbi) => {
  expect(antennaGainDbi(fileTable(name, 10), 0, elevationDeg)).toBeCloseTo(gainDbi, 2);
});

test("our dipole has the pattern of the ITU's 14 MHz dipole at 10 m", (context) => {
  const published = fileTable('public/iturhfprop/dipole_14mhz_10m_aagl.13', 14);
  const ours = tableOf({ kind: 'dipole', heightM: 10, azimuthDeg: 0 }, 14);
  const differences = [];
  for (let bearing = 0; bearing < 360; bearing++) {
    for (let elevation = 1; elevation <= 90; elevation++) {
      const gainDbi = antennaGainDbi(published, bearing, elevation);
      if (gainDbi > -10) differences.push(antennaGainDbi(ours, bearing, elevation) - gainDbi);
    }
  }
  expectConformance(context, {
    model: 'dipole',
    backend: 'cpu',
    quantity: 'gain above -10 dBi',
    differences,
    tolerance: 0.5,
  });
});
