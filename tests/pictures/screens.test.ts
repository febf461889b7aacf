// These tests freeze behaviour: the expected pictures are Farfield's own. See README.md in this folder.
import { readFileSync } from 'node:fs';
import { test } from 'vitest';
import { openApp } from '../support/page';
import { comparePicture, expectPicture, pictureCases, readPicture } from '../support/pictures';

/** Screenshots are compared at half size, which averages out how a machine smooths the edges of text and lines. */
const SHRINK = 2;

/** The first catches anything that has moved, and the second a slight change of colour over an area. */
const TOLERANCES = [
  { threshold: 0.1, maxPixels: 400 },
  { threshold: 0.03, maxPixels: 1200 },
];

/** Outlines and charts are drawn after the app is ready, so a wrong picture counts only once it has stood this long. */
const STEADY_MS = 10_000;

const FONTS = [400, 500, 600].map((weight) => {
  const path = `node_modules/@fontsource/inter/files/inter-latin-${weight}-normal.woff2`;
  return { weight: String(weight), base64: readFileSync(path, 'base64') };
});

/** The app asks for the font Inter before the system's. Giving it Inter makes text the same size on every machine. */
function installFonts(fonts) {
  for (const { weight, base64 } of fonts) {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    document.fonts.add(new FontFace('Inter', bytes, { weight }));
  }
}

/** Hides the computing time and the scroll bars, and keeps the system from fitting letters to whole pixels. */
const STYLE = `
  .badge > span { display: none; }
  * { scrollbar-width: none !important; text-rendering: geometricPrecision !important; }`;

/** The first screenshot that matches the expected picture, or else the one at which the page came to rest. */
async function finalScreenshot(page, name) {
  let [previous, changedMs] = [Buffer.alloc(0), 0];
  for (;;) {
    const bytes = await page.screenshot({ animations: 'disabled' });
    if (!bytes.equals(previous)) {
      [previous, changedMs] = [bytes, performance.now()];
      const picture = readPicture(bytes, SHRINK);
      if (!comparePicture(name, picture, TOLERANCES).problem) return picture;
    } else if (performance.now() - changedMs > STEADY_MS) return readPicture(bytes, SHRINK);
    await page.waitForTimeout(500);
  }
}

test.for(pictureCases('screens'))('the screenshot of %s has not changed', async ([name, input], { skip }) => {
  skip(process.platform !== 'linux', 'the expected pictures have text as Linux draws it');
  const { page } = await openApp({
    locale: 'en-GB',
    timezoneId: 'UTC',
    ...input,
    before: ({ context }) => context.addInitScript(installFonts, FONTS),
  });
  await page.addStyleTag({ content: STYLE });
  expectPicture(name, await finalScreenshot(page, name), TOLERANCES);
});
