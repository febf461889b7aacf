// The f32 twin of ground-wave.ts: ITU-R P.368 by the LF/MF method of NTIA Report 99-368.
#include "hf/ground-wave/flat-earth.wgsl"
#include "hf/ground-wave/residue-series.wgsl"

// `susceptibility` is the complex permittivity less one, which f32 could not recover for a ground close to air.
// `flatEarth` is `isFlatEarth`, so that a path on the limit takes the same formula on both back ends.
struct GroundWavePath {
  wavelengthM: f32, distanceKm: f32, txHeightM: f32, rxHeightM: f32, refractivity: f32,
  susceptibility: vec2f, vertical: u32, flatEarth: u32,
}

const GROUND_WAVE_EARTH_RADIUS_KM = 6370.0;

// Eq. (15).
fn surfaceImpedance(susceptibility: vec2f, vertical: bool) -> vec2f {
  let horizontal = squareRoot(susceptibility);
  return select(horizontal, divide(horizontal, susceptibility + ONE), vertical);
}

fn groundWaveFactorDb(path: GroundWavePath) -> f32 {
  let radiusKm = GROUND_WAVE_EARTH_RADIUS_KM / (1.0 - 0.04665 * exp(0.005577 * path.refractivity));
  let radiansPerM = 2.0 * PI / path.wavelengthM;
  let nu = pow(500.0 * radiusKm * radiansPerM, 1.0 / 3.0);
  let q = multiply(vec2f(0.0, -nu), surfaceImpedance(path.susceptibility, path.vertical != 0u));
  let x = nu * path.distanceKm / radiusKm;
  let txY = radiansPerM * path.txHeightM / nu;
  let rxY = radiansPerM * path.rxHeightM / nu;
  if (path.flatEarth == 0u) { return residueSeriesDb(q, x, txY, rxY); }
  // Eq. (36).
  let gains = multiply(ONE - txY * q, ONE - rxY * q);
  return dbFromPower(squaredMagnitude(multiply(flatEarthAttenuation(q, x), gains)));
}
