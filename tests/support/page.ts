import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { writeShareFragment } from '../../src/formats/share-link';
import { makeProject } from '../../src/project/project';
import { sharedBrowser } from './browsers';
import { serveBuiltApp } from './static-server';

/** Pages are drawn by a software rasteriser on machines of any speed, so this only catches hangs. */
const TIMEOUT_MS = 120_000;

/** A page without the app, to show a file that was exported. */
export async function blankPage(options) {
  const page = await (await sharedBrowser(false)).newPage(options);
  onTestFinished(() => page.close());
  return page;
}

/** Waits until the app has nothing left to compute or draw, and checks the state it came to rest in. */
export async function settled(page, state = 'ready') {
  const atRest = await page.waitForFunction(
    () => ['ready', 'error'].find((each) => each === document.documentElement.dataset.state),
    undefined,
    { polling: 50 },
  );
  const found = await atRest.jsonValue();
  expect(found, found === state ? '' : (await page.getByRole('alert').allInnerTexts()).join('\n')).toBe(state);
}

/**
 * Opens the built app (`npm run build:app`) in a fresh browser profile, on `project` if given, and waits for its first
 * map. The test fails if the page throws or logs an error, unless it takes those out of `errors`. `outside` lists the
 * addresses beyond this machine that the page asked for; all were refused.
 */
export async function openApp({
  backend = 'cpu',
  webGpu = backend === 'gpu',
  viewport = { width: 1000, height: 640 },
  path = '/',
  project = undefined,
  hash = '',
  state = 'ready',
  before = undefined,
  ...contextOptions
} = {}) {
  const server = await serveBuiltApp(path);
  const browser = await sharedBrowser(webGpu);
  const context = await browser.newContext({
    viewport,
    serviceWorkers: 'block',
    reducedMotion: 'reduce',
    ...contextOptions,
  });
  context.setDefaultTimeout(TIMEOUT_MS);
  const errors = [];
  const outside = [];
  context.on('request', (request) => {
    const { protocol, hostname } = new URL(request.url());
    if (protocol.startsWith('http') && hostname !== '127.0.0.1') outside.push(request.url());
  });
  context.on('weberror', (event) => errors.push(event.error().stack));
  context.on('console', (message) => {
    if (message.type() === 'error' && !message.text().startsWith('Failed to load resource'))
      errors.push(message.text());
  });
  onTestFinished(async () => {
    await context.close();
    server.close();
    expect(errors).toEqual([]);
  });
  const page = await context.newPage();
  await before?.({ page, context });
  const url = `${server.url}${backend ? `?backend=${backend}` : ''}`;
  await page.goto(url + (project ? await writeShareFragment(makeProject(project)) : hash));
  await settled(page, state);
  return { page, context, url, server, errors, outside };
}

/** Types into the field with this label, and commits it. */
export async function enter(scope, label, value) {
  const field = scope.getByRole('textbox', { name: label, exact: true });
  await field.fill(String(value));
  await field.press('Enter');
}

/** Picks from a menu of the top bar: `choose(page, 'Tools', 'Link view')`. */
export async function choose(page, menu, item) {
  await page.getByRole('banner').getByRole('button', { name: menu }).click();
  await page
    .getByRole('menuitem', { name: item })
    .or(page.getByRole('menuitemradio', { name: item }))
    .first()
    .click();
}

/** Drops files on the window. Each is `{name, bytes}` or `{name, text}`. */
export async function dropFiles(page, ...files) {
  const encoded = files.map(({ name, bytes, text }) => [name, Buffer.from(bytes ?? text).toString('base64')]);
  await page.evaluate((given) => {
    const dataTransfer = new DataTransfer();
    for (const [name, base64] of given) {
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
    }
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, encoded);
}

/** The file that `action` makes the browser save. */
export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** The open project, as Save writes it. */
export async function savedProject(page) {
  const { bytes } = await downloaded(page, () => page.keyboard.press('Control+s'));
  return JSON.parse(bytes.toString());
}

/** Drags from the middle of an element by some pixels. */
export async function drag(locator, dx, dy, steps = 3) {
  const { mouse } = locator.page();
  const { x, y, width, height } = await locator.boundingBox();
  await mouse.move(x + width / 2, y + height / 2);
  await mouse.down();
  await mouse.move(x + width / 2 + dx, y + height / 2 + dy, { steps });
  await mouse.up();
}

/** Saves a picture as `name`.png in `FARFIELD_SHOTS`, if that names a folder. */
export async function screenshot(page, name) {
  const folder = process.env.FARFIELD_SHOTS;
  if (!folder) return;
  mkdirSync(folder, { recursive: true });
  await page.screenshot({ path: join(folder, `${name}.png`) });
}

/** A `before` for a test that does not look at the map: drawing it in software is most of a page's cost. */
export function withoutWebGl({ context }) {
  return context.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = () => null;
  });
}
