/** Skips a test on Windows, and says which POSIX feature it lacks. `context` is what vitest passes to the test. */
export function requirePosix(context, feature) {
  context.skip(process.platform === 'win32', `needs POSIX ${feature}`);
}
