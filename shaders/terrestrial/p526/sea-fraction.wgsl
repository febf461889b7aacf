// The f32 twin of sea-fraction.ts: leaves in `channel` the fraction of the path to each post that lies over sea.
#include "terrestrial/profile.wgsl"

const SEA_CHANNELS = 1u;

fn prepareSeaFraction(ray: Ray, channel: u32) {
  var seaM = 0.0;
  var before = f32(zoneAt(ray, 0u) == ZONE_SEA);
  for (var i = 1u; i < ray.count; i++) {
    let here = f32(zoneAt(ray, i) == ZONE_SEA);
    seaM += 0.5 * (before + here) * (distanceAt(ray, i) - distanceAt(ray, i - 1u));
    setPost(ray, channel, i, seaM / distanceAt(ray, i));
    before = here;
  }
}
