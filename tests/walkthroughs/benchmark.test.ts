import { expect, test } from 'vitest';
import { choose, openApp, savedProject, screenshot, settled } from '../support/page';
import { press, smallProject } from '../support/terrestrial-page';

test('the benchmark fills its table job by job, can be stopped and copied, and leaves the project alone', async () => {
  const { page } = await openApp({ project: smallProject(), permissions: ['clipboard-read', 'clipboard-write'] });
  const { sites } = await savedProject(page);
  await choose(page, 'Tools', 'Benchmark');
  await press(page, 'Run');
  await page.getByRole('cell', { name: /× bullington/ }).waitFor();
  await press(page, 'Cancel');
  await settled(page);
  await screenshot(page, 'benchmark');
  await press(page, 'Copy table');
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toMatch(/^Device: \d+ CPU thread.*\| turn +\| 30 km at 90 m, sector turned .* ms/s);
  expect((await savedProject(page)).sites).toEqual(sites);
});
