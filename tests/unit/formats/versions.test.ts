import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readProject } from '../../../src/formats/project-file';
import { readShareFragment } from '../../../src/formats/share-link';
import { decodeGainPattern } from '../../../src/project/hf-pattern';
import { PROJECT_VERSION } from '../../../src/project/project';

const fixture = (version, ending) => readFileSync(`tests/fixtures/projects/version-${version}.${ending}`);
const VERSIONS = Array.from({ length: PROJECT_VERSION }, (_, i) => i + 1);

test.each(VERSIONS)(
  'the project file and the share link of version %d open, and are the same project',
  async (version) => {
    const project = readProject(fixture(version, 'farfield.json'));
    expect(await readShareFragment(new URL(fixture(version, 'link.txt').toString()).hash)).toEqual(project);
    expect(project.sites[0]).toMatchObject({ name: 'Süd Ridge 東', lat: 36.62583, lon: -84.2725, heightM: 42 });
    const { gainsDbi } = decodeGainPattern(project.hf.rxAntennas.main);
    expect([gainsDbi[0], gainsDbi[45], gainsDbi[90]]).toEqual([0, 4.5, 9]);
  },
);

test('every value of the current version’s file is kept as it was saved', () => {
  const bytes = fixture(PROJECT_VERSION, 'farfield.json');
  expect(readProject(bytes)).toMatchObject(JSON.parse(bytes.toString()));
});
