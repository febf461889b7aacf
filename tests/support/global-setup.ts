import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { swiftShaderFolder } from './chromium';

/** Gives the test processes, and the commands they spawn, a software WebGPU adapter unless a driver was chosen. */
export default async function setup() {
  if (process.platform !== 'linux' || process.env.VK_ICD_FILENAMES) return undefined;
  const folder = await swiftShaderFolder();
  process.env.VK_ICD_FILENAMES = join(folder, 'vk_swiftshader_icd.json');
  // The loader alone goes on the search path: the browser's folder also has an EGL library that would hide Mesa's.
  const loader = mkdtempSync(join(tmpdir(), 'farfield-vulkan-'));
  symlinkSync(join(folder, 'libvulkan.so.1'), join(loader, 'libvulkan.so.1'));
  process.env.LD_LIBRARY_PATH = [process.env.LD_LIBRARY_PATH, loader].filter(Boolean).join(delimiter);
  return () => rmSync(loader, { recursive: true });
}
