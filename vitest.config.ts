import { defineConfig } from 'vitest/config';

const project = (name: string, timeoutSeconds: number) => ({
  test: {
    name,
    include: [`tests/${name}/**/*.test.ts`],
    setupFiles: ['tests/support/setup.ts'],
    // Test files share their process, so modules are loaded and shaders compiled once. A test undoes what it changes.
    isolate: false,
    restoreMocks: true,
    testTimeout: timeoutSeconds * 1000,
    hookTimeout: timeoutSeconds * 1000,
  },
});

// The timeouts only catch hangs: shaders and pages run on software adapters here, on machines of any speed.
export default defineConfig({
  test: {
    maxWorkers: 2,
    reporters: ['default', './tests/support/table-reporter.js'],
    globalSetup: ['tests/support/global-setup.ts'],
    projects: [
      project('unit', 60),
      project('gpu', 300),
      project('cli', 180),
      project('e2e', 300),
      project('pictures', 300),
      project('walkthroughs', 600),
      project('integration', 1200),
      project('conformance', 1200),
    ],
  },
});
