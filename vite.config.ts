import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { defaultClientConditions, defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { thirdPartyLicenses } from './scripts/licenses/plugin.ts';

/** Copies `data/` beside the page, without the scripts that pack it. The development server reads it in place. */
function bundledData(): Plugin {
  return {
    name: 'farfield:data',
    apply: 'build',
    generateBundle() {
      for (const file of readdirSync('data', { recursive: true, withFileTypes: true })) {
        if (!file.isFile() || /\.(py|pyc|sh|js|mjs|ts)$/.test(file.name)) continue;
        const path = join(file.parentPath, file.name);
        this.emitFile({ type: 'asset', fileName: path.replaceAll(sep, '/'), source: readFileSync(path) });
      }
    },
  };
}

/**
 * `import url from './file?thread'` gives the address of a module to start as a worker. Vite's own worker support
 * bundles each worker apart, so the page would download the schema and the models once for every kind of thread.
 */
function threads(): Plugin {
  const suffix = '?thread';
  return {
    name: 'farfield:threads',
    enforce: 'pre',
    load(id) {
      if (!id.endsWith(suffix)) return undefined;
      const file = id.slice(0, -suffix.length);
      if (this.environment.mode === 'dev') return `export default '/${relative('.', file).replaceAll(sep, '/')}';`;
      return `export default import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: 'chunk', id: file })};`;
    },
  };
}

/** sax asks for Node's `stream`, for an interface that the app does not use, and does without it if it is empty. */
function withoutNodeStream(): Plugin {
  const empty = '\0farfield:empty';
  return {
    name: 'farfield:no-stream',
    enforce: 'pre',
    resolveId: { filter: { id: /^stream$/ }, handler: () => empty },
    load: (id) => (id === empty ? 'export const Stream = undefined;' : undefined),
  };
}

/**
 * Scripts come from the app alone. Data may come from any server, because the tile address is the user's to choose;
 * the app asks before it contacts a new one. Lit sets `style` attributes, and the GeoTIFF codecs are WebAssembly.
 */
const POLICY = {
  'default-src': "'self'",
  'script-src': "'self' 'wasm-unsafe-eval'",
  'style-src': "'self' 'unsafe-inline'",
  'img-src': "'self' blob: data:",
  'connect-src': "'self' https: http: blob: data:",
  'worker-src': "'self' blob:",
  'object-src': "'none'",
  'base-uri': "'none'",
  'form-action': "'none'",
};

/** In the page itself, so that it holds on any static host. */
function securityPolicy(): Plugin {
  const content = Object.entries(POLICY)
    .map((directive) => directive.join(' '))
    .join('; ');
  const meta = `<meta http-equiv="Content-Security-Policy" content="${content}" />`;
  return {
    name: 'farfield:policy',
    apply: 'build',
    transformIndexHtml: (html) => html.replace(/<meta charset.*>/, (charset) => `${charset}\n    ${meta}`),
  };
}

/** What Workbox builds into the service worker, after Vite has bundled the page. */
const SERVICE_WORKER_PACKAGES = ['workbox-core', 'workbox-precaching', 'workbox-routing', 'workbox-strategies'];

/** The manifest, and a service worker that holds every built file. src/app/shell/offline.ts starts it. */
function offlineApp(): Plugin[] {
  return VitePWA({
    injectRegister: false,
    includeManifestIcons: false,
    manifest: {
      name: 'Farfield',
      short_name: 'Farfield',
      description: 'Radio coverage from HF sky wave to millimetre waves',
      theme_color: '#10161f',
      background_color: '#10161f',
      icons: [
        { src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' },
        { src: 'icon.png', sizes: '512x512', type: 'image/png' },
      ],
    },
    workbox: {
      globPatterns: ['**/*'],
      globIgnores: ['manifest.webmanifest'],
      maximumFileSizeToCacheInBytes: 16 * 1024 ** 2,
      ignoreURLParametersMatching: [/./],
      navigateFallback: null,
      inlineWorkboxRuntime: true,
      clientsClaim: true,
    },
  });
}

export default defineConfig({
  base: './',
  plugins: [
    bundledData(),
    threads(),
    withoutNodeStream(),
    securityPolicy(),
    thirdPartyLicenses(SERVICE_WORKER_PACKAGES),
    offlineApp(),
  ],
  // deck.gl draws with WebGL here, so its WGSL shaders are left out.
  resolve: { conditions: ['visgl:webgl-only', ...defaultClientConditions] },
  server: { host: '127.0.0.1' },
  build: {
    outDir: 'dist/app',
    target: 'es2022',
    // Preloading writes to the document, which the workers that share these chunks do not have.
    modulePreload: false,
    cssCodeSplit: false,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 2500,
  },
});
