// These tests freeze behaviour: the expected pictures are Farfield's own. See README.md in this folder.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { farfield, scratchFolder } from '../support/cli';
import { expectPicture, pictureCases, readPicture } from '../support/pictures';

/** Farfield draws every pixel itself, so only rounding can differ between machines. */
const TOLERANCES = [{ threshold: 0.02, maxPixels: 20 }];

test.for(pictureCases('maps'))('the exported PNG of %s has not changed', async ([name, { project }]) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'project.json'), JSON.stringify({ format: 'farfield', version: 1, ...project }));
  const { code, stderr } = await farfield(['coverage', 'project.json', '--backend', 'cpu', '--out', 'map.png'], {
    cwd,
  });
  expect(code, stderr).toBe(0);
  expectPicture(name, readPicture(readFileSync(join(cwd, 'map.png'))), TOLERANCES);
});
