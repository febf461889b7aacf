// Refuses imports that go against the order of the folders. docs/architecture.md says what each folder is for.
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';

/**
 * What each of these folders holds, lowest first. A part may import from the parts before it, and parts that are joined
 * by `|` may not import from each other.
 */
const ORDERS = {
  src: 'core geo propagation terrain project compute engine layers analysis formats jobs deprecated index app|node cli',
  'src/app': 'styles storage worker state ui map shell features main',
  'src/app/features': 'terrain clutter terrestrial hf tools files benchmark registry',
};

/** Static, dynamic and type imports, and re-exports. */
const RELATIVE_IMPORT = /\b(?:from|import)[\s(]*['"](\.[^'"?]*)/g;

/** `typeof import('./a')` or `import('./a').Type`, which Biome's rule against import cycles does not see. */
const INLINE_TYPE_IMPORT = /typeof import\('\.[^']*'\)|import\('\.[^']*'\)\.[A-Z]/g;

const importsIn = (text) => [...text.matchAll(RELATIVE_IMPORT)].map(([, path]) => path);

/** The part of `folder` that holds `path`, and its place in the order, which is -1 if it has none. */
function locate(path, folder) {
  if (!path.startsWith(`${folder}/`)) return undefined;
  const [part] = path.slice(folder.length + 1).split(/[/.]/);
  return { part, rank: ORDERS[folder].split(' ').findIndex((parts) => parts.split('|').includes(part)) };
}

function* problemsIn(file) {
  const text = readFileSync(file, 'utf8');
  const imports = importsIn(text);
  const seenByBiome = importsIn(text.replace(INLINE_TYPE_IMPORT, ''));
  for (const path of imports.filter((each) => !seenByBiome.includes(each))) {
    yield `${file}: take the types of ${path} with "import type", so that a cycle through them would be found`;
  }
  for (const folder of Object.keys(ORDERS)) {
    const own = locate(file, folder);
    if (own?.rank === -1) yield `${file}: give ${folder}/${own.part} a place in scripts/check-import-order.js`;
    if (!own || own.rank === -1) continue;
    for (const path of imports) {
      const target = locate(posix.join(posix.dirname(file), path), folder);
      if (target && target.part !== own.part && target.rank >= own.rank) {
        yield `${file} imports ${path}, but ${folder}/${own.part} may not import from ${folder}/${target.part}`;
      }
    }
  }
}

const problems = readdirSync('src', { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .flatMap((name) => [...problemsIn(`src/${name.replaceAll(sep, '/')}`)]);
for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exitCode = 1;
