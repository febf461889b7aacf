import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { farfield } from '../support/cli';

const promised = JSON.parse(readFileSync('tests/fixtures/interface.json', 'utf8'));

/** The flags of a command and of each command under it, as `--help` lists them. */
async function flagsOf(command) {
  const [own, others = ''] = (await farfield([...command, '--help'])).stdout.split('\nCommands:\n');
  const flags = [...own.matchAll(/^ {2}(?:(-\w)(?:, )?)?(--[\w-]+)?/gm)].flatMap((match) => match.slice(1));
  const names = [...others.matchAll(/^ {2}([\w-]+)/gm)].map(([, name]) => name).filter((name) => name !== 'help');
  const below = await Promise.all(names.map((name) => flagsOf([...command, name])));
  return Object.assign({ [['farfield', ...command].join(' ')]: flags.filter(Boolean).sort().join(' ') }, ...below);
}

test('the commands have the flags that were promised', async () => {
  expect(await flagsOf([])).toEqual(promised.commands);
});

test('the library has the exports that were promised', async () => {
  const namesIn = async (file) => Object.keys(await import(/* @vite-ignore */ `../../dist/node/${file}.js`)).sort();
  expect({ farfield: await namesIn('index'), 'farfield/node': await namesIn('node') }).toEqual(promised.exports);
});
