import type { Gpu, Kernel } from '../../../compute/gpu/gpu';
import type { Substitutions } from '../../../compute/gpu/shader';
import { packGainTables } from '../../../propagation/hf/antennas/gain-table';
import type { BandInputs } from '../../../propagation/hf/p533/band';
import { DAY_SIZE } from '../../../propagation/hf/p533/f2-maps';
import { LATTICE_NODES } from '../../../propagation/hf/p533/lattice';
import type { MonthData } from '../../../propagation/hf/p533/month';
import type { Sky } from '../../../propagation/hf/p533/sky';
import { GpuTables } from './gpu-tables';

const stages = new WeakMap<Gpu, Promise<GpuStage>>();

/** What the P.533 kernels of one device share and keep from job to job: the tables and the two lattices. */
export class GpuStage {
  private readonly magneticNodes: GPUBuffer;
  private readonly f2Nodes: GPUBuffer;
  private summedSeries: Float32Array | undefined;

  static of(gpu: Gpu, month: MonthData): Promise<GpuStage> {
    const open = async (): Promise<GpuStage> => {
      const tables = new GpuTables(gpu, month);
      const compile = (file: string): Promise<Kernel> =>
        gpu.kernel(file, { ...tables.substitutions, SUMMED_NODES: false });
      const kernels = await Promise.all(['passes/p533-magnetic-nodes.wgsl', 'passes/p533-f2-nodes.wgsl'].map(compile));
      return new GpuStage(gpu, tables, kernels[0], kernels[1]);
    };
    const stage = stages.get(gpu) ?? open();
    stages.set(gpu, stage);
    return stage;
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

/** The WGSL struct `Sky`. */
export function skyStruct(sky: Sky, seriesStart = 0): object {
  const conventions = Object.fromEntries(Object.entries(sky.conventions).map(([name, value]) => [name, Number(value)]));
  const { month, hourUtc, ssn, effectiveSsn, sunHour, sun, sunLatDegPerHour } = sky;
  return { month, hourUtc, ssn, effectiveSsn, sunHour, sun, sunLatDegPerHour, conventions, seriesStart };
}

/** The kernel's `bands` and `antennaGains`. The caller destroys them. */
export function bandBuffers(gpu: Gpu, kernel: Kernel, bands: readonly BandInputs[]): Record<string, GPUBuffer> {
  const antennas = [...new Set(bands.flatMap(({ txAntenna, rxAntenna }) => [txAntenna, rxAntenna]))];
  const { antennaGains, tables } = packGainTables(antennas);
  const packed = new Map(antennas.map((antenna, i) => [antenna, tables[i]]));
  const structs = bands.map(({ frequencyMHz, powerDbKw, manMadeNoise, txAntenna, rxAntenna }) => ({
    frequencyMHz,
    powerDbKw,
    manMadeNoise,
    txAntenna: packed.get(txAntenna),
    rxAntenna: packed.get(rxAntenna),
  }));
  return { bands: gpu.structs(kernel, 'bands', structs), antennaGains: gpu.buffer('antennaGains', antennaGains) };
}
