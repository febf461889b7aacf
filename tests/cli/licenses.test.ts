import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'vite';
import { expect, test } from 'vitest';
import { thirdPartyLicenses } from '../../scripts/licenses/plugin';
import { scratchFolder } from '../support/cli';

/** The licence text of each package that a file of notices names. */
function textsByPackage(notices) {
  const [, ...parts] = notices.split(/^={80}\n/m);
  const texts = {};
  for (let i = 0; i < parts.length; i += 2) {
    for (const heading of parts[i].trim().split('\n')) texts[heading.split(' ')[0]] = parts[i + 1].trim();
  }
  return texts;
}

const built = (folder) => textsByPackage(readFileSync(`dist/${folder}/third-party-licenses.txt`, 'utf8'));

test.each([
  ['app', 'lit', /Google LLC.*Redistribution and use/s],
  ['app', '@deck.gl/core', /Permission is hereby granted/],
  ['app', 'world-atlas', /Michael Bostock.*Permission to use/s],
  // These are built into MapLibre's worker, the terrain worker and webgpu-utils.
  ['app', '@maplibre/geojson-vt', /Mapbox.*Permission to use/s],
  ['app', '@mapbox/martini', /Mapbox.*Permission to use/s],
  ['node', 'wgsl_reflect', /Brendan Duncan.*Permission is hereby granted/s],
  // These have no licence file of their own.
  ['app', '@loaders.gl/core', /vis\.gl contributors.*Permission is hereby granted/s],
  ['node', 'lerc', /Esri.*TERMS AND CONDITIONS FOR USE/s],
  ['node', 'zstddec', /Yann Collet.*Redistribution and use/s],
  ['node', 'geotiff', /Permission is hereby granted.*notmasteryet.*Apache License/s],
  ['node', 'commander', /TJ Holowaychuk/],
])('dist/%s carries the licence of %s', (folder, name, text) => {
  expect(built(folder)[name]).toMatch(text);
});

test('the service worker stores the notices, and its own modules are among them', () => {
  const worker = readFileSync('dist/app/sw.js', 'utf8');
  expect(worker).toContain('url:"third-party-licenses.txt"');
  const modules = new Set(worker.match(/(?<=workbox:)[a-z-]+(?=:\d)/g));
  const listed = Object.keys(built('app')).filter((name) => name.startsWith('workbox-'));
  expect(modules).toContain('precaching');
  expect(listed).toEqual([...modules].map((name) => `workbox-${name}`).sort());
});

/** The notices of a program that imports the package `outer`, which is made of these files. */
async function noticesOfPackage(files) {
  const root = scratchFolder();
  const all = { 'outer/package.json': '{"version": "1.2.3"}', ...files };
  for (const [name, text] of Object.entries(all)) {
    mkdirSync(dirname(join(root, 'node_modules', name)), { recursive: true });
    writeFileSync(join(root, 'node_modules', name), text);
  }
  const input = join(root, 'main.js');
  writeFileSync(input, "import 'outer';");
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [thirdPartyLicenses()],
    build: { write: false, rolldownOptions: { input } },
  });
  return output.find(({ fileName }) => fileName === 'third-party-licenses.txt').source;
}

test('a bundled package without a licence text fails the build, even inside a prebuilt script', async () => {
  const code = { 'outer/index.js': 'console.log(1);' };
  const licensed = { ...code, 'outer/LICENCE.md': 'Use it freely.' };
  expect(await noticesOfPackage(licensed)).toMatch(/\nouter 1\.2\.3\n=+\n\nUse it freely\.\n$/);
  await expect(noticesOfPackage(code)).rejects.toThrow('outer is bundled, but has no licence text');
  await expect(noticesOfPackage({ ...code, 'outer/LICENSE': '\n' })).rejects.toThrow('outer is bundled');
  const sourceMap = { 'outer/index.js.map': '{"sources": ["../node_modules/inner/index.js"]}' };
  await expect(noticesOfPackage({ ...licensed, ...sourceMap })).rejects.toThrow('inner is bundled');
});
