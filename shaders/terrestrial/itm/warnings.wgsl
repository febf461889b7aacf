// The twin of warnings.ts.
#include "terrestrial/itm/path.wgsl"
#include "terrestrial/itm/params.wgsl"
#include "terrestrial/status.wgsl"

const REFRACTIVITY_LIMITS = ${REFRACTIVITY_LIMITS};

fn terminalWarnings(terminal: ItmTerminal, earthRadiusM: f32) -> u32 {
  let horizonSquare = terminal.horizonM * terminal.horizonM;
  let smoothSquare = 2.0 * terminal.effectiveHeightM * earthRadiusM;
  return u32(terminal.heightM < 1.0 || terminal.heightM > 1000.0)
    | (u32(abs(terminal.horizonAngleRad) > 0.2) << 7u)
    | (u32(horizonSquare < 0.01 * smoothSquare) << 9u)
    | (u32(horizonSquare > 9.0 * smoothSquare) << 11u);
}

fn itmFlags(params: ItmParams, path: ItmPath) -> u32 {
  let warnings = params.warnings
    | terminalWarnings(path.tx, path.earthRadiusM)
    | (terminalWarnings(path.rx, path.earthRadiusM) << 1u)
    | (u32(path.distanceM > 1000e3) << 3u)
    | (u32(path.distanceM > 2000e3) << 4u)
    | (u32(0.2 * path.distanceM < abs(path.tx.effectiveHeightM - path.rx.effectiveHeightM)) << 5u)
    | (u32(path.distanceM < 1000.0) << 6u)
    | (u32(path.surfaceRefractivity < 250.0) << 14u);
  let isValid = path.surfaceRefractivity >= REFRACTIVITY_LIMITS[0] && path.surfaceRefractivity <= REFRACTIVITY_LIMITS[1];
  return (warnings << ${WARNING_SHIFT}u)
    | (path.mode << ${MODE_SHIFT}u)
    | select(0u, STATUS_TROPOSCATTER, path.mode == ITM_TROPOSCATTER)
    | select(${NO_DIFFRACTION}u | STATUS_OUT_OF_RANGE, 0u, path.hasDiffraction)
    | select(STATUS_OUT_OF_RANGE, 0u, isValid);
}
