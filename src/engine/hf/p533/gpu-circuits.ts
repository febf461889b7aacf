import type { ArrayDefinition, IntrinsicDefinition, StructDefinition } from 'webgpu-utils';
import { packTables, withBuffers } from '../../../compute/gpu/buffers';
import type { Gpu } from '../../../compute/gpu/gpu';
import { P533Circuit, type SolvedCircuit } from '../../../propagation/hf/p533/circuit';
import { DAY_SIZE } from '../../../propagation/hf/p533/f2-maps';
import type { CircuitRequest } from '../../../propagation/hf/p533/solver';
import { bandBuffers } from '../gpu-buffers';
import { ionosphereStruct, P533GpuResources } from './gpu-resources';

/** From this many circuits under one series, summing its whole lattice first is the quicker way. */
const CIRCUITS_WORTH_A_LATTICE = 1000;

type Layout = IntrinsicDefinition | StructDefinition | ArrayDefinition;

/** Copies a WGSL struct or array into an object with the same field names. */
function copyInto(target: object, layout: Layout, view: DataView, start: number): void {
  const members = target as Record<string | number, unknown>;
  const copy = (key: string | number, member: Layout, at: number): void => {
    if (!('type' in member)) copyInto(members[key] as object, member, view, at);
    else members[key] = member.type === 'f32' ? view.getFloat32(at, true) : view.getInt32(at, true);
  };
  if ('fields' in layout) {
    for (const name in layout.fields)
      copy(name, layout.fields[name].type as Layout, start + layout.fields[name].offset);
  } else if ('elementType' in layout) {
    for (let i = 0; i < layout.numElements; i++)
      copy(i, layout.elementType as Layout, start + i * layout.elementType.size);
  }
}

const indexed = <Item>(items: readonly Item[]): Map<Item, number> =>
  new Map([...new Set(items)].map((item, i) => [item, i]));

/** `solveCircuits` on the GPU. */
export async function circuitsOnGpu<Result>(
  gpu: Gpu,
  requests: readonly CircuitRequest[],
  read: (solved: SolvedCircuit, index: number) => Result,
): Promise<Result[]> {
  const ionospheres = indexed(requests.map(({ ionosphere }) => ionosphere));
  const bands = indexed(requests.map(({ band }) => band));
  const distinct = [...ionospheres.keys()];
  const series = packTables(distinct.map(({ f2Series }) => [f2Series, f2Series]));
  const isSummed = series.starts.size === 1 && requests.length >= CIRCUITS_WORTH_A_LATTICE;
  const { data, f2Series } = requests[0].ionosphere;
  const resources = await P533GpuResources.of(gpu, data);
  const kernel = await resources.kernel('passes/p533-circuits.wgsl', { SUMMED_NODES: isSummed, KEEP_MODES: true });
  const structs = distinct.map((each) => ionosphereStruct(each, Number(series.starts.get(each.f2Series)) / DAY_SIZE));
  const requestStructs = requests.map(({ tx, rx, longPath, ionosphere, band }) => ({
    tx: [tx.lat, tx.lon],
    rx: [rx.lat, rx.lon],
    longPath: Number(longPath),
    ionosphere: ionospheres.get(ionosphere),
    band: bands.get(band),
  }));
  const stride = gpu.stride(kernel, 'results');
  const buffers = {
    ...bandBuffers(gpu, kernel, [...bands.keys()]),
    ionospheres: gpu.structs(kernel, 'ionospheres', structs),
    requests: gpu.structs(kernel, 'requests', requestStructs),
    f2Days: gpu.buffer('f2Series', series.values),
    results: gpu.buffer('circuits', stride * requests.length),
  };
  return withBuffers(buffers, async () => {
    const f2Days = isSummed ? resources.summedNodes(f2Series) : buffers.f2Days;
    gpu.dispatch(kernel, requests.length, { ...resources.bind(distinct.map((each) => each.data)), ...buffers, f2Days });
    const view = new DataView(await gpu.read(buffers.results));
    const layout: StructDefinition = kernel.definitions.structs.P533Circuit;
    const circuit = new P533Circuit();
    return requests.map(({ ionosphere, band }, i) => {
      copyInto(circuit, layout, view, i * stride);
      return read({ ionosphere, circuit, frequencyMHz: band.frequencyMHz }, i);
    });
  });
}
