import type { Gpu, Kernel } from '../../../compute/gpu/gpu';
import type { Substitutions } from '../../../compute/gpu/shader';
import { DAY_SIZE } from '../../../propagation/hf/p533/f2-maps';
import type { P533Ionosphere } from '../../../propagation/hf/p533/ionosphere';
import { LATTICE_NODES } from '../../../propagation/hf/p533/lattice';
import type { MonthData } from '../../../propagation/hf/p533/month';
import { GpuTables } from './gpu-tables';

const resourcesByDevice = new WeakMap<Gpu, Promise<P533GpuResources>>();

/** What the P.533 kernels of one device share and keep between requests: the tables and the two lattices. */
export class P533GpuResources {
  private readonly magneticNodes: GPUBuffer;
  private readonly f2Nodes: GPUBuffer;
  private summedSeries: Float32Array | undefined;

  static of(gpu: Gpu, month: MonthData): Promise<P533GpuResources> {
    const open = async (): Promise<P533GpuResources> => {
      const tables = new GpuTables(gpu, month);
      const compile = (file: string): Promise<Kernel> =>
        gpu.kernel(file, { ...tables.substitutions, SUMMED_NODES: false });
      const kernels = await Promise.all(['passes/p533-magnetic-nodes.wgsl', 'passes/p533-f2-nodes.wgsl'].map(compile));
      return new P533GpuResources(gpu, tables, kernels[0], kernels[1]);
    };
    const resources = resourcesByDevice.get(gpu) ?? open();
    resourcesByDevice.set(gpu, resources);
    return resources;
  }

  private constructor(
    private readonly gpu: Gpu,
    private readonly tables: GpuTables,
    magneticKernel: Kernel,
    private readonly f2Kernel: Kernel,
  ) {
    this.magneticNodes = gpu.buffer('magneticNodes', LATTICE_NODES * gpu.stride(magneticKernel, 'results'));
    this.f2Nodes = gpu.buffer('f2Nodes', 4 * LATTICE_NODES * DAY_SIZE);
    gpu.dispatch(magneticKernel, LATTICE_NODES, { hfTables: tables.buffer, results: this.magneticNodes });
  }

  kernel(file: string, substitutions: Substitutions = {}): Promise<Kernel> {
    return this.gpu.kernel(file, { ...this.tables.substitutions, ...substitutions });
  }

  /** The tables for the very next dispatch, holding these months. */
  bind(months: Iterable<MonthData>): Record<string, GPUBuffer> {
    for (const month of months) this.tables.use(month);
    return { hfTables: this.tables.buffer, magneticNodes: this.magneticNodes };
  }

  /** The F2 lattice of a series, for the very next dispatch. It serves every hour. */
  summedNodes(series: Float32Array): GPUBuffer {
    if (series !== this.summedSeries) {
      const f2Days = this.gpu.buffer('f2Series', series);
      this.gpu.dispatch(this.f2Kernel, LATTICE_NODES, { ...this.bind([]), f2Days, results: this.f2Nodes });
      f2Days.destroy();
      this.summedSeries = series;
    }
    return this.f2Nodes;
  }
}

/** The WGSL struct `P533Ionosphere`. */
export function ionosphereStruct(ionosphere: P533Ionosphere, seriesStart = 0): object {
  const referenceQuirks = Number(ionosphere.referenceQuirks);
  const { month, hourUtc, ssn, effectiveSsn, sunHour, sun, sunLatDegPerHour } = ionosphere;
  return { month, hourUtc, ssn, effectiveSsn, sunHour, sun, sunLatDegPerHour, referenceQuirks, seriesStart };
}
