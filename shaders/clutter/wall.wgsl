// The f32 twin of wall.ts.

const FULL_REFLECTION_M = f32(${FULL_REFLECTION_M});
const LONGEST_REFLECTION_M = f32(${LONGEST_REFLECTION_M});

struct Wall { normalX: f32, normalY: f32, siteM: f32, fromM: f32, toM: f32, topM: f32, baseM: f32 }

// P.2040 §2.2.1.
fn reflectedShare(cosIncidence: f32, real: f32, imaginary: f32, isHorizontal: bool) -> f32 {
  let radicand = real - 1.0 + cosIncidence * cosIncidence;
  let rootReal = sqrt((length(vec2f(radicand, imaginary)) + radicand) / 2.0);
  let root = vec2f(rootReal, imaginary / (2.0 * rootReal));
  let incident = cosIncidence * select(vec2f(1.0, 0.0), vec2f(real, imaginary), isHorizontal);
  return dot(incident - root, incident - root) / dot(incident + root, incident + root);
}

fn apertureShare(widthM: f32, heightM: f32, d1M: f32, d2M: f32, wavelengthM: f32) -> f32 {
  let zoneM2 = wavelengthM * d1M * d2M / (d1M + d2M);
  return min(widthM * widthM / zoneM2, 1.0) * min(heightM * heightM / zoneM2, 1.0);
}

fn fadedShare(lengthM: f32) -> f32 {
  let left = clamp((LONGEST_REFLECTION_M - lengthM) / (LONGEST_REFLECTION_M - FULL_REFLECTION_M), 0.0, 1.0);
  let field = left * left * (3.0 - 2.0 * left);
  return field * field;
}
