// The f32 twin of building-entry.ts. What comes from its tables arrives as arguments.
#include "core/math.wgsl"

// P.2109-2 eqs. (1) and (10).
fn entryLossDb(levelDb: f32, floorDb: f32, elevationDeg: f32) -> f32 {
  return dbFromPower(powerFromDb(levelDb + 0.212 * abs(elevationDeg)) + powerFromDb(floorDb) + powerFromDb(-3.0));
}

// TR 38.901 eqs. (7.4-2) and (7.4-3), relative to the most open material: concrete alone is beyond f32 at 100 GHz.
fn penetrationLossDb(fractions: vec4f, lossesDb: vec4f, depthM: f32) -> f32 {
  let presentDb = select(vec4f(1e9), lossesDb, fractions > vec4f(0.0));
  let minDb = min(min(presentDb.x, presentDb.y), min(presentDb.z, presentDb.w));
  let passed = dot(fractions, exp2(0.1 * log2(10.0) * min(minDb - lossesDb, vec4f(0.0))));
  return 5.0 + minDb - dbFromPower(passed) + 0.5 * depthM;
}

struct BuildingEntrySetup { levelDb: f32, floorDb: f32, elevationDeg: f32 }

fn buildingEntryLossDb(setup: BuildingEntrySetup, distanceM: f32, clear: bool) -> f32 {
  return entryLossDb(setup.levelDb, setup.floorDb, setup.elevationDeg);
}

struct OuterWallSetup { fractions: vec4f, lossesDb: vec4f, depthM: f32, spreadDb: f32 }

fn outerWallLossDb(setup: OuterWallSetup, distanceM: f32, clear: bool) -> f32 {
  return penetrationLossDb(setup.fractions, setup.lossesDb, setup.depthM) + setup.spreadDb;
}
