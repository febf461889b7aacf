import { atom, computed } from 'nanostores';
import type { HopSample } from '../../../../analysis/link/clearance';
import type { LinkReport } from '../../../../analysis/link/report';
import type { Endpoint } from '../../../../analysis/link/stations';
import { $gesture } from '../../../state/gesture';
import { watch } from '../../../state/watch';
import { inWorker } from '../../../state/worker-client';
import { endpointExists } from '../endpoints';
import { LiveQuery } from '../live-query';

/** The chart and the map draw no more samples than this. */
const MAX_SAMPLES = 1200;

export type EndpointPair = readonly [from: Endpoint | undefined, to: Endpoint | undefined];

export const $ends = atom<EndpointPair>([undefined, undefined]);
/** Used only if neither end is a site. */
export const $frequencyMHz = atom<number | undefined>(undefined);
export const $exact = atom(false);
/** The index in `$samples` that the pointer or the keyboard is on. */
export const $cursorIndex = atom<number | undefined>(undefined);

export const liveLink = new LiveQuery<LinkReport>('Following the link', (project) => {
  const [from, to] = watch($ends);
  if (!endpointExists(from) || !endpointExists(to)) return undefined;
  // The other models wait for a drag to end.
  const request = { from, to, frequencyMHz: watch($frequencyMHz), exact: watch($exact), compare: !watch($gesture) };
  return { inputs: Object.values(request), run: (task) => inWorker('planning', 'link', { project, request }, task) };
});

/** Keeps both ends and, from each run of samples between them, the one with the least clearance. */
function downsample(samples: readonly HopSample[]): readonly HopSample[] {
  const run = Math.ceil(samples.length / MAX_SAMPLES);
  if (run <= 1) return samples;
  const inner = samples.slice(1, -1);
  const peaks = Array.from({ length: Math.ceil(inner.length / run) }, (_, i) =>
    inner.slice(i * run, (i + 1) * run).reduce((a, b) => (b.topM - b.rayM > a.topM - a.rayM ? b : a)),
  );
  return [samples[0], ...peaks, samples[samples.length - 1]];
}

export const $samples = computed(liveLink.$result, (report) => report?.profile && downsample(report.profile));

export function setEnd(index: number, end: Endpoint): void {
  const [from, to] = $ends.get();
  $ends.set(index === 0 ? [end, to] : [from, end]);
}
