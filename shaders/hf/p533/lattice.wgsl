// The f32 twin of lattice.ts.
#include "hf/magnetic-field.wgsl"

const LATTICE_STEP_DEG = ${LATTICE_STEP_DEG};
const LATTICE_COLUMNS = u32(360.0 / LATTICE_STEP_DEG) + 1u;
const LATTICE_ROWS = u32(180.0 / LATTICE_STEP_DEG) + 1u;
const F_LAYER_KM = 300.0;
const D_LAYER_KM = 100.0;

struct LatticeCell { node: u32, north: f32, east: f32 }
struct MagneticNode { sinModifiedDip: f32, gyroMHz: f32, lowModifiedDipDeg: f32, lowVerticalGyroMHz: f32 }

@group(0) @binding(4) var<storage, read> magneticNodes: array<MagneticNode>;

// A pole is moved by 6 m, so that east has a meaning there.
fn nodeLat(node: u32) -> vec2f {
  let lat = phasor((f32(node / LATTICE_COLUMNS) * LATTICE_STEP_DEG - 90.0) * RADIANS_PER_DEGREE);
  return vec2f(max(lat.x, 1e-6), lat.y);
}

fn nodeLon(node: u32) -> vec2f {
  return phasor((f32(node % LATTICE_COLUMNS) * LATTICE_STEP_DEG - 180.0) * RADIANS_PER_DEGREE);
}

fn latticeCell(point: SpherePoint) -> LatticeCell {
  let position = vec2f(point.lat + 90.0, point.lon + 180.0) / LATTICE_STEP_DEG;
  let corner = min(vec2u(position), vec2u(LATTICE_ROWS - 2u, LATTICE_COLUMNS - 2u));
  let weights = position - vec2f(corner);
  return LatticeCell(corner.x * LATTICE_COLUMNS + corner.y, weights.x, weights.y);
}

// South-west, south-east, north-west and north-east.
fn cornerNodes(cell: LatticeCell) -> vec4u { return cell.node + vec4u(0u, 1u, LATTICE_COLUMNS, LATTICE_COLUMNS + 1u); }

fn cornerWeights(cell: LatticeCell) -> vec4f {
  let along = vec2f(1.0 - cell.east, cell.east);
  return vec4f(along * (1.0 - cell.north), along * cell.north);
}

fn magneticNode(node: u32) -> MagneticNode {
  let lat = nodeLat(node);
  let high = magneticField(lat, nodeLon(node), F_LAYER_KM);
  let low = magneticField(lat, nodeLon(node), D_LAYER_KM);
  let sinModifiedDip = high.dip / sqrt(high.dip * high.dip + lat.x);
  return MagneticNode(sinModifiedDip, high.gyroMHz, atan2Deg(low.dip, sqrt(lat.x)), low.verticalGyroMHz);
}
