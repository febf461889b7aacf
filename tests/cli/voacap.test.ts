import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fromArrayBuffer } from 'geotiff';
import { expect, it } from 'vitest';
import { farfield, scratchFolder } from '../support/cli';
import { ANTENNA_FILES, areaColumns, differingLines, fixture, listingRows } from '../support/voacap';

/** A folder with these files, which is also the command's home. */
function place(files) {
  const cwd = scratchFolder();
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), contents);
  }
  return {
    path: (name) => join(cwd, name),
    text: (name) => readFileSync(join(cwd, name), 'utf8'),
    run: (...args) => farfield(['voacap', '--backend', 'cpu', ...args], { cwd, env: { HOME: cwd } }),
  };
}

const antennasIn = (folder) => Object.fromEntries(ANTENNA_FILES.map(({ name, bytes }) => [join(folder, name), bytes]));

it('runs DECK OUT with no file for the isotrope', async () => {
  const { run, text } = place({ 'in.dat': fixture('methods.dat') });
  expect(await run('-s', 'in.dat', 'out.txt')).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(differingLines(text('out.txt'), fixture('methods.out'))).toEqual([]);
});

it("runs in voacapl's folders, with its variant and with antenna names as Windows writes them", async () => {
  const deck = fixture('circuit.dat').replace('beam.13      ', 'OWN  \\BEAM.13').replace('whip.11    ', 'own/whip.11');
  const { run, text, path } = place({ 'its/run/voacapx.dat': deck, ...antennasIn('its/antennas/own') });
  expect((await run('its')).code).toBe(0);
  expect(listingRows(text('its/run/voacapx.out'))).toEqual(listingRows(fixture('circuit.out')));
  mkdirSync(path('its/database'));
  writeFileSync(path('its/database/version.w32'), 'Version 16.1207I\n');
  writeFileSync(path('its/database/north_pole.txt'), '82 -82\n');
  expect((await run('its/', 'voacapx.dat', 'other.out')).stderr).toMatch(/warning: .*pole at 82, -82/);
  expect(text('its/run/other.out')).toContain('16.1207I');
  expect(listingRows(text('its/run/other.out')).SNR).not.toEqual(listingRows(fixture('circuit.out')).SNR);
});

it('gives an area as tables and as a map', async () => {
  const files = { 'its/areadata/job.voa': fixture('area.voa'), 'its/run/area.da1': fixture('area.da1') };
  const { run, text, path } = place({ ...files, ...antennasIn('its/antennas') });
  await Promise.all([run('its', 'area', 'calc', 'job.voa'), run('its/run/area.da1', 'muf.tif', '--layer', 'muf')]);
  expect(readdirSync(path('its/areadata')).sort()).toEqual(['job.vg1', 'job.vg2', 'job.voa']);
  expect(areaColumns(text('its/areadata/job.vg2')).MODE).toEqual(areaColumns(fixture('area.vg2')).MODE);
  const [values] = await (await fromArrayBuffer(new Uint8Array(readFileSync(path('muf.tif'))).buffer)).readRasters();
  expect(values.filter((mhz) => mhz > 8 && mhz < 40).length).toBeGreaterThan(10);
});

it('refuses a mistake by name and leaves the output as it was', async () => {
  const files = {
    'bad.dat': fixture('methods.dat').replace(' 150.\n', '   150.\n'),
    'beam.dat': fixture('circuit.dat'),
  };
  const { run, text, path } = place({ ...files, 'good.dat': fixture('methods.dat'), 'old.out': 'kept' });
  const cases = [
    [['bad.dat', 'old.out'], 1, /bad.dat, line 5: SUNSPOT card, columns 11-15/],
    [['beam.dat', 'old.out'], 1, /whip.11 was not found.*--antennas/],
    [['good.dat', 'map.tif'], 1, /no AREA card/],
    [['good.dat', 'good.dat'], 1, /would replace the deck/],
    [['good.dat'], 2, /give DECK and OUT/],
  ];
  for (const [args, code, message] of cases) {
    expect(await run(...args)).toMatchObject({ code, stderr: expect.stringMatching(message) });
  }
  expect([text('old.out'), existsSync(path('map.tif'))]).toEqual(['kept', false]);
});
