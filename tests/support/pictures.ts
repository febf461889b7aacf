import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode, encode } from 'fast-png';
import pixelmatch from 'pixelmatch';
import { expect } from 'vitest';

/** Each folder of `tests/pictures/<kind>` is one test. `name` is `<kind>/<folder>`. */
export function pictureCases(kind) {
  return readdirSync(`tests/pictures/${kind}`, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => `${kind}/${entry.name}`)
    .map((name) => [name, JSON.parse(readFileSync(`tests/pictures/${name}/input.json`, 'utf8'))]);
}

/** The pixels of a PNG as RGBA, each the mean of a square of `shrink` by `shrink` pixels of the file. */
export function readPicture(bytes, shrink = 1) {
  const source = decode(bytes);
  if (source.channels < 3 || source.depth !== 8) throw new Error('A picture must be an RGB or RGBA PNG of 8 bits.');
  const [width, height] = [Math.floor(source.width / shrink), Math.floor(source.height / shrink)];
  const data = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let i = 0; i < width * height; i++) {
    const corner = shrink * (Math.floor(i / width) * source.width + (i % width));
    for (let channel = 0; channel < source.channels; channel++) {
      let sum = 0;
      for (let y = 0; y < shrink; y++) {
        for (let x = 0; x < shrink; x++)
          sum += source.data[source.channels * (corner + y * source.width + x) + channel];
      }
      data[4 * i + channel] = sum / shrink ** 2;
    }
  }
  return { width, height, data };
}

/**
 * Compares a picture with the expected one of a test, and gives a `problem` and a `diff` unless they match. They match
 * if, for each of the `tolerances`, at most `maxPixels` pixels differ in colour by more than pixelmatch's `threshold`.
 */
export function comparePicture(name, actual, tolerances) {
  const path = `tests/pictures/${name}/expected.png`;
  if (!existsSync(path)) return { problem: `${path} does not exist` };
  const expected = readPicture(readFileSync(path));
  const { width, height } = actual;
  if (width !== expected.width || height !== expected.height) {
    return { problem: `the picture is ${width} × ${height}, and ${expected.width} × ${expected.height} was expected` };
  }
  const diff = { width, height, data: new Uint8ClampedArray(actual.data.length) };
  for (const { threshold, maxPixels } of tolerances) {
    const count = pixelmatch(expected.data, actual.data, diff.data, width, height, { threshold, includeAA: true });
    if (count > maxPixels)
      return { diff, problem: `${count} pixels differ by over ${threshold}, and ${maxPixels} may` };
  }
  return {};
}

const writePicture = (path, picture) => writeFileSync(path, encode(picture, { zlib: { level: 9 } }));

/**
 * Fails if the picture does not match the expected one, and then leaves it and a diff in test-results/. With vitest's
 * `--update` flag, such a picture becomes the expected one.
 */
export function expectPicture(name, actual, tolerances) {
  const results = join('test-results', 'pictures', name);
  rmSync(results, { recursive: true, force: true });
  const { problem, diff } = comparePicture(name, actual, tolerances);
  if (!problem) return;
  if (expect.getState().snapshotState.snapshotUpdateState === 'all') {
    writePicture(`tests/pictures/${name}/expected.png`, actual);
    return;
  }
  mkdirSync(results, { recursive: true });
  writePicture(join(results, 'actual.png'), actual);
  if (diff) writePicture(join(results, 'diff.png'), diff);
  expect.fail(`${problem}: see ${results}. If the change is intended, run "npm run pictures -- --update".`);
}
