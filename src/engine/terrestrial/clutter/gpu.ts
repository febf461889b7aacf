import type { Bindings, Gpu, Kernel } from '../../../compute/gpu/gpu';
import type { Substitutions } from '../../../compute/gpu/shader';
import type { Raster } from '../../../geo/grid';
import { COVER, ROOF_UNIT_M, SEA_IF_LEVEL } from '../../../propagation/clutter/classes';
import { FULL_REFLECTION_M, LONGEST_REFLECTION_M } from '../../../propagation/clutter/wall';
import type { PathLossJob } from '../path-loss-job';
import type { RadialGrid } from '../radial-grid';
import { SEA_LEVEL_M, STREET_WIDTH_M, type Surroundings } from './setup';
import { GROUND_STEPS } from './streets';
import { DETAIL, IN_SIGHT, treadOf } from './walk';
import { STAND_OFF_CELLS } from './walls';

/** Bare ground, ground with buildings, and ground with everything. */
const HULLS = 3;
const VERTEX_BYTES = 8;

export function clutterSubstitutions(around: Surroundings | undefined): Substitutions {
  return {
    HAS_CLUTTER: around !== undefined,
    HAS_COVER: around?.cover !== undefined,
    HAS_WALLS: (around?.walls.length ?? 0) > 0,
    COVER_BUILT_UP: COVER.builtUp,
    COVER_SEA: COVER.sea,
    COVER_BUILDING: COVER.building,
    ROOF_UNIT_M,
    SEA_IF_LEVEL,
    SEA_LEVEL_M,
    STREET_WIDTH_M,
    DETAIL,
    IN_SIGHT,
    GROUND_STEPS,
    STAND_OFF_CELLS,
    FULL_REFLECTION_M,
    LONGEST_REFLECTION_M,
  };
}

/** The most that one ray takes of any buffer. */
export function clutterRayBytes(job: PathLossJob, around: Surroundings, radials: RadialGrid): number {
  return HULLS * VERTEX_BYTES * treadOf(job, around, radials.posts, radials.spacingM).hullCapacity;
}

/** The device's copies of the clutter. A raster stays there for as long as one site after another uses it. */
export class GpuClutter {
  private readonly rasters = new Map<string, { raster: unknown; buffer: GPUBuffer }>();

  constructor(private readonly gpu: Gpu) {}

  /** What the passes read, and the buffers among it that the caller destroys after the sweep. */
  bind(
    kernels: { walk: Kernel; receive: Kernel },
    job: PathLossJob,
    around: Surroundings,
    radials: RadialGrid,
    rays: number,
  ): { bindings: Bindings; own: GPUBuffer[] } {
    const { gpu } = this;
    const own = {
      hulls: gpu.buffer('hulls', rays * clutterRayBytes(job, around, radials)),
      walked: gpu.buffer('walked posts', rays * radials.posts * gpu.stride(kernels.walk, 'walked')),
      ...(around.walls.length > 0 && { walls: gpu.structs(kernels.receive, 'walls', around.walls) }),
    };
    const bindings = {
      ...own,
      roofs: this.upload('roofs', around.roofs),
      landCover: this.upload('land cover', around.cover),
      clutter: { ...job.clutter },
      tread: { ...treadOf(job, around, radials.posts, radials.spacingM) },
    };
    return { bindings, own: Object.values(own) };
  }

  close(): void {
    for (const { buffer } of this.rasters.values()) buffer.destroy();
    this.rasters.clear();
  }

  private upload(name: string, raster: Raster<Uint8Array | Uint16Array> | undefined): GPUBuffer {
    const held = this.rasters.get(name);
    if (held && held.raster === raster) return held.buffer;
    held?.buffer.destroy();
    const buffer = this.gpu.buffer(name, raster?.values ?? 0);
    this.rasters.set(name, { raster, buffer });
    return buffer;
  }
}
