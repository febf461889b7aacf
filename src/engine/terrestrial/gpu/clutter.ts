import type { Bindings, Gpu, Kernel } from '../../../compute/gpu/gpu';
import type { Substitutions } from '../../../compute/gpu/shader';
import type { Raster } from '../../../geo/grid';
import { COVER, MAYBE_SEA, ROOF_UNIT_M } from '../../../propagation/clutter/classes';
import { GROUND_SAMPLE_STRIDE } from '../../../propagation/clutter/occlusion';
import { CLEAR_SLOPE } from '../../../propagation/clutter/profile';
import { clutterSampling, ROOF_SAMPLES_PER_RANGE } from '../../../propagation/clutter/sampling';
import { SEA_LEVEL_M, type SiteClutter, STREET_WIDTH_M } from '../../../propagation/clutter/setup';
import { STAND_OFF_CELLS } from '../../../propagation/clutter/visible-walls';
import { MAX_REFLECTION_PATH_M, REFLECTION_TAPER_START_M } from '../../../propagation/clutter/wall';
import type { PathLossJob } from '../path-loss-job';
import type { RadialGrid } from '../radial-grid';

/** Bare ground, ground with buildings, and ground with everything. */
const HULLS = 3;
const VERTEX_BYTES = 8;

export function clutterSubstitutions(siteClutter: SiteClutter | undefined): Substitutions {
  return {
    HAS_CLUTTER: siteClutter !== undefined,
    HAS_COVER: siteClutter?.cover !== undefined,
    HAS_WALLS: (siteClutter?.walls.length ?? 0) > 0,
    COVER_BUILT_UP: COVER.builtUp,
    COVER_SEA: COVER.sea,
    COVER_BUILDING: COVER.building,
    ROOF_UNIT_M,
    MAYBE_SEA,
    SEA_LEVEL_M,
    STREET_WIDTH_M,
    ROOF_SAMPLES_PER_RANGE,
    CLEAR_SLOPE,
    GROUND_SAMPLE_STRIDE,
    STAND_OFF_CELLS,
    REFLECTION_TAPER_START_M,
    MAX_REFLECTION_PATH_M,
  };
}

/** The most that one ray takes of any buffer. */
export function clutterRayBytes(job: PathLossJob, siteClutter: SiteClutter, radials: RadialGrid): number {
  return HULLS * VERTEX_BYTES * clutterSampling(job.site, siteClutter, radials.posts, radials.spacingM).hullCapacity;
}

/** The device's copies of the clutter. A raster stays there for as long as one site after another uses it. */
export class GpuClutter {
  private readonly rasters = new Map<string, { raster: unknown; buffer: GPUBuffer }>();

  constructor(private readonly gpu: Gpu) {}

  /** What the passes read, and the buffers among it that the caller destroys after the sweep. */
  bind(
    kernels: { clutterProfile: Kernel; pathLoss: Kernel },
    job: PathLossJob,
    siteClutter: SiteClutter,
    radials: RadialGrid,
    rays: number,
  ): { bindings: Bindings; own: GPUBuffer[] } {
    const { gpu } = this;
    const own = {
      hulls: gpu.buffer('hulls', rays * clutterRayBytes(job, siteClutter, radials)),
      clutterPosts: gpu.buffer(
        'clutter posts',
        rays * radials.posts * gpu.stride(kernels.clutterProfile, 'clutterPosts'),
      ),
      ...(siteClutter.walls.length > 0 && { walls: gpu.structs(kernels.pathLoss, 'walls', siteClutter.walls) }),
    };
    const bindings = {
      ...own,
      roofs: this.upload('roofs', siteClutter.roofs),
      landCover: this.upload('land cover', siteClutter.cover),
      clutter: { ...job.clutter, txM: job.clutter?.txM || 0 },
      sampling: { ...clutterSampling(job.site, siteClutter, radials.posts, radials.spacingM) },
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
