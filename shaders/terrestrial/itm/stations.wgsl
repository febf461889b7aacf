// The twin of stations.ts.

const STATION_BITS = ${STATION_BITS}u;

fn stationBefore(post: u32) -> u32 {
  let shift = max(firstLeadingBit(post), STATION_BITS) - STATION_BITS;
  return (shift << STATION_BITS) + (post >> shift);
}

fn stationPost(station: u32, count: u32) -> u32 {
  let shift = max(station >> STATION_BITS, 1u) - 1u;
  return min((station - (shift << STATION_BITS)) << shift, count - 1u);
}
