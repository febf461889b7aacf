// What the passes of the composite share: the structs of scene.ts, and the cells of the area in hand, which start as
// zeros. Twin: cpu/composite.ts.
#include "antenna.wgsl"
#include "link-budget.wgsl"
#include "passes/packed-loss.wgsl"

struct Composition {
  rule: u32,
  thresholdDbm: f32,
  sensitivityDbm: f32,
  noiseDbm: f32,
  shadowingDb: f32,
  load: f32,
  bandwidthKHz: f32,
  subtracts: u32,
  cells: u32,
}

struct Beam { antenna: Antenna, peakDbm: f32, shiftDb: f32, wholeMHz: f32, restKHz: f32, server: u32 }

// `tag` holds the strongest beam's number above eight bits of status.
struct Cell { value: f32, powerDbm: f32, lossDb: f32, tag: u32 }

// The part of the area that one field covers, and that field's beams.
struct Share {
  columns: u32,
  rows: u32,
  fieldStart: u32,
  fieldColumns: u32,
  cellStart: u32,
  cellColumns: u32,
  firstBeam: u32,
  endBeam: u32,
}

@group(0) @binding(1) var<uniform> composition: Composition;
@group(0) @binding(2) var<uniform> share: Share;
@group(0) @binding(3) var<storage, read> beams: array<Beam>;
@group(0) @binding(4) var<storage, read> field: array<vec2i>;
@group(0) @binding(5) var<storage, read_write> cells: array<Cell>;

// A thread's index in the field, and in the cells.
fn shareIndices(thread: u32) -> vec2u {
  let starts = vec2u(share.fieldStart, share.cellStart);
  return starts + vec2u(share.fieldColumns, share.cellColumns) * (thread / share.columns) + thread % share.columns;
}

fn signalDbm(beam: u32, words: vec2i) -> f32 {
  let directionDeg = fieldDirectionDeg(words);
  return beams[beam].peakDbm - patternLossDb(beams[beam].antenna, directionDeg.x, directionDeg.y) - fieldLossDb(words);
}
