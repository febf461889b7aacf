import { includeDirectives } from '../../src/compute/gpu/shader';
import { openCompute } from '../../src/engine/open-compute';
import { nodeHost } from '../../src/node/host';

export const BACKENDS = ['cpu', 'gpu'];

const opened = new Map();

/**
 * A back end that the test files of a process share, with its compiled shaders.
 * The CPU one computes on the test's thread, so it needs no build.
 */
export function testCompute(backend) {
  if (!opened.has(backend)) opened.set(backend, openCompute(nodeHost({ workers: 0 }), backend));
  return opened.get(backend);
}

/** Evaluates a WGSL f32 expression of `a[0]`, `a[1]`... once for each row of arguments. */
export async function evaluateWgsl(files, expression, rows, substitutions = {}) {
  const { gpu } = await testCompute('gpu');
  const source = `${includeDirectives(...files)}
    @group(0) @binding(0) var<storage, read> testRows: array<array<f32, ${rows[0].length}>>;
    @group(0) @binding(1) var<storage, read_write> testResults: array<f32>;
    @compute @workgroup_size(WORKGROUP_SIZE) fn main(@builtin(global_invocation_id) id: vec3u) {
      let i = threadIndex(id);
      if (i >= ${rows.length}u) { return; }
      let a = testRows[i];
      testResults[i] = ${expression};
    }`;
  const kernel = await gpu.kernelFromSource(expression, source, substitutions);
  const testRows = gpu.buffer('rows', Float32Array.from(rows.flat()));
  const testResults = gpu.buffer('results', rows.length * 4);
  gpu.dispatch(kernel, rows.length, { testRows, testResults });
  return [...new Float32Array(await gpu.read(testResults, rows.length * 4))];
}
