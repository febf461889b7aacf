import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';

/** Vulkan drivers that run on the processor and come with a browser. */
const SWIFTSHADER_MANIFESTS = [
  '/usr/lib/chromium/vk_swiftshader_icd.json',
  '/usr/lib64/chromium-browser/vk_swiftshader_icd.json',
  '/opt/google/chrome/vk_swiftshader_icd.json',
];

/** Dawn aborts the process if one of these is garbage-collected while its device lives. */
const instances: GPU[] = [];

type Dawn = typeof import('webgpu');

async function ask(dawn: Dawn, flags: string[], options: GPURequestAdapterOptions): Promise<GPUAdapter | undefined> {
  const instance = dawn.create(flags);
  instances.push(instance);
  return (await instance.requestAdapter(options)) ?? undefined;
}

function askOpenGl(dawn: Dawn): Promise<GPUAdapter | undefined> {
  process.env.EGL_PLATFORM ??= 'surfaceless';
  return ask(dawn, ['backend=opengles'], { featureLevel: 'compatibility' });
}

async function askSwiftShader(dawn: Dawn): Promise<GPUAdapter | undefined> {
  const manifest = SWIFTSHADER_MANIFESTS.find((path) => existsSync(path));
  if (!manifest || process.env.VK_ICD_FILENAMES) return undefined;
  process.env.VK_ICD_FILENAMES = manifest;
  return ask(dawn, [], {});
}

/**
 * A WebGPU adapter from Dawn, the optional `webgpu` package. `FARFIELD_ADAPTER=opengl` asks for OpenGL ES alone,
 * which is how Mesa's llvmpipe is reached.
 */
export async function requestNodeAdapter(allowSoftware: boolean): Promise<GPUAdapter | undefined> {
  const dawn = await import('webgpu').catch(() => undefined);
  if (!dawn) return undefined;
  Object.assign(globalThis, dawn.globals);
  // Mesa complains on stderr when this is unset.
  process.env.XDG_RUNTIME_DIR ??= tmpdir();
  if (process.env.FARFIELD_ADAPTER === 'opengl') return askOpenGl(dawn);
  const adapter = await ask(dawn, [], { powerPreference: 'high-performance' });
  if (adapter || !allowSoftware) return adapter;
  return (await askSwiftShader(dawn)) ?? askOpenGl(dawn);
}
