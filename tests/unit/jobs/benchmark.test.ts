import { expect, onTestFinished, test, vi } from 'vitest';
import { HfEngine } from '../../../src/engine/hf/engine';
import { openCompute } from '../../../src/engine/open-compute';
import { BENCH_JOBS } from '../../../src/jobs/benchmark/jobs';
import { nodeHost } from '../../../src/node/host';

test.each(['p533', 'bands', 'power', 'voacap'])('the HF benchmark %s times the sky wave alone', async (id) => {
  // A map of the world would take seconds.
  const map = vi.spyOn(HfEngine.prototype, 'map').mockResolvedValue({});
  onTestFinished(() => map.mockRestore());
  const runner = BENCH_JOBS[id].start(await openCompute(nodeHost({ workers: 0 }), 'cpu'));
  await runner.edit(0)({});
  runner.close();
  expect(map.mock.calls[0][0].ground).toBeNull();
});
