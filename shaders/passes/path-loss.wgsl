// One thread takes one cell of the slice's window: finds its distance and bearing, and if its nearest ray is in the slice,
// solves the models for the nearest post. Twins: cpu/sweep.ts and cpu/ray-solver.ts.
#include "engine/radial-grid.wgsl"
#include "engine/packed-loss.wgsl"

#if ${HAS_PATH}
@group(0) @binding(7) var<uniform> pathSetup: ${SETUP};
#endif
@group(0) @binding(8) var<storage, read_write> lossGrid: array<vec2i>;

fn solveCell(index: u32, course: Course) -> vec2i {
  let distanceM = course.distanceM;
  var status = receiverParams.status;
  var clear = distanceM <= receiverParams.horizonM;
  let fall = 0.5 * receiverParams.curvature;
  var slope = (receiverParams.rxHeightM - receiverParams.txHeightM) / max(distanceM, 0.01) - fall * distanceM;
  var cover = 0u;
  var clutterDb = 0.0;
  var azimuthRad = course.azimuthRad;
#if ${USES_TERRAIN}
  let ray = knownRay(index);
  let nearest = min(u32(distanceM / radials.spacingM + 0.5), radials.posts - 1u);
  let last = max(nearest, MIN_RECEIVER_POST);
  if (last >= ray.count) { return vec2i(i32(STATUS_NO_TERRAIN), 0); }
  let riseM = groundAt(ray, nearest) + receiverParams.rxHeightM - receiverParams.txM;
  let horizon = post(ray, SPARE_CHANNEL, nearest);
  clear = nearest < 2u || riseM / distanceAt(ray, last) - fall * distanceAt(ray, last) >= horizon;
  if (!${IGNORES_TERRAIN}) { slope = select(horizon, riseM / max(distanceM, 0.01) - fall * distanceM, clear); }
  cover = coverAt(ray, nearest);
#else
  status |= STATUS_TERRAIN_FREE;
#endif
#if ${HAS_CLUTTER}
  let cluttered = solveClutter(ray, index, rayHeading(ray), nearest);
  clutterDb = cluttered.lossDb;
  if (cluttered.isReflected) {
    slope = cluttered.slope;
    azimuthRad = cluttered.azimuthRad;
  } else if (cluttered.isHidden && !${IGNORES_TERRAIN}) {
    slope = max(cluttered.slope, horizon);
  }
  if (clear && cluttered.isHidden) {
    status |= STATUS_BUILDING;
    clear = false;
  }
#endif
  if (clear) { status |= STATUS_CLEAR; }
  if (distanceM < receiverParams.minM || distanceM > receiverParams.maxM) { status |= STATUS_OUT_OF_RANGE; }
  let apartM = max(distanceM, receiverParams.nearestM);
  var terrainDb = 0.0;
#if ${HAS_PATH}
  let path = ${MODEL}Solve(pathSetup, ray, last);
  terrainDb = path.excessDb;
  status |= path.flags & (STATUS_TROPOSCATTER | STATUS_OUT_OF_RANGE);
#endif
  let calibrationDb = receiverParams.offsetDb + receiverParams.slopeDbPerDecade * log10(apartM / 1000.0)
    + (receiverParams.diffractionWeight - 1.0) * terrainDb + receiverParams.coverDb[cover / 4u][cover % 4u];
  let lossDb = curvesLossDb(apartM, clear) + terrainDb + clutterDb + calibrationDb;
  if ((bitcast<u32>(lossDb) & 0x7f800000u) == 0x7f800000u) { return vec2i(i32(STATUS_OUT_OF_RANGE), 0); }
  let azimuthDeg = azimuthRad * DEGREES_PER_RADIAN;
  return packCell(min(lossDb, ${MAX_LOSS_DB}), status | STATUS_REACHED, azimuthDeg, preciseAtan(slope) * DEGREES_PER_RADIAN);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let thread = threadIndex(id);
  if (thread >= slice.columns * slice.rows) { return; }
  let cell = vec2u(slice.column + thread % slice.columns, slice.row + thread / slice.columns);
  let offset = vec2f(radials.firstLonRad, radials.firstLatRad) + vec2f(cell) * vec2f(radials.stepLonRad, -radials.stepLatRad);
  let course = solveInverse(vec2f(radials.sinLat, radials.cosLat), offset);
  let ray = u32(i32(floor(course.azimuthRad / (2.0 * PI) * f32(radials.rays) + 0.5)) + i32(radials.rays)) % radials.rays;
  if (course.distanceM > radials.radiusM || ray < slice.first || ray >= slice.end) { return; }
  lossGrid[cell.y * radials.columns + cell.x] = solveCell(ray - slice.first, course);
}
