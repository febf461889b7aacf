// One thread takes one cell of one path-loss grid, and keeps the strongest of its sectors and the cell's server so far.
#include "engine/composite.wgsl"

// Bits that any site sets for a cell, not just the strongest.
const FROM_ANY = STATUS_ANY_CLEAR | STATUS_NO_TERRAIN;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let thread = threadIndex(id);
  if (thread >= sourceWindow.columns * sourceWindow.rows) { return; }
  let at = cellIndices(thread);
  let words = lossGrid[at.x];
  let status = unpackStatus(words);
  var cell = cells[at.y];
  if ((status & STATUS_REACHED) == 0u) {
    cells[at.y].tag = cell.tag | select(status & FROM_ANY, status, (cell.tag & STATUS_REACHED) == 0u);
    return;
  }
  if ((status & STATUS_CLEAR) != 0u) { cell.tag |= STATUS_ANY_CLEAR; }
  for (var sector = sourceWindow.firstSector; sector < sourceWindow.endSector; sector++) {
    let dbm = signalDbm(sector, words);
    if (layerParams.rule == ${COUNT}u && dbm >= layerParams.thresholdDbm) { cell.value += 1.0; }
    if ((cell.tag & STATUS_REACHED) == 0u || dbm > cell.powerDbm) {
      cell = Cell(cell.value, dbm, unpackLossDb(words), (sector << 8u) | (cell.tag & FROM_ANY) | status);
    }
  }
  cells[at.y] = cell;
}
