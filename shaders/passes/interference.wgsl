// One thread takes one cell of one path-loss grid. For each sector that does not serve the cell, it adds that sector's
// power on the serving channel to the cell's value, as a ratio to the serving signal.
#include "engine/composite.wgsl"

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let thread = threadIndex(id);
  if (thread >= sourceWindow.columns * sourceWindow.rows) { return; }
  let at = cellIndices(thread);
  let words = lossGrid[at.x];
  if ((unpackStatus(words) & STATUS_REACHED) == 0u) { return; }
  let cell = cells[at.y];
  let serving = cell.tag >> 8u;
  var sum = cell.value;
  for (var sector = sourceWindow.firstSector; sector < sourceWindow.endSector; sector++) {
    let apartKHz = 1000.0 * (sectors[sector].wholeMHz - sectors[serving].wholeMHz) + (sectors[sector].restKHz - sectors[serving].restKHz);
    let overlap = channelOverlap(apartKHz, layerParams.bandwidthKHz);
    if (sector != serving) { sum += overlap * powerFromDb(signalDbm(sector, words) - cell.powerDbm); }
  }
  cells[at.y].value = sum;
}
