import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { defineConfig, type Plugin } from 'vite';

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

export default defineConfig({
  base: './',
  plugins: [bundledData(), threads()],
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
