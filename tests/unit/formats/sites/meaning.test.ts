import { expect, test } from 'vitest';
import { writeSiteList } from '../../../../src/formats/sites/write';
import { importFiles } from '../../../../src/jobs/import';
import { makeProject } from '../../../../src/project/project';
import { HOSTILE_NAME } from '../../../support/maps';
import {
  file,
  imported,
  LRP,
  noticeTexts,
  PANEL_AZ,
  PANEL_EL,
  PANEL_MSI,
  QTH,
  workbook,
} from '../../../support/sample-files';

const csv = (...lines) => file('sites.csv', lines.join('\n'));

test('each bad row is reported by its line in the file, and the others are kept', () => {
  const { sites, badRows } = imported(
    csv(
      'Title',
      'name,lat,lon,height (m),power (W)',
      '"two',
      'lines",1,2,10,1',
      '',
      'b,95,2,10,1',
      'c,1,,10,1',
      'd,1,2,tall,1',
      'e,1,2,-3,1',
      'f,1,2,10,0',
      'g,h,1,2,10,1',
      'i,3,4,10,1',
    ),
  );
  expect(sites.map(({ name }) => name)).toEqual(['two lines', 'i']);
  expect(badRows.map(({ file, line, cause }) => `${file}: ${line}: ${cause}`)).toEqual([
    expect.stringMatching(/^sites.csv: line 6: latitude.*95/),
    expect.stringMatching(/line 7: longitude is missing/),
    expect.stringMatching(/line 8: height \(m\) "tall" is not a number/),
    expect.stringMatching(/line 9: .*above the ground/),
    expect.stringMatching(/line 10: power \(W\) "0" must be more than zero/),
    expect.stringMatching(/line 11: has 6 fields where the header has 5/),
  ]);
});

test('a power without a unit is never guessed', () => {
  const list = csv('name,lat,lon,power', 'a,1,2,10');
  expect(() => imported(list)).toThrow(/line 2: the column "power" has no unit.*W, dBm/);
  expect(imported(list, { powerUnit: 'W' }).sites[0].sectors[0].powerDbm).toBe(40);
});

test('1,805 is settled by the other numbers, or else named as ambiguous', () => {
  const frequency = (...rows) => imported(csv('lat;lon;freq (MHz)', ...rows));
  expect(frequency('1.5;2;1,805').sites[0].sectors[0].frequencyMHz).toBe(1805);
  expect(frequency('1,5;2;1,805').sites[0].sectors[0].frequencyMHz).toBe(1.805);
  expect(frequency('1;2;1,805').badRows[0].cause).toMatch(/could be 1805 or 1.805/);
});

test.each([
  ['EIRP (dBm),Gain (dBi),Cable loss (dB)', '60,17,2', 60],
  ['ERP (W)', '100', 52.15],
  ['Power (kW ERP)', '0.1', 52.15],
  ['Watts,dBd', '1,3', 35.15],
  ['Power (W),Gain (dBd)', '1,3', 35.15],
])('gain is counted once under %s', (headings, values, eirpDbm) => {
  const [{ powerDbm, gainDbi, feederLossDb }] = imported(csv(`lat,lon,${headings}`, `1,2,${values}`)).sites[0].sectors;
  expect(powerDbm + gainDbi - feederLossDb).toBeCloseTo(eirpDbm, 9);
});

test('a height above sea level keeps its reference', () => {
  expect(imported(csv('lat,lon,Height (ft AMSL)', '1,2,1000')).sites).toMatchObject([
    { heightM: 304.8, heightReference: 'sea' },
  ]);
});

test('rows join only with the same name and place, wherever they stand', () => {
  const result = imported(csv('name,lat,lon', 'A,1,2', 'B,1,2', 'a,1,2', 'A,1.1,2'));
  expect(result.sites.map(({ name, sectors }) => [name, sectors.length])).toEqual([
    ['A', 2],
    ['B', 1],
    ['A', 1],
  ]);
  expect(noticeTexts(result)).toMatch(/line 5: the name of an earlier row at another place/);
});

test('what a list leaves out comes from the project’s band, with a notice', () => {
  const base = makeProject({ radio: { band: 'n78' }, sites: [{ id: 's1', lat: 0, lon: 0 }] });
  const result = importFiles([csv('lat,lon', '1,2')], base);
  expect(result.project.sites.map(({ id }) => id)).toEqual(['s1', 's2']);
  expect(base.sites).toHaveLength(1);
  expect(result.sites[0].sectors[0].frequencyMHz).toBe(3550);
  expect(noticeTexts(result)).toMatch(/no frequency; took 3550 MHz/);
});

test('a list that names a pattern file needs that file', () => {
  const list = csv('lat,lon,antenna', '1,2,panel.msi');
  expect(imported(list).badRows[0].cause).toMatch(/"panel.msi" is not in the project/);
  expect(imported([list, file('Panel.MSI', PANEL_MSI)]).sites[0].sectors).toMatchObject([
    { patternId: 'Panel', gainDbi: 17.15 },
  ]);
});

test.each([
  [csv('a,b', '1,2'), /needs a header row with the columns Latitude and Longitude.*"a", "b"/],
  [csv('lat,lon'), /has a header but no rows/],
  [file('a.xls', [0xd0, 0xcf, 0x11, 0xe0, 1]), /old .xls workbook/],
  [
    file(
      'a.xlsx',
      workbook({
        A: [
          ['lat', 'lon'],
          [1, 2],
        ],
      }).subarray(0, 300),
    ),
    /cut short/,
  ],
  [file('a.kml', '<kml><Placemark><name>A</name>'), /ends inside <Placemark>/],
  [file('a.geojson', '{"crs":{"properties":{"name":"EPSG:32632"}},"features":[]}'), /EPSG:32632.*WGS 84/],
  [file('a.geojson', '{\n"type": "Point",\n"coordinates": [NaN, 1]}'), /a.geojson, line 3: is not valid JSON/],
])('a file that cannot be read is refused with its cause (%#)', (broken, message) => {
  expect(() => imported(broken)).toThrow(message);
});

test('a number that a spreadsheet turned into a date is a bad row', () => {
  const book = workbook({
    A: [
      ['lat', 'lon', 'height (m)'],
      [1, 2, { xml: 's="2"><v>45413</v>' }],
    ],
  });
  expect(imported(file('a.xlsx', book)).badRows).toMatchObject([
    { line: 'row 2', cause: expect.stringMatching(/date 2024-05-01/) },
  ]);
});

test('a SPLAT! station counts longitude west, height in feet and power as ERP', () => {
  const files = [
    file('a.qth', QTH),
    file('a.lrp', LRP),
    file('a.az', `90${PANEL_AZ.slice(1)}`),
    file('a.el', PANEL_EL),
  ];
  const { project } = imported(files);
  expect(project.sites).toMatchObject([
    {
      name: 'Hill top',
      lat: 44.25,
      lon: -71.375,
      heightM: 30.48,
      sectors: [{ frequencyMHz: 146.52, powerDbm: 50, gainDbi: 2.15, azimuthDeg: 90, patternId: 'a' }],
    },
  ]);
  expect(project.propagation).toMatchObject({
    model: 'itm',
    polarization: 'vertical',
    parameters: {
      itm: { permittivity: 13, conductivitySm: 0.002, refractivity: 310, climate: 6, situationPct: 50, timePct: 90 },
    },
  });
});

test.each([
  ['348.5', 11.5],
  ['-11 30 0', 11.5],
  ['0 30 0', -0.5],
  ['-0.5', 0.5],
])('%s in a .qth file is the longitude %d', (text, lon) => {
  expect(imported(file('a.qth', `A\n49.5\n${text}\n30 m\n`)).sites).toMatchObject([{ lon, heightM: 30 }]);
});

test('an exported site list holds no formula, and reads back to the same sites', () => {
  const sectors = [
    { azimuthDeg: 10.5, horizontalBeamwidthDeg: 65, tiltDeg: -2, powerDbm: -3.5, frequencyMHz: 1.805, enabled: false },
    { azimuthDeg: 200, mechanicalTiltDeg: 3, gainDbi: 17.25, feederLossDb: 1.5, frontToBackDb: 30 },
  ];
  const project = makeProject({
    sites: [{ name: HOSTILE_NAME, lat: -1.234567, lon: 179.5, heightM: 812, heightReference: 'sea', sectors }],
  });
  const bytes = writeSiteList(project);
  expect(Buffer.from(bytes).toString()).toContain(`\n"'=1+1`);
  expect(imported(file('a.csv', bytes)).sites).toEqual(project.sites);
});

test('sectors a metre apart join, wherever on Earth their site stands', () => {
  const rows = Array.from({ length: 300 }, (_, i) =>
    [0, 1e-5].map((off) => `s${i},${i / 1000 - off},${-i / 500 + off}`),
  );
  expect(imported(csv('name,lat,lon', ...rows.flat())).sites).toHaveLength(300);
});
