// One thread takes one cell of one field, and adds to its value the power of each beam that does not serve it, on the
// serving beam's channel, as a ratio to the serving signal.
#include "passes/composite.wgsl"

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let thread = threadIndex(id);
  if (thread >= share.columns * share.rows) { return; }
  let at = shareIndices(thread);
  let words = field[at.x];
  if ((fieldStatus(words) & STATUS_REACHED) == 0u) { return; }
  let cell = cells[at.y];
  let serving = cell.tag >> 8u;
  var sum = cell.value;
  for (var beam = share.firstBeam; beam < share.endBeam; beam++) {
    let apartKHz = 1000.0 * (beams[beam].wholeMHz - beams[serving].wholeMHz) + (beams[beam].restKHz - beams[serving].restKHz);
    let overlap = channelOverlap(apartKHz, composition.bandwidthKHz);
    if (beam != serving) { sum += overlap * powerFromDb(signalDbm(beam, words) - cell.powerDbm); }
  }
  cells[at.y].value = sum;
}
