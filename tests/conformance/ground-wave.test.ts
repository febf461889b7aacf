import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { predictByCli } from '../support/cli';
import { BACKENDS } from '../support/compute';
import { expectConformance, referencePath } from '../support/reference';

const FILES = ['LFMF_Examples', 'ValidationPolarizationVertical', 'ValidationPolarizationHorizontal'];
const QUANTITIES = { pathLossDb: 'A_btl__db', fieldStrengthDbuVm: 'E_dBuVm', receivedPowerDbm: 'P_rx__dbm' };

const rows = FILES.flatMap((name) => {
  const text = readFileSync(referencePath(`public/lfmf/${name}.csv`), 'utf8');
  return Papa.parse(text.trim(), { header: true, dynamicTyping: true }).data;
});

const request = (row) => ({
  model: 'p368',
  input: {
    frequencyMHz: row.f__mhz,
    distanceKm: row.d__km,
    txHeightM: row.h_tx__meter,
    rxHeightM: row.h_rx__meter,
    txPowerW: row.P_tx__watt,
    refractivity: row.N_s,
    permittivity: row.epsilon,
    conductivitySm: row.sigma,
    polarization: ['horizontal', 'vertical'][row.pol] ?? row.pol,
  },
});

describe.each(BACKENDS)('ground wave on the %s', (backend) => {
  test("gives the answers of NTIA's LF/MF program", async (context) => {
    const valid = rows.filter((row) => row.rtn === 0);
    const answers = await predictByCli(valid.map(request), backend);
    for (const [quantity, column] of Object.entries(QUANTITIES)) {
      const differences = valid.map((row, i) => answers[i][quantity] - row[column]);
      expectConformance(context, { model: 'p368', backend, quantity, differences, tolerance: 0.2 });
    }
    expect(answers.map(({ method }) => method)).toEqual(
      valid.map((row) => ['flat-earth', 'residue-series'][row.method]),
    );
  });

  test('refuses what that program refuses', async () => {
    const answers = await predictByCli(rows.filter((row) => row.rtn !== 0).map(request), backend);
    expect(answers).toHaveLength(90);
    for (const answer of answers) expect(answer.error).toMatch(/^line \d+: \w+: must be/);
  });
});
