import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { exportMap } from '../../src/jobs/export/map-formats';
import { exportableMap } from '../support/exports';
import { choose, downloaded, enter, openApp, savedProject, withoutWebGl } from '../support/page';
import { press, smallProject, unfold } from '../support/terrestrial-page';

const PROJECT = smallProject({
  name: 'Zürich Αθήνα Москва',
  study: { radiusKm: 2, resolutionM: 200 },
  propagation: { model: 'free-space' },
  hf: { layer: 'foF2', resolutionDeg: 15 },
});

test('in each mode the page exports the edited legend as Node does, pixel for pixel, and can reset it', async () => {
  const { page } = await openApp({ project: PROJECT, before: withoutWebGl });
  const picture = async () => (await downloaded(page, () => choose(page, 'Export', /^PNG(?! with)/))).bytes;
  for (const [mode, threshold] of [
    ['terrestrial', 25],
    ['hf', 6],
  ]) {
    if (mode === 'hf') await press(page, 'HF');
    await unfold(page, 'Adjust colours');
    await enter(page, 'Threshold: hide below', threshold);
    const map = await exportableMap(await savedProject(page));
    expect(map.legend.threshold.value).toBe(threshold);
    expect((await picture()).equals((await exportMap('a.png', map))[0].bytes), mode).toBe(true);
    // By keyboard, since the notice that there is no WebGL lies over the button.
    await page.getByRole('button', { name: 'Reset colours' }).press('Enter');
  }
  const { display } = await savedProject(page);
  expect([display.legends, display.hf.legends]).toEqual([{}, {}]);
});

test('the page draws a name in another script with the browser’s fonts, and adds no warning', async () => {
  const { page } = await openApp({ project: { ...PROJECT, name: 'חיפה' }, before: withoutWebGl });
  const shown = decode((await downloaded(page, () => choose(page, 'Export', /^PNG(?! with)/))).bytes);
  const map = await exportableMap(await savedProject(page));
  const blank = decode((await exportMap('a.png', { ...map, title: '.' }))[0].bytes);
  expect(shown.height).toBe(blank.height);
  const brightness = ({ data }) => data.reduce((sum, byte) => sum + byte, 0) / 255;
  expect(brightness(blank) - brightness(shown)).toBeGreaterThan(100);
});
