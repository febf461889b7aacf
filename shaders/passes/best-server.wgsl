// One thread takes one cell of one field, and keeps the strongest of its beams and what the cell holds.
#include "passes/composite.wgsl"

// Bits that any site sets for a cell, not just the strongest.
const FROM_ANY = STATUS_ANY_CLEAR | STATUS_NO_TERRAIN;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let thread = threadIndex(id);
  if (thread >= share.columns * share.rows) { return; }
  let at = shareIndices(thread);
  let words = field[at.x];
  let status = fieldStatus(words);
  var cell = cells[at.y];
  if ((status & STATUS_REACHED) == 0u) {
    cells[at.y].tag = cell.tag | select(status & FROM_ANY, status, (cell.tag & STATUS_REACHED) == 0u);
    return;
  }
  if ((status & STATUS_CLEAR) != 0u) { cell.tag |= STATUS_ANY_CLEAR; }
  for (var beam = share.firstBeam; beam < share.endBeam; beam++) {
    let dbm = signalDbm(beam, words);
    if (composition.rule == ${COUNT}u && dbm >= composition.thresholdDbm) { cell.value += 1.0; }
    if ((cell.tag & STATUS_REACHED) == 0u || dbm > cell.powerDbm) {
      cell = Cell(cell.value, dbm, fieldLossDb(words), (beam << 8u) | (cell.tag & FROM_ANY) | status);
    }
  }
  cells[at.y] = cell;
}
