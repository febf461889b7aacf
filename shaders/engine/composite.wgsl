// What the composite's passes share: the structs of composite-input.ts, and the cells of the area being computed, which
// start as zeros. Twin: cpu/composite.ts.
#include "antenna.wgsl"
#include "link-budget.wgsl"
#include "engine/packed-loss.wgsl"

struct LayerParams {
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

struct SectorParams { antenna: Antenna, peakDbm: f32, shiftDb: f32, wholeMHz: f32, restKHz: f32, server: u32 }

// `tag` holds the strongest sector's number, shifted left of eight bits of status.
struct Cell { value: f32, powerDbm: f32, lossDb: f32, tag: u32 }

// The part of the area that one path-loss grid covers, and the sectors that use that grid.
struct SourceWindow {
  columns: u32,
  rows: u32,
  sourceStart: u32,
  sourceColumns: u32,
  cellStart: u32,
  cellColumns: u32,
  firstSector: u32,
  endSector: u32,
}

@group(0) @binding(1) var<uniform> layerParams: LayerParams;
@group(0) @binding(2) var<uniform> sourceWindow: SourceWindow;
@group(0) @binding(3) var<storage, read> sectors: array<SectorParams>;
@group(0) @binding(4) var<storage, read> lossGrid: array<vec2i>;
@group(0) @binding(5) var<storage, read_write> cells: array<Cell>;

// A thread's index in the path-loss grid, and in `cells`.
fn cellIndices(thread: u32) -> vec2u {
  let starts = vec2u(sourceWindow.sourceStart, sourceWindow.cellStart);
  return starts + vec2u(sourceWindow.sourceColumns, sourceWindow.cellColumns) * (thread / sourceWindow.columns) + thread % sourceWindow.columns;
}

fn signalDbm(sector: u32, words: vec2i) -> f32 {
  let directionDeg = unpackDirectionDeg(words);
  return sectors[sector].peakDbm - patternLossDb(sectors[sector].antenna, directionDeg.x, directionDeg.y) - unpackLossDb(words);
}
