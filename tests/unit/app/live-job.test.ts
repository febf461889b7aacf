import { atom } from 'nanostores';
import { afterEach, expect, test, vi } from 'vitest';
import { $appState, $jobs, $outdated } from '../../../src/app/state/activity';
import { beginGesture, endGesture } from '../../../src/app/state/gesture';
import { LiveJob } from '../../../src/app/state/live-job';
import { startLiveMap } from '../../../src/app/state/live-map';
import { watch } from '../../../src/app/state/watch';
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

const idle = () => vi.waitFor(() => expect($jobs.get()).toEqual([]));

afterEach(() => {
  vi.useRealTimers();
  endGesture();
});

test.each([
  [false, ['first cancelled', 'last done']],
  [true, ['first done', 'last done']],
])('the newest request wins, and those between are skipped (letFinish: %s)', async (letFinish, expected) => {
  const log = [];
  const [first, skipped, last] = ['first', 'skipped', 'last'].map((name) => pending(name, log));
  const onError = vi.fn();
  const job = new LiveJob({ label: 'Working', onError });
  for (const work of [first, skipped, last]) job.request(work, { letFinish });
  if (letFinish) first.finish();
  await vi.waitFor(() => last.finish());
  await idle();
  expect(log).toEqual(expected);
  expect(onError).not.toHaveBeenCalled();
});

test('a stopped job cancels its work in silence, and a failed one can be tried again', async () => {
  const log = [];
  const onError = vi.fn();
  const job = new LiveJob({ label: 'Working', onError });
  job.request(pending('running', log), { letFinish: true });
  job.request(pending('waiting', log));
  job.stop();
  await idle();
  expect(log).toEqual(['running cancelled']);
  expect(onError).not.toHaveBeenCalled();

  const flaky = vi.fn().mockRejectedValueOnce(new InputError('no tiles')).mockResolvedValue(undefined);
  job.request(flaky);
  await vi.waitFor(() => expect(onError).toHaveBeenCalledOnce());
  const [error, retry] = onError.mock.calls[0];
  expect(error.message).toBe('no tiles');
  retry();
  await idle();
  expect([flaky.mock.calls.length, onError.mock.calls.length]).toEqual([2, 1]);
});

test('a cancelled or failed map is marked as outdated until a later one succeeds', async () => {
  const $work = atom(pending('slow', []));
  const stop = startLiveMap('Working', () => ({ inputs: [watch($work)], compute: (_, task) => $work.get()(task) }));
  $jobs.get()[0].cancel();
  await vi.waitFor(() => expect($outdated.get()?.cause).toBe('cancelled'));
  $work.set(() => Promise.reject(new InputError('too many cells')));
  await vi.waitFor(() => expect($appState.get()).toBe('error'));
  expect($outdated.get().text).toBe('too many cells');
  $work.set(async () => undefined);
  await vi.waitFor(() => expect($appState.get()).toBe('ready'));
  expect($outdated.get()).toBeUndefined();
  stop();
});

test('a drag gets previews, and one full map when it rests or ends', async () => {
  vi.useFakeTimers();
  const $place = atom('a');
  const log = [];
  const stop = startLiveMap('Working', () => {
    const place = watch($place);
    return { inputs: [place], compute: async (preview) => void log.push(`${place} ${preview ? 'preview' : 'full'}`) };
  });
  const after = async (action, ms) => {
    action();
    await vi.advanceTimersByTimeAsync(ms);
    return log.splice(0);
  };
  expect(await after(beginGesture, 1000)).toEqual(['a full']);
  expect(await after(() => $place.set('b'), 200)).toEqual(['b preview']);
  expect(await after(() => $place.set('c'), 200)).toEqual(['c preview']);
  expect(await after(() => undefined, 200)).toEqual(['c full']);
  expect(await after(endGesture, 1000)).toEqual([]);

  beginGesture();
  expect(await after(() => $place.set('d'), 10)).toEqual(['d preview']);
  expect(await after(endGesture, 10)).toEqual(['d full']);
  expect(await after(beginGesture, 1000)).toEqual([]);
  expect(await after(() => $place.set('e'), 10)).toEqual(['e preview']);
  expect(await after(stop, 1000)).toEqual([]);
});
