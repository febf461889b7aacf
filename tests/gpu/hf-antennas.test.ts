import fc from 'fast-check';
import { expect, test } from 'vitest';
import { includeDirectives } from '../../src/compute/gpu/shader';
import { gainTableAt } from '../../src/engine/hf/antenna-gains';
import { bandBuffers } from '../../src/engine/hf/gpu-buffers';
import { hfAntennasSchema } from '../../src/project/hf-antenna';
import { antennaGainDbi } from '../../src/propagation/hf/antennas/gain-table';
import { testCompute } from '../support/compute';
import { errorsBetween, worst } from '../support/statistics';

const SOURCE = `${includeDirectives('hf/antennas/gain-table.wgsl')}
  struct Band { txAntenna: GainTable, rxAntenna: GainTable }
  struct Query { band: u32, bearingDeg: f32, elevationDeg: f32 }
  @group(0) @binding(0) var<storage, read> antennaGains: array<f32>;
  @group(0) @binding(1) var<storage, read> queries: array<Query>;
  @group(0) @binding(2) var<storage, read_write> gains: array<f32>;
  @group(0) @binding(3) var<storage, read> bands: array<Band>;
  @compute @workgroup_size(WORKGROUP_SIZE) fn main(@builtin(global_invocation_id) id: vec3u) {
    let i = threadIndex(id);
    if (i < arrayLength(&gains)) {
      gains[i] = antennaGainDbi(bands[queries[i].band].rxAntenna, queries[i].bearingDeg, queries[i].elevationDeg);
    }
  }`;

test('the twins read the same gains from tables packed together', async () => {
  const tables = [{ kind: 'vertical' }, { kind: 'yagi', azimuthDeg: 350 }, { kind: 'dipole' }].map((main) =>
    gainTableAt(hfAntennasSchema.parse({ main }), 14),
  );
  const bands = tables.map((rxAntenna) => ({ txAntenna: tables[1], rxAntenna }));
  const tenths = (min, max) => fc.integer({ min: 10 * min, max: 10 * max }).map((value) => value / 10);
  const rows = fc.sample(fc.tuple(fc.nat(2), tenths(-360, 360), tenths(-2, 90)), { seed: 1, numRuns: 600 });
  const { gpu } = await testCompute('gpu');
  const kernel = await gpu.kernelFromSource('gains', SOURCE);
  const queries = rows.map(([band, bearingDeg, elevationDeg]) => ({ band, bearingDeg, elevationDeg }));
  const gains = gpu.buffer('gains', 4 * rows.length);
  gpu.dispatch(kernel, rows.length, {
    ...bandBuffers(gpu, kernel, bands),
    queries: gpu.structs(kernel, 'queries', queries),
    gains,
  });
  const expected = rows.map(([i, bearing, elevation]) => antennaGainDbi(tables[i], bearing, elevation));
  expect(worst(errorsBetween(new Float32Array(await gpu.read(gains)), expected))).toBeLessThan(0.001);
});
