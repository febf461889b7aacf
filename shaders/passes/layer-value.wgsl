// One thread turns what one cell has gathered into the layer's value.
#include "engine/composite.wgsl"

const NO_VALUE = f32(${NO_VALUE});

@group(0) @binding(6) var<storage, read> baseline: array<Cell>;

fn propagationMechanism(status: u32) -> f32 {
  if ((status & STATUS_OUT_OF_RANGE) != 0u) { return ${why_outOfRange}; }
  if ((status & STATUS_REACHED) == 0u) { return select(NO_VALUE, ${why_noTerrain}, (status & STATUS_NO_TERRAIN) != 0u); }
  if ((status & STATUS_BUILDING) != 0u) { return ${why_building}; }
  if ((status & STATUS_CLEAR) != 0u) { return ${why_lineOfSight}; }
  return select(f32(${why_diffraction}), ${why_troposcatter}, (status & STATUS_TROPOSCATTER) != 0u);
}

fn sinrDb(cell: Cell) -> f32 {
  // Far enough below the noise, the ratio would overflow, and the interference no longer counts.
  let noiseDb = layerParams.noiseDbm - cell.powerDbm;
  if (noiseDb > 300.0) { return -noiseDb; }
  return -dbFromPower(powerFromDb(noiseDb) + layerParams.load * cell.value);
}

fn layerValue(cell: Cell) -> f32 {
  if (layerParams.rule == ${WHY}u) { return propagationMechanism(cell.tag); }
  if ((cell.tag & STATUS_REACHED) == 0u) { return NO_VALUE; }
  let sector = cell.tag >> 8u;
  let rule = layerParams.rule;
  // Not a switch: the reflection that finds a kernel's bindings does not look inside one.
  if (rule == ${SHIFTED_POWER}u) { return cell.powerDbm + sectors[sector].shiftDb; }
  if (rule == ${LOSS}u) { return cell.lossDb; }
  if (rule == ${SIGHT}u) { return f32((cell.tag & STATUS_ANY_CLEAR) != 0u); }
  if (rule == ${SERVER}u) { return select(NO_VALUE, f32(sectors[sector].server), cell.powerDbm >= layerParams.thresholdDbm); }
  if (rule == ${SINR}u) { return sinrDb(cell); }
  if (rule == ${PROBABILITY}u) {
    return 100.0 * normalCdf((cell.powerDbm - layerParams.sensitivityDbm) / layerParams.shadowingDb);
  }
  return select(cell.value, cell.powerDbm - layerParams.thresholdDbm, rule == ${DIFFERENCE}u);
}

fn changeDb(nowDb: f32, beforeDb: f32, status: u32) -> f32 {
  if (nowDb != NO_VALUE && beforeDb != NO_VALUE) { return nowDb - beforeDb; }
  if (nowDb == beforeDb || (status & STATUS_NO_TERRAIN) != 0u) { return NO_VALUE; }
  return select(-max(beforeDb, 0.0), max(nowDb, 0.0), beforeDb == NO_VALUE);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let i = threadIndex(id);
  if (i >= layerParams.cells) { return; }
  var value = layerValue(cells[i]);
  if (layerParams.subtracts == 1u) { value = changeDb(value, baseline[i].value, cells[i].tag | baseline[i].tag); }
  cells[i].value = value;
}
