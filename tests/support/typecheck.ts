import { spawnSync } from 'node:child_process';

const FLAGS = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2023'.split(' ');

/** Compiles a program as a user of the built package would. Inside the checkout, `farfield` resolves to `dist`. */
export function typeCheck(file) {
  const { status, stdout } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', ...FLAGS, file]);
  return { status, errors: `${stdout}` };
}
