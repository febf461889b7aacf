// One thread for each cell at each hour prepares its path, then solves every band. Threads go along the rows of the
// grid, so neighbours mostly take the same branches. `results` has the layout that `storeSlice` takes.
#include "hf/p533/solver.wgsl"

struct MapSlice {
  tx: vec2f, longPath: u32,
  west: f32, north: f32, stepLon: f32, stepLat: f32, columns: u32, cells: u32,
  bands: u32, first: u32, count: u32,
}

@group(0) @binding(6) var<storage, read> noiseRows: array<f32>;
@group(0) @binding(7) var<storage, read_write> results: array<f32>;
@group(0) @binding(8) var<uniform> slice: MapSlice;

var<private> gridRow: u32;
var<private> nextResult: u32;

fn noiseParallel(month: u32, lat: f32, i: u32) -> f32 { return noiseRows[gridRow * NOISE_BLOCKS * LON_TERMS + i]; }

fn put(value: f32) {
  results[nextResult] = value;
  nextResult += slice.count;
}

fn dominantModeCode() -> f32 {
  if (circuit.distanceKm > BLEND_FROM_KM) { return ${MANY_HOPS}; }
  if (circuit.dominant < 0) { return ${NO_MODE}; }
  return ${MODE_CODES}[circuit.dominant];
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  nextResult = threadIndex(id);
  if (nextResult >= slice.count) { return; }
  let item = slice.first + nextResult;
  let cell = item % slice.cells;
  ionosphere = ionospheres[item / slice.cells];
  gridRow = cell / slice.columns;
  let lat = slice.north - (f32(gridRow) + 0.5) * slice.stepLat;
  let lon = slice.west + (f32(cell % slice.columns) + 0.5) * slice.stepLon;
  preparePath(slice.tx, vec2f(lat, select(wrapSignedDeg(lon), lon, abs(lon) <= 180.0)), slice.longPath == 1u);
  put(circuit.basicMufMHz);
  put(circuit.basicMufMHz * circuit.muf90MHz / circuit.muf50MHz);
  put(circuit.basicMufMHz * circuit.muf10MHz / circuit.muf50MHz);
  for (var band = 0u; band < slice.bands; band++) {
    solveBand(bands[band]);
    put(circuit.fieldDbuVm);
    put(circuit.receivedPowerDbw);
    put(circuit.snrDbHz);
    put(circuit.snrUpperDb);
    put(circuit.snrLowerDb);
    put(circuit.noise.totalDb);
    put(circuit.noise.totalUpperDb);
    put(circuit.noise.totalLowerDb);
    put(circuit.rxElevationDeg);
    put(dominantModeCode());
  }
}
