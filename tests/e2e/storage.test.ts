import { expect, test } from 'vitest';
import { choose, downloaded, enter, openApp, savedProject, settled, withoutWebGl } from '../support/page';
import { coveredKm2, expectToast, fieldValue, press, smallProject } from '../support/terrestrial-page';

/** The texts that autosave holds, after `replacement`, if given, has been put in place of each. */
function storedTexts(page, replacement) {
  return page.evaluate(async (text) => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const store = (await done(indexedDB.open('farfield'))).transaction('projects', 'readwrite').objectStore('projects');
    for (const record of text ? await done(store.getAll()) : []) store.put({ ...record, text }, record.id);
    return (await done(store.getAll())).map((record) => record.text);
  }, replacement);
}

async function expectStored(page, names) {
  const stored = async () => (await storedTexts(page)).map((text) => JSON.parse(text).sites[0].name).sort();
  await expect.poll(stored, { timeout: 60_000 }).toEqual(names);
}

test('two tabs keep both their edits, a full store is reported, and an unreadable copy is kept', async () => {
  const { page, context, url } = await openApp({ project: smallProject(), before: withoutWebGl });
  await expectToast(page, 'gives no WebGL 2');
  const other = await context.newPage();
  await other.goto(url);
  await settled(other);
  await enter(page, 'Name', 'First tab');
  await expectStored(page, ['First tab']);
  await enter(other, 'Name', 'Second tab');
  await expectToast(other, 'Both versions are kept');
  await expectStored(other, ['First tab', 'Second tab']);

  await other.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('The quota has been exceeded.', 'QuotaExceededError');
    };
  });
  await enter(other, 'Name', 'Unsaved');
  await other.getByText('storage is full').waitFor();
  const { bytes } = await downloaded(other, () => press(other, 'Save a file'));
  expect(JSON.parse(bytes).sites[0].name).toBe('Unsaved');
  await other.close();

  const newer = JSON.stringify({ ...(await savedProject(page)), version: 99 });
  await storedTexts(page, newer);
  await page.reload();
  await page
    .getByRole('alert')
    .getByText(/newer.*It is kept/)
    .waitFor();
  expect(String((await downloaded(page, () => press(page, 'Save that copy'))).bytes)).toBe(newer);
  await settled(page);
  expect((await storedTexts(page)).filter((text) => text === newer)).toHaveLength(2);
});

test('with storage blocked the app computes, and asks before it drops a change', async () => {
  const before = async ({ context }) => {
    await withoutWebGl({ context });
    await context.addInitScript(() => {
      const get = () => {
        throw new DOMException('Access is denied.', 'SecurityError');
      };
      for (const name of ['indexedDB', 'localStorage', 'sessionStorage']) Object.defineProperty(window, name, { get });
    });
  };
  const { page } = await openApp({ project: smallProject(), before });
  await expectToast(page, 'storage is not available');
  expect(await coveredKm2(page)).toBeGreaterThan(0);
  await enter(page, 'Name', 'Precious');
  await choose(page, 'Open', 'New project');
  await press(page.getByRole('dialog', { name: 'Keep your changes?' }), 'Close');
  expect(await fieldValue(page, 'Name')).toBe('Precious');
});
