// Keeps the declarations that the library's two entries reach, and gives their imports the `.js` that Node asks for.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const packageJson = JSON.parse(readFileSync('package.json', 'utf8'));

const IMPORT = /(from |import\()(['"])([^'"]+)\2/g;
const kept = new Map();

function keep(path) {
  if (kept.has(path)) return;
  kept.set(path, '');
  const text = readFileSync(path, 'utf8').replace(IMPORT, (whole, lead, quote, name) => {
    if (name in packageJson.dependencies) return whole;
    if (!name.startsWith('.')) throw new Error(`${path} shows users the types of ${name}, which is no dependency`);
    keep(join(dirname(path), `${name}.d.ts`));
    return `${lead}${quote}${name}.js${quote}`;
  });
  kept.set(path, /\bGPUAdapter\b/.test(text) ? `/// <reference types="@webgpu/types" />\n${text}` : text);
}

for (const { types } of Object.values(packageJson.exports)) keep(join(types));
rmSync('dist/types', { recursive: true });
for (const [path, text] of kept) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
