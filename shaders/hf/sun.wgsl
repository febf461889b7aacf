// The f32 twin of the parts of sun.ts that depend on place. The sun's own position comes from the CPU.

const COS_SUNSET_ZENITH = ${COS_SUNSET_ZENITH};

struct Sun { lat: f32, x: f32, y: f32, z: f32, cosLat: f32, equationOfTimeMinutes: f32 }

fn cosSunsetAngle(sun: Sun, sinLat: f32, cosLat: f32) -> f32 {
  return (COS_SUNSET_ZENITH - sinLat * sun.z) / (cosLat * sun.cosLat + 1e-20);
}

fn noonUtc(sun: Sun, lon: f32) -> f32 { return 12.0 - lon / 15.0 - sun.equationOfTimeMinutes / 60.0; }
