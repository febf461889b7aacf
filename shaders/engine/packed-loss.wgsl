// The twin of packed-loss.ts: the two words that a path-loss grid holds for each cell.
#include "terrestrial/status.wgsl"

const LOSS_STEP_DB = ${LOSS_STEP_DB};
const DIRECTION_STEP_DEG = vec2f(${AZIMUTH_STEP_DEG}, ${ELEVATION_STEP_DEG});

fn packCell(lossDb: f32, status: u32, azimuthDeg: f32, elevationDeg: f32) -> vec2i {
  let steps = vec2i(floor(vec2f(azimuthDeg, elevationDeg) / DIRECTION_STEP_DEG + 0.5));
  return vec2i((i32(floor(lossDb / LOSS_STEP_DB + 0.5)) << 8u) | i32(status), (steps.y << 16u) | (steps.x & 0xffff));
}

fn unpackStatus(words: vec2i) -> u32 { return u32(words.x & 0xff); }
fn unpackLossDb(words: vec2i) -> f32 { return f32(words.x >> 8u) * LOSS_STEP_DB; }
// Azimuth and elevation.
fn unpackDirectionDeg(words: vec2i) -> vec2f { return vec2f(vec2i(words.y & 0xffff, words.y >> 16u)) * DIRECTION_STEP_DEG; }
