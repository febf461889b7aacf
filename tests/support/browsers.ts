import { launchChromium } from './chromium';

const browsers = new Map();

/** The browser that the tests of a file share. It has a software WebGPU adapter, or none, whatever the machine has. */
export function sharedBrowser(hasWebGpu) {
  const flags = ['--use-webgpu-adapter=swiftshader', ...(hasWebGpu ? ['--enable-unsafe-webgpu'] : [])];
  if (!browsers.has(hasWebGpu)) browsers.set(hasWebGpu, launchChromium(flags));
  return browsers.get(hasWebGpu);
}

export async function closeBrowsers() {
  const open = [...browsers.values()];
  browsers.clear();
  for (const browser of open) await (await browser).close();
}
