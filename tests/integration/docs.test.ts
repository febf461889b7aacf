import { execFile, execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { PRELOAD_URL, scratchFolder } from '../support/cli';

const PAGES = execFileSync('git', ['ls-files', '--cached', '--others', '--exclude-standard', '*.md'], {
  encoding: 'utf8',
})
  .split('\n')
  .filter((page) => existsSync(page));
const env = { ...process.env, NODE_OPTIONS: `--import ${PRELOAD_URL}` };
const run = promisify(execFile);

const codeBlocks = (page, language) =>
  [...readFileSync(page, 'utf8').matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => [
    page,
    code,
  ]);

test.each(PAGES.flatMap((page) => codeBlocks(page, 'js')))(
  'an example of the library in %s runs',
  async (_page, code) => {
    // Within the package, its own name resolves to its exports.
    const { stderr } = await run(process.execPath, ['--input-type=module', '--eval', code], { env });
    expect(stderr).toBe('');
  },
);

test.each(codeBlocks('docs/command-line.md', 'sh'))('an example of a command in %s runs', async (_page, code) => {
  const cwd = scratchFolder();
  const script = `farfield() { "${process.execPath}" "${resolve('dist/node/cli.js')}" "$@"; }\n${code}`;
  const { stdout, stderr } = await run('bash', ['-euo', 'pipefail', '-c', script], { cwd, env });
  expect(stderr).not.toMatch(/^warning/m);
  expect(stdout.length + readdirSync(cwd).length).toBeGreaterThan(0);
});

const headingAnchors = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('%s has no broken links', (page) => {
  const links = [...readFileSync(page, 'utf8').matchAll(/\]\((?!http)([^)#]*)(?:#([^)]+))?\)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(target) || (anchor && !headingAnchors(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test.each(PAGES)('the source files that %s names exist', (page) => {
  const paths = [...readFileSync(page, 'utf8').matchAll(/`([\w.-]+\/[\w./-]+\.(?:ts|js|wgsl|glsl))`/g)];
  expect(paths.map(([, path]) => path).filter((path) => !existsSync(path) && !existsSync(`src/${path}`))).toEqual([]);
});
