// The f32 twin of auroral-loss.ts: P.533-14 table 2.
#include "hf/p533/muf-deciles.wgsl"
#include "hf/p533/circuit.wgsl"

const AURORAL_BANDS = 8u;
const AURORAL_TIMES = 8u;
const MAX_SHORT_HOP_KM = 2500.0;

fn auroralTime(midLon: f32) -> u32 {
  let hour = localMeanHour(midLon);
  if (hour < 0.0 && ionosphere.referenceQuirks == 1u) { return AURORAL_TIMES - 1u; }
  // In whole hours, since a division in f32 may fall short of a whole number.
  return u32(floor(hour) + 23.0) % 24u / 3u;
}

// For hops up to 2500 km, and for longer ones.
fn auroralLossDb(point: P533ControlPoint, time: u32) -> vec2f {
  let geomagneticLat = preciseAsin(abs(point.sinGeomagneticLat)) * DEGREES_PER_RADIAN;
  let band = u32(max(ceil((77.5 - geomagneticLat) / 5.0), 0.0));
  if (band >= AURORAL_BANDS) { return vec2f(0.0); }
  let quarter = ionosphere.month / 3u % 4u;
  let northernSeason = select(quarter, 1u, quarter == 3u);
  let season = select(northernSeason, SUMMER - northernSeason, point.lat < 0.0);
  let i = ${AURORAL_LOSSES_DB} + (season * AURORAL_BANDS + band) * AURORAL_TIMES + time;
  return vec2f(hfTables[i], hfTables[i + 3u * AURORAL_BANDS * AURORAL_TIMES]);
}
