import { readdirSync } from 'node:fs';
import { launchFullChromium } from '../support/chromium.js';
import { gzippedKb, serveBuiltApp } from '../support/static-server.js';

/** Only an isolated page may ask how much memory it and its workers hold. */
const ISOLATED = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
const FLAGS = ['--enable-blink-features=ForceEagerMeasureMemory', '--js-flags=--expose-gc'];
const DRAG_STEPS = 60;

function ready(page) {
  return page.waitForFunction(() => document.documentElement.dataset.state === 'ready', undefined, { polling: 10 });
}

async function enter(page, label, value) {
  const field = page.getByRole('textbox', { name: label, exact: true });
  await field.fill(String(value));
  await field.press('Enter');
  await ready(page);
}

async function open(page, name, project) {
  await page.evaluate(
    (text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], 'bench.farfield.json'));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    JSON.stringify({ format: 'farfield', version: 1, name, ...project }),
  );
  await page.waitForFunction((title) => document.title.startsWith(title), name);
  await ready(page);
}

/** The longest task of the page's main thread during `work`, in processor time: waiting for software WebGL is left out. */
async function longestTaskMs(page, work) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  await work();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const thread = ({ pid, tid }) => `${pid} ${tid}`;
  const main = new Set(traceEvents.filter(({ args }) => args?.name === 'CrRendererMain').map(thread));
  const tasks = traceEvents.filter((event) => event.name === 'RunTask' && main.has(thread(event)));
  return tasks.reduce((longest, { tdur = 0 }) => Math.max(longest, tdur / 1000), 0);
}

/** Drags the selected site round a small circle, and gives the compute time that the badge showed for each map. */
async function drag(page) {
  const { x, y } = await page.locator('.pin[data-selected] button').boundingBox();
  await page.evaluate(() => {
    const badge = document.querySelector('.badge');
    window.shown = [];
    new MutationObserver(() => shown.push(badge.lastElementChild.textContent)).observe(badge, {
      characterData: true,
      subtree: true,
    });
  });
  await page.mouse.move(x + 14, y + 14);
  await page.mouse.down();
  for (let step = 1; step <= DRAG_STEPS; step++) {
    await page.mouse.move(x + 14 + 12 * Math.sin(step / 5), y + 26 - 12 * Math.cos(step / 5));
  }
  const shown = await page.evaluate(() => window.shown);
  await page.mouse.up();
  await ready(page);
  return shown.map((text) => Number(text.match(/[\d.]+/)[0]) * (text.endsWith('ms') ? 1 : 1000));
}

async function memoryMb(page) {
  for (const thread of [page, ...page.workers()]) await thread.evaluate(() => gc());
  return (await page.evaluate(async () => (await performance.measureUserAgentSpecificMemory()).bytes)) / 1e6;
}

/** Moves a site and turns a sector by turns, to values that never repeat. */
async function edit(page, from, to) {
  for (let i = from; i < to; i++) {
    if (i % 2) await enter(page, 'Azimuth', i / 2);
    else await enter(page, 'Position', `${36.58 + i / 1e5}, -84.26`);
  }
}

function spiral(count, sectors) {
  return Array.from({ length: count }, (_, i) => {
    const [reach, angle] = [0.003 * Math.sqrt(i), 2.4 * i];
    return { name: `Site ${i}`, lat: 36.59 + reach * Math.cos(angle), lon: -84.25 + reach * Math.sin(angle), sectors };
  });
}

function baseMapKb() {
  const names = readdirSync('dist/app/assets').filter((name) => name.startsWith('maplibre-gl-worker'));
  return gzippedKb(names.map((name) => `assets/${name}`));
}

async function measure(page, server) {
  const below = (job, value, limit, unit) => ({
    job,
    figure: `${value.toFixed(0)} ${unit}`,
    target: `under ${limit} ${unit}`,
    met: value < limit,
  });
  await page.goto(`${server.url}?backend=cpu`);
  await ready(page);
  const firstScreen = below(
    'Page: first screen, gzipped, before terrain and base map',
    gzippedKb(server.served),
    800,
    'kB',
  );

  const times = (await drag(page)).sort((a, b) => a - b);
  const preview = below('Page: map during a drag of the example, median', times[times.length >> 1], 34, 'ms');
  const editing = await longestTaskMs(page, async () => {
    await drag(page);
    await enter(page, 'Azimuth', 100);
    await enter(page, 'Antenna height', 60);
  });

  const sectors = [0, 120, 240].map((azimuthDeg) => ({ azimuthDeg, horizontalBeamwidthDeg: 65 }));
  const opening = await longestTaskMs(page, () =>
    open(page, 'Many', { sites: spiral(1000, sectors), study: { radiusKm: 1 } }),
  );
  const amongMany = await longestTaskMs(page, () => drag(page));

  await page.setViewportSize({ width: 730, height: 300 });
  await open(page, 'Few', { sites: spiral(3, sectors), study: { radiusKm: 5 } });
  await edit(page, 0, 100);
  const before = await memoryMb(page);
  await edit(page, 100, 600);
  const after = await memoryMb(page);
  return [
    firstScreen,
    { job: 'Page: MapLibre’s worker, fetched with a base map', figure: `${baseMapKb().toFixed(0)} kB`, target: '' },
    preview,
    below('Page: longest main-thread task while editing', editing, 50, 'ms'),
    below('Page: the same, dragging one of 1,000 sites', amongMany, 50, 'ms'),
    {
      job: 'Page: the same, opening 1,000 sites',
      figure: `${opening.toFixed(0)} ms`,
      target: 'no freeze',
      met: undefined,
    },
    {
      job: 'Page and workers: memory over 500 edits',
      figure: `${before.toFixed(0)} MB to ${after.toFixed(0)} MB`,
      target: 'within 10 %',
      met: after < 1.1 * before,
    },
  ];
}

/** The built page's figures, on the CPU back end in headless Chromium. */
export async function rows() {
  const [server, browser] = await Promise.all([serveBuiltApp('/', ISOLATED), launchFullChromium(FLAGS)]);
  try {
    const page = await browser.newPage({ viewport: { width: 900, height: 560 }, serviceWorkers: 'block' });
    page.setDefaultTimeout(300_000);
    return (await measure(page, server)).map((row) => ({ ...row, device: 'CPU, Chromium' }));
  } finally {
    await browser.close();
    server.close();
  }
}
