import { expect, test, vi } from 'vitest';
import { $appState, $jobs, $outdated } from '../../../src/app/state/activity';
import { LiveJob } from '../../../src/app/state/live-job';
import { InputError } from '../../../src/core/errors';

/** Work that ends when told to, or when cancelled, and notes which. */
function pending(name, log) {
  const work = ({ signal }) =>
    new Promise((resolve, reject) => {
      work.finish = () => resolve(void log.push(`${name} done`));
      signal.addEventListener('abort', () => {
        log.push(`${name} cancelled`);
        reject(signal.reason);
      });
    });
  return work;
}

test.each([
  [false, ['first cancelled', 'last done']],
  [true, ['first done', 'last done']],
])('the newest request wins (preview: %s)', async (preview, expected) => {
  const log = [];
  const [first, skipped, last] = ['first', 'skipped', 'last'].map((name) => pending(name, log));
  const job = new LiveJob('Working');
  for (const work of [first, skipped, last]) job.request(work, { preview });
  if (preview) first.finish();
  await vi.waitFor(() => last.finish());
  await vi.waitFor(() => expect($appState.get()).toBe('ready'));
  expect(log).toEqual(expected);
});

test('a cancelled or failed map is marked as outdated until a later one succeeds', async () => {
  const job = new LiveJob('Working');
  job.request(pending('slow', []));
  $jobs.get()[0].cancel();
  await vi.waitFor(() => expect($outdated.get()?.cause).toBe('cancelled'));
  job.request(() => Promise.reject(new InputError('too many cells')));
  await vi.waitFor(() => expect($appState.get()).toBe('error'));
  expect($outdated.get().text).toBe('too many cells');
  job.request(async () => undefined);
  await vi.waitFor(() => expect($appState.get()).toBe('ready'));
  expect($outdated.get()).toBeUndefined();
});
