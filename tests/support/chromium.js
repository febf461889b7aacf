import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const INSTALLED = [
  ...(process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name))),
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** The browser inside @sparticuz/chromium, with that package's own NSS libraries where the system has none. */
async function packagedChromium() {
  const { default: chromium } = await import('@sparticuz/chromium');
  const executablePath = await chromium.executablePath();
  if (spawnSync(executablePath, ['--version']).status === 0) return { executablePath };
  const folder = resolve('node_modules/@sparticuz/chromium');
  const { inflate } = await import(join(folder, 'build/esm/lambdafs.js'));
  const libraries = await inflate(join(folder, 'bin/al2023.tar.br'));
  return { executablePath, env: { ...process.env, LD_LIBRARY_PATH: join(libraries, 'lib') } };
}

/** Launch options for an installed Chrome or Chromium, else the packaged one. `FARFIELD_CHROMIUM=npm` forces that. */
async function findChromium() {
  const wanted = process.env.FARFIELD_CHROMIUM;
  const executablePath = wanted === 'npm' ? undefined : (wanted ?? INSTALLED.find((path) => existsSync(path)));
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

/** Mesa's llvmpipe draws several times faster than the SwiftShader inside Chromium. `FARFIELD_WEBGL=mesa` asks for it. */
const WEBGL = process.env.FARFIELD_WEBGL === 'mesa' ? ['--use-angle=gl-egl', '--ignore-gpu-blocklist'] : [];

export async function launchChromium(flags = []) {
  const [{ chromium }, { executablePath, env = process.env }] = await Promise.all([
    import('playwright'),
    findChromium(),
  ]);
  const args = [...LOOPBACK_ONLY, '--enable-unsafe-swiftshader', ...WEBGL, ...flags];
  return chromium.launch({ executablePath, args, env: { ...env, EGL_PLATFORM: 'surfaceless' } });
}
