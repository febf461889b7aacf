import { expect, test } from 'vitest';
import { evaluateWgsl, testCompute } from '../support/compute';
import { errorsBetween, worst } from '../support/statistics';

const sweep = (from, to) => Array.from({ length: 2001 }, (_, i) => Math.fround(from + ((to - from) * i) / 2000));

test.each([
  ['preciseSin(a[0])', Math.sin, -7, 7],
  ['preciseCos(a[0])', Math.cos, -7, 7],
  ['preciseAsin(a[0])', Math.asin, -1, 1],
  ['preciseAcos(a[0])', Math.acos, -1, 1],
  ['preciseAtan2(a[0], -0.7)', (y) => Math.atan2(y, -0.7), -9, 9],
  ['log10(a[0])', Math.log10, 0.01, 100],
])('%s is good to f32 rounding', async (expression, exact, from, to) => {
  const values = sweep(from, to);
  const actual = await evaluateWgsl(
    ['core/math.wgsl'],
    expression,
    values.map((value) => [value]),
  );
  expect(
    worst(
      errorsBetween(
        actual,
        values.map((value) => exact(value)),
      ),
    ),
  ).toBeLessThan(1e-6);
});

test('structs go in and come back by field name, whatever their padding', async () => {
  const { gpu } = await testCompute('gpu');
  const kernel = await gpu.kernelFromSource(
    'structs',
    `struct Job { count: u32, scale: f32 }
     struct Item { tag: u32, place: vec3f, weight: f32 }
     struct Answer { sum: f32, tag: u32, sign: i32 }
     @group(0) @binding(0) var<uniform> job: Job;
     @group(0) @binding(1) var<storage, read> items: array<Item>;
     @group(0) @binding(2) var<storage, read_write> answers: array<Answer>;
     @group(0) @binding(3) var<storage, read> unused: array<f32>;
     fn scaled(x: f32) -> f32 { return x * job.scale; }
     @compute @workgroup_size(WORKGROUP_SIZE) fn main(@builtin(global_invocation_id) id: vec3u) {
       let i = threadIndex(id);
       if (i < job.count) { answers[i] = Answer(scaled(items[i].place.z + items[i].weight), items[i].tag, -1); }
     }`,
  );
  const items = gpu.structs(kernel, 'items', [
    { tag: 7, place: [0, 0, 1], weight: 2 },
    { tag: 9, place: [0, 0, 4], weight: 1 },
  ]);
  const answers = gpu.buffer('answers', 2 * gpu.stride(kernel, 'answers'));
  gpu.dispatch(kernel, 2, { job: { count: 2, scale: 10 }, items, answers });
  expect(await gpu.readStructs(kernel, 'answers', answers, 2)).toEqual([
    { sum: 30, tag: 7, sign: -1 },
    { sum: 50, tag: 9, sign: -1 },
  ]);
});
