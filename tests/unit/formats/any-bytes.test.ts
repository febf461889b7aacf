import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { isInputError } from '../../../src/core/errors';
import { readDriveTest } from '../../../src/formats/drive-test';
import { readProject, writeProject } from '../../../src/formats/project-file';
import { readShareFragment, writeShareFragment } from '../../../src/formats/share-link';
import { makeProject } from '../../../src/project/project';
import { corrupted, hasNonFinite } from '../../support/corrupt-files';
import * as lists from '../../support/sample-files';

const { file, imported } = lists;
const RUNS = { seed: 5, numRuns: Number(process.env.FARFIELD_RUNS ?? 100) };
const BOOK = lists.workbook({ Sites: [lists.HEADINGS, ...lists.ROWS] }, '<mergeCell ref="A2:A3"/>');
const PROJECT = makeProject({ sites: [{ name: 'A', lat: 1, lon: 2 }] });

const importing = (name) => (bytes) => imported(file(name, bytes));
const inBook = (part) => [
  unzipSync(BOOK)[part],
  (bytes) => imported(file('a.xlsx', zipSync({ ...unzipSync(BOOK), [part]: bytes }))),
];

const READERS = {
  CSV: [lists.delimited([lists.HEADINGS, ...lists.ROWS]), importing('a.csv')],
  'CSV of typed places': [`name;place;ERP\nA;44°15'N 71°22'30"W;1,5 kW\nB;JN58td;3 dBW\n`, importing('a.csv')],
  'xlsx archive': [BOOK, importing('a.xlsx')],
  'xlsx worksheet': inBook('xl/worksheets/sheet0.xml'),
  'xlsx index': inBook('xl/workbook.xml'),
  GeoJSON: [lists.GEOJSON, importing('a.geojson')],
  KML: [lists.KML, importing('a.kml')],
  KMZ: [zipSync({ 'doc.kml': strToU8(lists.KML) }), importing('a.kmz')],
  GPX: [lists.GPX, importing('a.gpx')],
  '.qth': [lists.QTH, importing('a.qth')],
  '.lrp': [lists.LRP, importing('a.lrp')],
  '.az': ['10\n0 1\n45 .5\n90 .1\n135 0\n180 .1\n225 .2\n270 .3\n315 .5\n', importing('a.az')],
  '.el': ['2 90\n-10 .2\n0 1\n45 .1\n90 0\n', importing('a.el')],
  Planet: ['NAME A\nGAIN 3 dBi\nHORIZONTAL 3\n0 0\n120 9\n240 9\nVERTICAL 2\n0 0\n180 20\n', importing('a.msi')],
  'Radio Mobile': [lists.PANEL_ANT, importing('a.ant')],
  'drive test': [
    'lat,lon,txLat,txLon,field (mV/m)\n1,2,3,4,0.5\n5,6,7,8,9\n',
    (bytes) => readDriveTest(file('a.csv', bytes)),
  ],
  project: [writeProject(PROJECT), (bytes) => readProject(bytes, 'a.json')],
  'share link': [await writeShareFragment(PROJECT), (bytes) => readShareFragment(Buffer.from(bytes).toString())],
};

test.each(Object.keys(READERS))(
  'any damage to a %s gives finite numbers or an error that names the file',
  async (kind) => {
    const [sample, read] = READERS[kind];
    const { bytes } = file('', sample);
    expect(hasNonFinite(await read(bytes))).toBe(false);
    const property = fc.asyncProperty(corrupted(bytes), async (broken) => {
      try {
        return !hasNonFinite(await read(broken));
      } catch (error) {
        if (!isInputError(error)) throw error;
        expect(error.message).toMatch(/^(a\.\w+|the share link)\b/);
        return true;
      }
    });
    await fc.assert(property, RUNS);
  },
);
