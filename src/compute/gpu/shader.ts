import { wgsl } from 'wgsl-preprocessor/wgsl-preprocessor.js';

/** What `${NAME}` stands for in a shader. A list becomes an `array<f32, N>` value; a string goes in as source. */
export type Substitutions = Readonly<Record<string, number | boolean | string | ArrayLike<number>>>;

const FOLDER = '../../../shaders/';
const files = import.meta.glob<string>('../../../shaders/**/*.wgsl', { query: '?raw', import: 'default', eager: true });

function resolveIncludes(source: string, included: Set<string>): string {
  return source.replace(/^#include "(.+)"$/gm, (_line, name: string) => {
    if (included.has(name)) return '';
    included.add(name);
    const file: string | undefined = files[FOLDER + name];
    if (file === undefined) throw new Error(`WGSL: there is no shaders/${name}`);
    return resolveIncludes(file, included);
  });
}

function substitute(name: string, substitutions: Substitutions): string | number | boolean {
  const value: Substitutions[string] | undefined = substitutions[name];
  if (value === undefined) throw new Error(`WGSL: no value was given for ${name}`);
  if (typeof value === 'number' && value < 0) return `(${value})`;
  return typeof value === 'object' ? `array<f32, ${value.length}>(${Array.from(value).join(', ')})` : value;
}

/** Source that includes the named files of `shaders/`. */
export function includeDirectives(...names: string[]): string {
  return names.map((name) => `#include "${name}"\n`).join('');
}

/** Expands `#include "file"` (each file once, before any condition), then `${NAME}` and `#if ${NAME}`. */
export function preprocess(source: string, substitutions: Substitutions): string {
  const parts = resolveIncludes(source, new Set()).split(/\$\{(\w+)\}/);
  const text = parts.filter((_, i) => i % 2 === 0);
  const values = parts.filter((_, i) => i % 2 === 1).map((name) => substitute(name, substitutions));
  return wgsl(text, ...values);
}
