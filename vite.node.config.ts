import { resolve } from 'node:path';
import { defineConfig } from 'vite';
import { thirdPartyLicenses } from './scripts/licenses/plugin.ts';

/** Bundles the command line, the library and their worker, so that the installed package needs no build tools. */
export default defineConfig({
  publicDir: false,
  plugins: [thirdPartyLicenses()],
  // The library runs in browsers too, and lru-cache's build for Node imports node:diagnostics_channel.
  resolve: { alias: { 'lru-cache': resolve('node_modules/lru-cache/dist/esm/browser/index.min.js') } },
  ssr: { noExternal: true, external: ['webgpu'] },
  build: {
    ssr: true,
    reportCompressedSize: false,
    target: 'node20',
    outDir: 'dist/node',
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', index: 'src/index.ts', node: 'src/node/index.ts', worker: 'src/node/worker.ts' },
      // V8 folds a top-level `const` into the hot loops that read it, and a `var` not.
      output: { chunkFileNames: '[name]-[hash].js', topLevelVar: false },
    },
  },
});
