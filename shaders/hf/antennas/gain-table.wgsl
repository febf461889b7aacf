// The f32 twin of gain-table.ts. The kernel declares `var<storage, read> antennaGains: array<f32>`, filled by
// `bandBuffers` in src/engine/hf/gpu-buffers.ts.
#include "core/math.wgsl"

// Each whole degree from the horizon to the zenith.
const ELEVATIONS = 90u + 1u;

// Aligned so that it can be a field of a uniform.
struct GainTable { @align(16) beamDeg: f32, azimuths: u32, @size(8) start: u32 }

fn antennaGainDbi(table: GainTable, bearingDeg: f32, elevationDeg: f32) -> f32 {
  let elevation = clamp(elevationDeg, 0.0, f32(ELEVATIONS - 1u));
  let below = min(u32(elevation), ELEVATIONS - 2u);
  let up = elevation - f32(below);
  let azimuth = wrap(bearingDeg - table.beamDeg, 360.0) * f32(table.azimuths) / 360.0;
  let row = u32(azimuth);
  let left = table.start + (row % table.azimuths) * ELEVATIONS + below;
  let right = table.start + ((row + 1u) % table.azimuths) * ELEVATIONS + below;
  return mix(
    mix(antennaGains[left], antennaGains[left + 1u], up),
    mix(antennaGains[right], antennaGains[right + 1u], up),
    azimuth - f32(row));
}
