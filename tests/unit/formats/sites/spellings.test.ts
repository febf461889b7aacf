import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import {
  delimited,
  file,
  GEOJSON,
  GPX,
  HEADINGS,
  imported,
  KML,
  noticeTexts,
  ROWS,
  workbook,
} from '../../../support/sample-files';

const CLEAN = delimited([HEADINGS, ...ROWS]);
const sector = (azimuthDeg, frequencyMHz, powerDbm) => ({ azimuthDeg, frequencyMHz, powerDbm });
const SITES = [
  {
    name: 'Müller Hill',
    lat: 44.25,
    lon: -71.375,
    heightM: 30.48,
    sectors: [sector(0, 1805.5, 40), sector(120, 1805.5, 40)],
  },
  { name: 'Café du Cap', lat: -33.875, lon: 18.5, heightM: 15.24, sectors: [sector(90, 868.1, 20)] },
];

const withColumns = (columns) =>
  delimited(
    [HEADINGS, ...ROWS].map((row, i) => row.map((cell, j) => columns[j]?.[i] ?? cell)),
    '\t',
  );
const commas = delimited([HEADINGS, ...ROWS.map((row) => row.map((cell) => String(cell).replace('.', ',')))], ';');

const VARIANTS = {
  clean: file('a.csv', CLEAN),
  'byte-order mark and CRLF': file('a.csv', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`),
  'classic Mac line ends': file('a.csv', CLEAN.replaceAll('\n', '\r')),
  'UTF-16 with tabs': file('a.txt', `\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le'),
  'big-endian UTF-16': file('a.csv', Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16()),
  'Windows-1252': file('a.csv', CLEAN, 'latin1'),
  'decomposed accents': file('a.csv', CLEAN.normalize('NFD')),
  'semicolons and decimal commas': file('a.csv', commas),
  'Excel’s sep line': file('a.csv', `sep=;\n${commas}`),
  'quoted decimal commas': file('a.csv', commas.replace(/[^;\n]+/g, '"$&"').replaceAll(';', ',')),
  'titles, empty rows and spaces': file(
    'a.csv',
    `Our sites,,\n\n${CLEAN.replaceAll(',', ' , ').replaceAll('\n', '\n,,,\n')}`,
  ),
  'other headings': file(
    'A.CSV',
    delimited([['SITE_NAME', 'lat', 'LNG', 'antenna height [m]', 'Bearing (°)', 'freq_mhz', 'TxPower W'], ...ROWS]),
  ),
  'columns in reverse': file('a.csv', delimited([HEADINGS, ...ROWS].map((row) => row.toReversed()))),
  'a row of units': file(
    'a.csv',
    delimited([HEADINGS.map((name) => name.split(' ')[0]), ['', '', '', 'm', 'deg', 'MHz', 'W'], ...ROWS]),
  ),
  'feet, gigahertz and dBm': file(
    'a.tsv',
    withColumns({
      3: ['Height (ft)', 100, 100, 50],
      5: ['Frequency (GHz)', 1.8055, 1.8055, 0.8681],
      6: ['Power (dBm)', 40, 40, 20],
    }),
  ),
  'units in the cells': file(
    'a.tsv',
    withColumns({ 3: ['Height', '100 ft', '30.48m', "50'"], 6: ['Power', '10 W', '10 dBW', '100 mW'] }),
  ),
  'thousands marks': file('a.tsv', withColumns({ 5: ['Frequency (MHz)', '1,805.5', '1 805.5', 868.1] })),
  'degrees, minutes and seconds': file(
    'a.tsv',
    withColumns({
      1: ['Lat', `44°15'00"N`, '44 15 0', `S 33° 52.5′`],
      2: ['Lon', `71°22'30"W`, '-71:22:30', '18°30′E'],
    }),
  ),
  'hemisphere letters': file(
    'a.tsv',
    withColumns({ 1: ['Lat', '44.25N', 'N44.25', '33.875 s'], 2: ['Lon', '71.375W', '−71.375', '18.5 E'] }),
  ),
  'compass points': file('a.tsv', withColumns({ 4: ['Direction', 'N', -240, 'E'] })),
  xlsx: file('a.xlsx', workbook({ Notes: [['Read me']], Sites: [['Our sites'], [], HEADINGS, ...ROWS] })),
  'xlsx with merged cells, a formula and an angle kept as a time': file(
    'a.xlsx',
    workbook(
      {
        Sites: [
          HEADINGS,
          ROWS[0].with(1, { xml: `s="1"><v>${44.25 / 24}</v>` }),
          ROWS[1].with(0, '').with(4, { xml: '><f>E2+120</f><v>120</v>' }),
          ROWS[2],
        ],
      },
      '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>',
    ),
  ),
  GeoJSON: file('a.geojson', GEOJSON),
  KML: file('a.kml', KML),
  KMZ: file('a.kmz', zipSync({ 'doc.kml': strToU8(KML) })),
  GPX: file('a.gpx', GPX),
};

test.each(Object.keys(VARIANTS))('%s gives the clean list’s sites', (name) => {
  const { sites, badRows } = imported(VARIANTS[name]);
  expect(badRows).toEqual([]);
  expect(sites).toMatchObject(SITES);
  expect(sites).toEqual(imported(VARIANTS.clean).sites);
});

test('a locator stands for the centre of its square', () => {
  const [site] = imported(file('a.csv', 'Call,Locator\nW1AW,fn31pr\n')).sites;
  expect(site.lat).toBeCloseTo(41 + 17.5 / 24, 9);
  expect(site.lon).toBeCloseTo(-74 + 15.5 / 12, 9);
});

test('a guessed code page is named, and another can be asked for', () => {
  const greek = file('a.csv', 'name,lat,lon\nA\xe8\xde\xed\xe1,38,23.7\n', 'latin1');
  expect(noticeTexts(imported(greek))).toMatch(/not UTF-8.*windows-1252.*line 2/);
  expect(imported(greek, { encoding: 'windows-1253' }).sites[0].name).toBe('Aθήνα');
});

test('a GPS altitude is not taken for the antenna’s height', () => {
  const result = imported(file('a.gpx', '<gpx><wpt lat="1" lon="2"><ele>900</ele></wpt></gpx>'));
  expect(result.sites[0].heightM).toBe(30);
  expect(noticeTexts(result)).toMatch(/"altitude \(m\)" was not used/);
});

test('UTF-8 with a row added in Windows-1252 keeps the letters of both', () => {
  const bytes = Buffer.concat([Buffer.from('name,lat,lon\nSüd 東,1,2\n'), Buffer.from('Caf\xe9,3,4\n', 'latin1')]);
  expect(imported(file('a.csv', bytes)).sites.map(({ name }) => name)).toEqual(['Süd 東', 'Café']);
});
