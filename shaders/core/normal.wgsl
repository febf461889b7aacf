// The f32 twin of normal.ts.

fn normalDeviate(probability: f32) -> f32 {
  let t = sqrt(-2.0 * log(min(probability, 1.0 - probability)));
  let deviate = t - (2.515516698 + t * (0.802853 + t * 0.010328)) / (1.0 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  return select(deviate, -deviate, probability > 0.5);
}
