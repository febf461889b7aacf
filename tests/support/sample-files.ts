import { strToU8, zipSync } from 'fflate';
import { escapeMarkup } from '../../src/formats/markup';
import { importFiles } from '../../src/jobs/import';
import { makeProject } from '../../src/project/project';

export const file = (name, contents, encoding = 'utf8') => ({
  name,
  bytes: new Uint8Array(typeof contents === 'string' ? Buffer.from(contents, encoding) : contents),
});

export const imported = (files, options = {}) => importFiles([files].flat(), makeProject({}), options);

export const noticeTexts = ({ notices }) => notices.map(({ text }) => text).join('\n');

export const HEADINGS = ['Name', 'Latitude', 'Longitude', 'Height (m)', 'Azimuth', 'Frequency (MHz)', 'Power (W)'];

/** Two sectors of one site, and a site in each other hemisphere. */
export const ROWS = [
  ['Müller Hill', 44.25, -71.375, 30.48, 0, 1805.5, 10],
  ['Müller Hill', 44.25, -71.375, 30.48, 120, 1805.5, 10],
  ['Café du Cap', -33.875, 18.5, 15.24, 90, 868.1, 0.1],
];

export const delimited = (rows, delimiter = ',') => `${rows.map((row) => row.join(delimiter)).join('\n')}\n`;

/** An .xlsx file with a worksheet for each entry of `sheets`. A cell that is an object is written as its `xml`. */
export function workbook(sheets, afterRows = '') {
  const strings = [];
  const cell = (value, reference) => {
    if (value === '') return '';
    if (typeof value === 'object') return `<c r="${reference}" ${value.xml}</c>`;
    if (typeof value === 'number') return `<c r="${reference}"><v>${value}</v></c>`;
    return `<c r="${reference}" t="s"><v>${strings.push(value) - 1}</v></c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, j) => cell(value, String.fromCharCode(65 + j) + (i + 1))).join('')}</row>`;
  const names = Object.keys(sheets);
  const parts = {
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, i) => `<sheet name="${name}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Target="worksheets/sheet${i}.xml"/>`).join('')}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="46"/><xf numFmtId="14"/></cellXfs></styleSheet>',
  };
  for (const [i, name] of names.entries()) {
    parts[`xl/worksheets/sheet${i}.xml`] =
      `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData>${afterRows}</worksheet>`;
  }
  parts['xl/sharedStrings.xml'] =
    `<sst>${strings.map((text) => `<si><t>${escapeMarkup(text)}</t></si>`).join('')}</sst>`;
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])));
}

const properties = (row) => HEADINGS.slice(3).map((heading, i) => [heading, row[i + 3]]);

export const GEOJSON = JSON.stringify({
  type: 'FeatureCollection',
  features: ROWS.map((row) => ({
    type: 'Feature',
    geometry: { type: 'Point', coordinates: [row[2], row[1]] },
    properties: { name: row[0], ...Object.fromEntries(properties(row)) },
  })),
});

export const KML = `<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><Folder>
${ROWS.map(
  (row) => `<Placemark><name>${row[0]}</name><ExtendedData>
${properties(row)
  .map(([name, value]) => `<Data name="${name}"><value>${value}</value></Data>`)
  .join('')}
</ExtendedData><Point><coordinates>${row[2]},${row[1]},0</coordinates></Point></Placemark>`,
).join('\n')}
</Folder></Document></kml>`;

export const GPX = `<?xml version="1.0"?>
<gpx version="1.1">
${ROWS.map(
  (row) =>
    `<wpt lat="${row[1]}" lon="${row[2]}"><ele>900</ele><name>${row[0]}</name><desc>${properties(row)
      .map((pair) => pair.join(': '))
      .join('; ')}</desc></wpt>`,
).join('\n')}
</gpx>`;

const circle = (value) => Array.from({ length: 360 }, (_, angle) => value(angle));
const off = (angle, from) => ((angle - from + 540) % 360) - 180;

/** A made-up panel whose beam lies 10° to the right and 6° down, 60° by 10° wide, so that any mirroring shows. */
export const PANEL = {
  horizontalDb: circle((angle) => Math.min(12 * (off(angle, 10) / 60) ** 2, 30)),
  verticalDb: circle((angle) => Math.min(12 * (off(angle, 6) / 10) ** 2, 30)),
};

const lines = (list) => `${list.join('\n')}\n`;
const field = (db) => (10 ** (-db / 20)).toFixed(7);

export const PANEL_MSI = lines([
  'NAME Test panel',
  'GAIN 15 dBd',
  'HORIZONTAL 360',
  ...PANEL.horizontalDb.map((db, angle) => `${angle} ${db.toFixed(3)}`),
  'VERTICAL 360',
  ...PANEL.verticalDb.map((db, angle) => `${angle} ${db.toFixed(3)}`),
]);
export const PANEL_ANT = lines(
  [...PANEL.horizontalDb, ...circle((i) => PANEL.verticalDb[(i + 270) % 360])].map((db) => (-db).toFixed(3)),
);
export const PANEL_AZ = lines(['0', ...PANEL.horizontalDb.map((db, angle) => `${angle}\t${field(db)}`)]);
export const PANEL_EL = lines([
  '0 0',
  ...Array.from({ length: 101 }, (_, i) => `${i - 10}\t${field(PANEL.verticalDb[(i + 350) % 360])}`),
]);
export const QTH = 'Hill top\n44 15 0\n71 22 30\n100\n';
export const LRP = '13 ; permittivity\n0.002\n310\n146.52\n6\n1\n0.5\n0.9\n100 ; ERP\n';
