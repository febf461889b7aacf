// Follows docs/tutorial.md step by step. With FARFIELD_SHOTS set, it takes that page's pictures.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { farfield, scratchFolder } from '../support/cli';
import { choose, downloaded, enter, openApp, screenshot, settled } from '../support/page';
import { coveredKm2, press, select, unfold } from '../support/terrestrial-page';

test('the tutorial joins two radios with a relay', async () => {
  const { page } = await openApp({ viewport: { width: 1280, height: 720 } });
  const picture = async (name) => {
    await settled(page);
    await screenshot(page, `tutorial-${name}`);
  };
  const addSite = async (name, position, heightM) => {
    await press(page, 'Add site');
    await page.mouse.click(700, 520);
    await enter(page, 'Name', name);
    await enter(page, 'Position', position);
    await enter(page, 'Antenna height', heightM);
  };

  await choose(page, 'Open', 'New project');
  await enter(page, 'Project name', 'Cabin link');
  await unfold(page, 'Band and radio');
  await select(page, 'Band preset', 'meshtastic-915');
  await addSite('Cabin', '36.5975, -84.2825', 6);
  await settled(page);
  await page.mouse.move(640, 340);
  await picture('map');

  await addSite('Town', '36.59, -84.2', 10);
  const withoutRelayKm2 = await coveredKm2(page);
  await choose(page, 'Tools', 'Link view');
  await page.locator('.tool-panel').getByText('Blocked').waitFor();
  await picture('link');

  await choose(page, 'Tools', 'Find a relay');
  await press(page, 'Find the best place');
  await page.getByRole('button', { name: 'Add this relay' }).waitFor();
  await picture('relay');
  await press(page, 'Add this relay');
  await choose(page, 'Tools', /^Mesh/);
  await page.getByText('All connected').waitFor();
  await page.keyboard.press('Escape');
  expect(await coveredKm2(page)).toBeGreaterThan(withoutRelayKm2);

  await press(page, 'Show everything');
  await press(page, '3D');
  await picture('3d');

  const cwd = scratchFolder();
  const { name, bytes } = await downloaded(page, () => press(page, 'Save'));
  writeFileSync(join(cwd, name), bytes);
  const commands = [...readFileSync('docs/tutorial.md', 'utf8').matchAll(/^npx farfield (.*)/gm)];
  expect(commands).toHaveLength(2);
  for (const [, line] of commands) {
    const { code, stderr } = await farfield(line.split(' '), { cwd });
    expect(code, stderr).toBe(0);
  }
});
