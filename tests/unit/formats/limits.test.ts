import { deflateSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readProject } from '../../../src/formats/project-file';
import { readShareFragment, writeShareFragment } from '../../../src/formats/share-link';
import { makeProject } from '../../../src/project/project';
import { file, imported } from '../../support/sample-files';

const MB = 1024 ** 2;
const numbered = (count, line) => Array.from({ length: count }, (_, i) => line(i));
const project = (fields) => `{"format":"farfield","version":1,${fields}}`;

/** An archive whose directory states another size for its one file. */
function kmzStating(size, contents) {
  const bytes = Buffer.from(zipSync({ 'doc.kml': contents }));
  bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
  return bytes;
}

test.each([
  ['a.csv', () => new Uint8Array(32 * MB + 1), /holds 33 MB and the limit is 32 MB/],
  ['a.csv', () => `lat,lon\n${'1,2\n'.repeat(200_100)}`, /more than 200,000 rows/],
  ['a.csv', () => `lat,lon\n${'\r'.repeat(2_000_001)}`, /more than 2,000,000 lines/],
  ['a.csv', () => `lat,lon\n1,2\n${'"'.repeat(1_000_001)}`, /1,000,000 characters on one line/],
  ['a.csv', () => `lat,lon\n1,2${',3'.repeat(1000)}`, /more than 1,000 columns/],
  ['a.csv', () => `lat,lon\n${numbered(10_001, (i) => `1,${i / 100}`).join('\n')}`, /more than 10,000 sites/],
  ['a.kmz', () => kmzStating(65 * MB, new Uint8Array(10)), /unzips to 65 MB and the limit is 64 MB/],
  ['a.kmz', () => kmzStating(10, new Uint8Array(MB)), /does not unzip to its stated size/],
  ['a.kml', () => `<kml>${'<a>'.repeat(64)}`, /nested more than 64 deep/],
  ['a.geojson', () => '['.repeat(33), /nested more than 32 deep/],
  ['a.geojson', () => `[${'{},'.repeat(500_000)}`, /more than 500,000 lists and objects/],
  ['a.ant', () => '0\n'.repeat(200_001), /more than 200,000 lines/],
])('%s past a limit is refused with that limit (%#)', (name, contents, message) => {
  expect(() => imported(file(name, contents()))).toThrow(message);
});

test('entities that a KML file defines are not expanded', () => {
  const kml =
    '<!DOCTYPE kml [<!ENTITY a "aaaa">]><kml><Placemark><name>&a;</name><Point><coordinates>1,2</coordinates></Point></Placemark></kml>';
  expect(imported(file('a.kml', kml)).sites[0].name).toBe('&a;');
});

test('the 25th sector of a site is a bad row', () => {
  const { sites, badRows } = imported(file('a.csv', `name,lat,lon\n${'A,1,2\n'.repeat(25)}`));
  expect(sites[0].sectors).toHaveLength(24);
  expect(badRows).toMatchObject([{ line: 'line 26', cause: 'a site can have at most 24 sectors' }]);
});

test.each([
  [() => new Uint8Array(32 * MB + 1), /larger than the 32 MB/],
  [() => project(`"sites":[${numbered(10_001, () => '{"lat":1,"lon":2}')}]`), /at most 10000 sites/],
  [() => project(`"region":[${'1,'.repeat(36_000)}1]`), /more than 36,000 items in one list/],
  [() => project(numbered(2000, (i) => `"a${i}":1`)), /more than 2,000 fields in one object/],
])('a project past a limit is refused with that limit (%#)', (contents, message) => {
  expect(() => readProject(contents())).toThrow(message);
});

test('a share link is held to its length, and to a project’s size once unpacked', async () => {
  await expect(readShareFragment(`#p=${'A'.repeat(1_000_001)}`)).rejects.toThrow(/longer than the limit/);
  const bomb = deflateSync(Buffer.alloc(34 * MB, ' ')).toString('base64url');
  await expect(readShareFragment(`#p=${bomb}`)).rejects.toThrow(/larger than the 32 MB/);
  const cut = (from) => numbered(36_000, (i) => Math.abs(100 * Math.sin(from + i)));
  const patterns = numbered(2, (i) => ({
    id: `p${i}`,
    name: '',
    horizontalDb: cut(i / 7),
    verticalDb: cut(i / 7 + 0.5),
  }));
  await expect(writeShareFragment(makeProject({ patterns }))).rejects.toThrow(/too large for a link/);
});
