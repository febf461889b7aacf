// The f32 twin of wall.ts.

const REFLECTION_TAPER_START_M = f32(${REFLECTION_TAPER_START_M});
const MAX_REFLECTION_PATH_M = f32(${MAX_REFLECTION_PATH_M});

struct Wall { normalX: f32, normalY: f32, siteM: f32, fromM: f32, toM: f32, topM: f32, baseM: f32 }

// P.2040 §2.2.1.
fn powerReflectance(cosIncidence: f32, real: f32, imaginary: f32, isHorizontal: bool) -> f32 {
  let radicand = real - 1.0 + cosIncidence * cosIncidence;
  let rootReal = sqrt((length(vec2f(radicand, imaginary)) + radicand) / 2.0);
  let root = vec2f(rootReal, imaginary / (2.0 * rootReal));
  let incident = cosIncidence * select(vec2f(1.0, 0.0), vec2f(real, imaginary), isHorizontal);
  return dot(incident - root, incident - root) / dot(incident + root, incident + root);
}

fn apertureFactor(widthM: f32, heightM: f32, d1M: f32, d2M: f32, wavelengthM: f32) -> f32 {
  let zoneM2 = wavelengthM * d1M * d2M / (d1M + d2M);
  return min(widthM * widthM / zoneM2, 1.0) * min(heightM * heightM / zoneM2, 1.0);
}

fn reflectionTaper(lengthM: f32) -> f32 {
  let left = clamp((MAX_REFLECTION_PATH_M - lengthM) / (MAX_REFLECTION_PATH_M - REFLECTION_TAPER_START_M), 0.0, 1.0);
  let field = left * left * (3.0 - 2.0 * left);
  return field * field;
}
