import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Plugin } from 'vite';
import { MISSING_NOTICES, type Notice, SCOPE_LICENSES, VENDORED_NOTICES } from './notices.ts';

interface Package {
  name: string;
  /** Undefined for a package that is built into another one, and not installed. */
  folder: string | undefined;
}

const INTRODUCTION = `Farfield includes the software and the assets below, each under its own licence.
The sources and licences of its bundled data are in data/SOURCES.md.`;

const LICENSE_FILE = /^(licen[cs]e|copying|notice)\b/i;

/** Matches a path as far as the folder of the innermost package, and captures the name of that package. */
const PACKAGE_PATH = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/;

const readText = (path: string | URL): string => readFileSync(path, 'utf8').replaceAll('\r\n', '\n').trimEnd();

/** Looks for a package where Node would, starting in the folder `from`. */
function findPackage(name: string, from: string): Package {
  const folder = resolve(from, 'node_modules', name);
  if (existsSync(folder)) return { name, folder };
  return dirname(from) === from ? { name, folder: undefined } : findPackage(name, dirname(from));
}

/** The paths of what a prebuilt script was made from, as its source map or its bundler's comments give them. */
function sourcesOf(file: string): string[] {
  if (!/\.[cm]?js$/.test(file)) return [];
  const comments = readFileSync(file, 'utf8').match(/^ *\/\/(#region)? \S*node_modules\/\S+$/gm) ?? [];
  return [...comments, ...(existsSync(`${file}.map`) ? JSON.parse(readText(`${file}.map`)).sources : [])];
}

/** The package that a bundled module comes from, and the packages that are built into the module. */
function packagesIn(moduleId: string): Package[] {
  const [file] = moduleId.replaceAll('\\', '/').split('?');
  const [folder, name] = PACKAGE_PATH.exec(file) ?? [];
  if (!folder || file.startsWith('\0')) return [];
  const builtIn = sourcesOf(file).flatMap((source) => PACKAGE_PATH.exec(source)?.[1] ?? []);
  return [{ name, folder: resolve(folder) }, ...builtIn.map((each) => findPackage(each, resolve(folder)))];
}

function noticeText({ copyright, license }: Notice): string {
  return `${copyright}\n\n${readText(new URL(`${license}.txt`, import.meta.url))}`;
}

function licenseTexts({ name, folder }: Package): string[] {
  const files = folder ? readdirSync(folder).filter((file) => LICENSE_FILE.test(file)) : [];
  const texts = files.sort().map((file) => readText(join(folder ?? '', file)));
  if (texts.some(Boolean)) return texts;
  if (name in MISSING_NOTICES) return [noticeText(MISSING_NOTICES[name])];
  const sibling = SCOPE_LICENSES[name.split('/')[0]];
  if (sibling && sibling !== name) return licenseTexts(findPackage(sibling, resolve()));
  throw new Error(`${name} is bundled, but has no licence text. Add its notice to scripts/licenses/notices.ts.`);
}

function heading({ name, folder }: Package): string {
  return folder ? `${name} ${JSON.parse(readText(join(folder, 'package.json'))).version}` : name;
}

/** Packages with the same text share one section. */
function licensesDocument(packages: Package[]): string {
  const headingsByText = new Map<string, Set<string>>();
  const distinct = new Map(packages.map((each) => [each.folder ?? each.name, each]));
  for (const each of [...distinct.values()].sort((a, b) => a.name.localeCompare(b.name, 'en'))) {
    const vendored = each.name in VENDORED_NOTICES ? [noticeText(VENDORED_NOTICES[each.name])] : [];
    const text = [...licenseTexts(each), ...vendored].join('\n\n');
    headingsByText.set(text, (headingsByText.get(text) ?? new Set<string>()).add(heading(each)));
  }
  const rule = '='.repeat(80);
  const sections = [...headingsByText].map(([text, headings]) => [rule, ...headings, rule, '', text].join('\n'));
  // The byte order mark tells a browser that this is UTF-8, which a static host may not.
  return `\ufeff${[INTRODUCTION, ...sections].join('\n\n')}\n`;
}

/**
 * Writes `third-party-licenses.txt`, with the licence of every package that has code or an asset in the build, and
 * fails the build if one has no licence text. `addedLater` names packages that another tool puts into the output.
 */
export function thirdPartyLicenses(addedLater: string[] = []): Plugin {
  return {
    name: 'farfield:licenses',
    generateBundle(_options, bundle) {
      const moduleIds = Object.values(bundle).flatMap((output) =>
        output.type === 'chunk' ? output.moduleIds : output.originalFileNames,
      );
      const packages = [...moduleIds.flatMap(packagesIn), ...addedLater.map((name) => findPackage(name, resolve()))];
      this.emitFile({ type: 'asset', fileName: 'third-party-licenses.txt', source: licensesDocument(packages) });
    },
  };
}
