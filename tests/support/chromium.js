import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';

const onPath = (...names) =>
  names.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)));

/** Chromium without its windows and toolbars, which opens a page in two thirds of the time. */
const HEADLESS_SHELLS = onPath('chromium-headless-shell', 'chrome-headless-shell');

const FULL_BROWSERS = [
  ...onPath('chromium', 'google-chrome', 'google-chrome-stable', 'chromium-browser'),
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

/** The browser inside @sparticuz/chromium, with that package's own NSS libraries where the system has none. */
async function packagedChromium() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('The tests need Chrome or Chromium: install one, or set FARFIELD_CHROMIUM to its program file.');
  }
  const { default: chromium } = await import('@sparticuz/chromium');
  const executablePath = await chromium.executablePath();
  if (spawnSync(executablePath, ['--version']).status === 0) return { executablePath };
  const folder = resolve('node_modules/@sparticuz/chromium');
  const { inflate } = await import(join(folder, 'build/esm/lambdafs.js'));
  const libraries = await inflate(join(folder, 'bin/al2023.tar.br'));
  return { executablePath, env: { ...process.env, LD_LIBRARY_PATH: join(libraries, 'lib') } };
}

/** Launch options for the first candidate that is installed, else the packaged browser. `FARFIELD_CHROMIUM` overrides. */
async function findChromium(candidates = [...HEADLESS_SHELLS, ...FULL_BROWSERS]) {
  const wanted = process.env.FARFIELD_CHROMIUM;
  const executablePath = wanted === 'npm' ? undefined : (wanted ?? candidates.find((path) => existsSync(path)));
  return executablePath ? { executablePath } : packagedChromium();
}

/** The folder with that browser's SwiftShader and Vulkan loader, which give Node a software WebGPU adapter. */
export async function swiftShaderFolder() {
  const hasDriver = (folder) => existsSync(join(folder, 'vk_swiftshader_icd.json'));
  const { executablePath } = await findChromium();
  const installed = [dirname(realpathSync(executablePath)), '/usr/lib/chromium'].find(hasDriver);
  return installed ?? dirname((await packagedChromium()).executablePath);
}

/** Chromium can resolve no name and reach no address but 127.0.0.1, from any page, worker or service worker. */
const LOOPBACK_ONLY = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--no-proxy-server'];

/** What draws WebGL. Mesa's llvmpipe takes about half the time of the SwiftShader inside Chromium. */
const WEBGL_FLAGS = { mesa: ['--use-angle=gl-egl', '--ignore-gpu-blocklist'], swiftshader: [] };
const HAS_MESA = existsSync('/usr/share/glvnd/egl_vendor.d/50_mesa.json');

async function launch({ executablePath, env = process.env }, defaultWebGl, flags) {
  const webGl = process.env.FARFIELD_WEBGL || defaultWebGl;
  if (!(webGl in WEBGL_FLAGS)) throw new Error(`FARFIELD_WEBGL is "${webGl}"; it must be mesa or swiftshader.`);
  const { chromium } = await import('playwright');
  const args = [...LOOPBACK_ONLY, '--enable-unsafe-swiftshader', ...WEBGL_FLAGS[webGl], ...flags];
  return chromium.launch({ executablePath, args, env: { ...env, EGL_PLATFORM: 'surfaceless' } });
}

/** Without a GPU, a page is composited faster without OpenGL. Text is drawn alike whatever the system's font settings. */
const TEST_FLAGS = ['--disable-gpu-compositing', '--disable-lcd-text', '--font-render-hinting=none'];

/** The quickest browser here, for tests. */
export async function launchChromium(flags = []) {
  return launch(await findChromium(), HAS_MESA ? 'mesa' : 'swiftshader', [...TEST_FLAGS, ...flags]);
}

/** The browser as its users have it, for the benchmark. */
export async function launchFullChromium(flags = []) {
  return launch(await findChromium(FULL_BROWSERS), 'swiftshader', flags);
}
