// The f32 twin of muf-deciles.ts.
#include "hf/tables.wgsl"

const SUMMER = 2u;
const DECILE_LATITUDES = 19u;

fn seasonIndex(month: u32, lat: f32) -> u32 {
  let northern = u32(hfTables[${NORTHERN_SEASONS} + month - 1u]);
  return select(northern, SUMMER - northern, lat < 0.0);
}

fn activityIndex(ssn: f32) -> u32 { return u32(ssn >= 50.0) + u32(ssn > 100.0); }

fn decileFactor(month: u32, part: u32, lat: f32, localHour: f32) -> f32 {
  let y = abs(lat) / 5.0;
  let below = min(u32(y), DECILE_LATITUDES - 2u);
  let row = monthTables(month) + ${DECILE_TABLE} + (part * DECILE_LATITUDES + below) * 24u;
  let now = row + u32(localHour) % 24u;
  let next = row + (u32(localHour) + 1u) % 24u;
  let pair = mix(vec2f(hfTables[now], hfTables[now + 24u]), vec2f(hfTables[next], hfTables[next + 24u]), fract(localHour));
  return mix(pair.x, pair.y, y - f32(below));
}
