import { resolve } from 'node:path';
import { defineConfig } from 'vite';
import { thirdPartyLicenses } from './scripts/licenses/plugin.ts';

const DEFINE_REQUIRE = "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";

/** Bundles the command line, the library and their worker, so that the installed package needs no build tools. */
export default defineConfig({
  publicDir: false,
  plugins: [thirdPartyLicenses()],
  // The library runs in browsers too, and these packages' builds for Node import its built-in modules.
  resolve: {
    alias: {
      fflate: 'fflate/browser',
      'lru-cache': resolve('node_modules/lru-cache/dist/esm/browser/index.min.js'),
      papaparse: 'papaparse/papaparse.min.js',
    },
  },
  ssr: { noExternal: true, external: ['webgpu'] },
  build: {
    ssr: true,
    reportCompressedSize: false,
    target: 'node20',
    outDir: 'dist/node',
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', index: 'src/index.ts', node: 'src/node/index.ts', worker: 'src/node/worker.ts' },
      output: {
        chunkFileNames: '[name]-[hash].js',
        // V8 folds a top-level `const` into the hot loops that read it, and a `var` not.
        topLevelVar: false,
        // Commander alone needs `require`. The bundler would import node:module for it in a chunk that the library shares.
        polyfillRequire: false,
        intro: ({ moduleIds }) => (moduleIds.some((id) => /node_modules.commander/.test(id)) ? DEFINE_REQUIRE : ''),
      },
    },
  },
});
