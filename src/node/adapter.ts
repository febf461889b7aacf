import { existsSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';

/** Browsers come with SwiftShader, a Vulkan driver that runs on the processor, and with a Vulkan loader. */
const BROWSER_FOLDERS = ['/usr/lib/chromium', '/usr/lib64/chromium-browser', '/opt/google/chrome'];
const SWIFTSHADER_MANIFEST = 'vk_swiftshader_icd.json';
/** Keeps a library loaded after it is closed. Node has no name for this flag of `dlopen`. */
const RTLD_NODELETE = 0x1000;

/** How Linux shows a graphics card: through the kernel's own drivers, NVIDIA's, or Windows's under WSL. */
const LINUX_CARDS = ['/dev/dri', '/dev/nvidiactl', '/dev/dxg'];

/** Dawn aborts the process if one of these is garbage-collected while its device lives. */
const instances: GPU[] = [];

type Dawn = typeof import('webgpu');

async function requestDawnAdapter(
  dawn: Dawn,
  flags: string[],
  options: GPURequestAdapterOptions,
): Promise<GPUAdapter | undefined> {
  const instance = dawn.create(flags);
  instances.push(instance);
  return (await instance.requestAdapter(options)) ?? undefined;
}

function requestOpenGlAdapter(dawn: Dawn): Promise<GPUAdapter | undefined> {
  process.env.EGL_PLATFORM ??= 'surfaceless';
  return requestDawnAdapter(dawn, ['backend=opengles'], { featureLevel: 'compatibility' });
}

/** Lets Dawn find a browser's SwiftShader, on a machine that may have no Vulkan of its own. */
function offerSwiftShader(): void {
  const folder = BROWSER_FOLDERS.find((path) => existsSync(`${path}/${SWIFTSHADER_MANIFEST}`));
  if (!folder) return;
  process.env.VK_ICD_FILENAMES ??= `${folder}/${SWIFTSHADER_MANIFEST}`;
  try {
    process.dlopen({ exports: {} }, `${folder}/libvulkan.so.1`, constants.dlopen.RTLD_LAZY | RTLD_NODELETE);
  } catch {
    // Node objects that the loader is no add-on, but it stays loaded, and Dawn then finds it by name.
  }
}

/**
 * A WebGPU adapter from Dawn, the optional `webgpu` package. `FARFIELD_ADAPTER=opengl` asks for OpenGL ES alone,
 * which is how Mesa's llvmpipe is reached.
 */
export async function requestNodeAdapter(allowSoftware: boolean): Promise<GPUAdapter | undefined> {
  const hasNoCard = process.platform === 'linux' && !LINUX_CARDS.some((path) => existsSync(path));
  // Loading Dawn takes time, and it prints warnings when it finds no driver.
  if (hasNoCard && !allowSoftware) return undefined;
  const dawn = await import('webgpu').catch(() => undefined);
  if (!dawn) return undefined;
  Object.assign(globalThis, dawn.globals);
  // Mesa complains on stderr when this is unset.
  process.env.XDG_RUNTIME_DIR ??= tmpdir();
  if (process.env.FARFIELD_ADAPTER === 'opengl') return requestOpenGlAdapter(dawn);
  if (hasNoCard) offerSwiftShader();
  const adapter = await requestDawnAdapter(dawn, [], { powerPreference: 'high-performance' });
  return adapter || !allowSoftware ? adapter : requestOpenGlAdapter(dawn);
}
