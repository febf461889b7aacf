import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readProject, writeProject } from '../../../src/formats/project-file';
import { readShareFragment, writeShareFragment } from '../../../src/formats/share-link';
import { MIGRATIONS, migrate } from '../../../src/project/migrations';
import { makeProject, PROJECT_VERSION } from '../../../src/project/project';
import { HOSTILE_NAME } from '../../support/maps';

const PROJECT = makeProject({ name: HOSTILE_NAME, sites: [{ name: 'Süd [\n 1,  2 ] 東', lat: -1.5, lon: 179.25 }] });
const saved = (fields) => JSON.stringify({ format: 'farfield', version: 1, ...fields });
const linkOf = (text) => `#p=${deflateSync(text).toString('base64url')}`;

test('a project comes back whole from its file and from its link', async () => {
  expect(readProject(writeProject(PROJECT))).toEqual(PROJECT);
  const fragment = await writeShareFragment(PROJECT);
  expect(fragment).toMatch(/^#p=[\w-]+$/);
  expect(await readShareFragment(fragment)).toEqual(PROJECT);
});

test('a project that an editor saved again opens, and a guessed code page is named', () => {
  const text = saved({ name: 'Süd' });
  for (const bytes of [Buffer.from(`\ufeff${text}`), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
    expect(readProject(bytes).name).toBe('Süd');
  }
  const notices = [];
  expect(readProject(Buffer.from(text, 'latin1'), 'p.json', notices).name).toBe('Süd');
  expect(notices).toMatchObject([{ text: expect.stringMatching(/p.json: is not UTF-8.*windows-1252/) }]);
});

test.each([
  ['', /is empty/],
  ['null', /is not a Farfield project/],
  ['{"type":"FeatureCollection"}', /is not a Farfield project/],
  ['{\n"format": "farfield",\n"version": 1,\n"sites": [', /line 4: is not valid JSON/],
  [saved({ version: PROJECT_VERSION + 1, future: true }), /saved by a newer Farfield.*Update Farfield/],
  [saved({ version: 0.5 }), /version: must be a whole number/],
  [saved({ sites: [{ lat: 95, lon: 0 }] }), /sites\[0\].lat: must be a number from -90 to 90 degrees \(got 95\)/],
  [saved({ study: { radiusKM: 5 } }), /study: .*"radiusKM"/],
  [saved({ sites: [{ lat: 0, lon: 0, sectors: [{ patternId: 'x' }] }] }), /has no pattern "x"/],
  [`${'['.repeat(33)}${']'.repeat(33)}`, /nested more than 32 deep/],
])('a broken project is refused with its cause, as a file and as a link (%#)', async (text, message) => {
  expect(() => readProject(text, 'p.json')).toThrow(message);
  await expect(readShareFragment(linkOf(text))).rejects.toThrow(message);
});

test('a link that was cut or altered is refused', async () => {
  const fragment = await writeShareFragment(PROJECT);
  const altered = `${fragment.slice(0, 200)}${fragment[200] === 'A' ? 'B' : 'A'}${fragment.slice(201)}`;
  for (const broken of [fragment.slice(0, -8), altered, '#p=', '#p=%%%']) {
    await expect(readShareFragment(broken)).rejects.toThrow(/damaged or was cut short/);
  }
});

test('a link with the full stop or bracket of the sentence round it still opens', async () => {
  expect(await readShareFragment(`${await writeShareFragment(PROJECT)}).`)).toEqual(PROJECT);
});

test('every version before the current one has its migration', () => {
  expect(MIGRATIONS).toHaveLength(PROJECT_VERSION - 1);
});

test('migrations run in order from the version that was saved', () => {
  const steps = ['a', 'b'].map((letter) => (older) => ({ ...older, trail: older.trail + letter }));
  const trails = [1, 2, 3].map((version) => migrate({ version, trail: '' }, 'p.json', steps));
  expect(trails).toEqual(['ab', 'b', ''].map((trail) => ({ version: 3, trail })));
});
