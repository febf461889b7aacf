import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { typeCheck } from '../support/typecheck';

const { exports: EXPORTS } = JSON.parse(readFileSync('tests/fixtures/interface.json', 'utf8'));

/** The declarations that the package ships, which is where a user's editor finds the examples. */
const declarations = readdirSync('dist/types', { recursive: true })
  .filter((name) => name.endsWith('.d.ts'))
  .map((name) => readFileSync(join('dist/types', name), 'utf8'))
  .join('\n');
const examples = [...declarations.matchAll(/@example[^`]*```ts\n([\s\S]*?)```/g)].map(([, code]) =>
  code.replace(/^\s*\* ?/gm, ''),
);

/** What an example may use without making it. */
const GIVEN = `
${Object.entries(EXPORTS)
  .map(([module, names]) => `import { ${names} } from '${module}';`)
  .join('\n')}
import type { Compute, Coverage, Project, Workbench } from 'farfield';
declare const compute: Compute, terrain: Terrain, engine: TerrestrialEngine, hfEngine: HfEngine, workbench: Workbench;
declare const project: Project, site: Project['sites'][number], coverage: Coverage, bytes: Uint8Array;
`;

test('every public function and class is used in an example', () => {
  const isDeprecated = (name) => readFileSync('src/deprecated.ts', 'utf8').includes(`export const ${name}:`);
  const isShown = (name) => examples.some((code) => new RegExp(`\\b${name}\\b`).test(code));
  const names = Object.values(EXPORTS).flat();
  expect(names.filter((name) => !isShown(name) && !isDeprecated(name))).toEqual([]);
});

test('the examples compile against the public types', () => {
  mkdirSync('test-results', { recursive: true });
  writeFileSync('test-results/examples.ts', GIVEN + examples.map((code) => `{\n${code}}\n`).join(''));
  expect(typeCheck('test-results/examples.ts')).toEqual({ status: 0, errors: '' });
});
