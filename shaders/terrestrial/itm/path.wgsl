// The f32 twin of path.ts.

struct ItmTerminal {
  heightM: f32,
  effectiveHeightM: f32,
  horizonM: f32,
  horizonAngleRad: f32,
  normalisedHorizon: f32,
  heightGainDb: f32,
}

const ITM_LINE_OF_SIGHT = 0u;
const ITM_DIFFRACTION = 1u;
const ITM_TROPOSCATTER = 2u;

struct ItmPath {
  tx: ItmTerminal,
  rx: ItmTerminal,
  distanceM: f32,
  irregularityM: f32,
  surfaceRefractivity: f32,
  earthRadiusM: f32,
  horizonsM: f32,
  smoothHorizonsM: f32,
  horizonAnglesRad: f32,
  shadowScaleM: f32,
  diffractionInterceptDb: f32,
  diffractionDbPerM: f32,
  referenceDb: f32,
  mode: u32,
  hasDiffraction: bool,
  excessDb: f32,
}

// ERL 79-ITS 67 eq. 3.
fn irregularityFactor(distanceM: f32) -> f32 { return 1.0 - 0.8 * exp(-distanceM / 50e3); }

// ERL 79-ITS 67 eq. 3.6a.
fn roughnessM(irregularityM: f32) -> f32 { return 0.78 * irregularityM * exp(-0.5 * sqrt(sqrt(irregularityM))); }

// TN 101 eq. 4.4.
fn effectiveEarthRadiusM(surfaceRefractivity: f32) -> f32 {
  return 1.0 / (157e-9 * (1.0 - 0.04665 * exp(surfaceRefractivity / 179.3)));
}

// Algorithm eqs. 3.3 and 3.4.
fn estimateHorizon(path: ItmPath, end: ItmTerminal) -> ItmTerminal {
  var terminal = end;
  let smoothM = sqrt(2.0 * end.effectiveHeightM * path.earthRadiusM);
  let shortening = exp(-0.07 * sqrt(path.irregularityM / max(end.effectiveHeightM, 5.0)));
  terminal.horizonM = smoothM * shortening;
  terminal.horizonAngleRad = (0.65 * path.irregularityM * (1.0 / shortening - 1.0) - 2.0 * end.effectiveHeightM) / smoothM;
  return terminal;
}
