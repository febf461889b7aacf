import { STATUS } from '../status';
import type { ItmParams } from './params';
import { ITM_MODES, ITM_TROPOSCATTER, type ItmPath, type ItmTerminal } from './path';

/** NTIA's warnings, by the bit that each has in its mask. */
const WARNINGS = [
  'the transmitter is lower than 1 m or higher than 1000 m',
  'the receiver is lower than 1 m or higher than 1000 m',
  'the frequency is outside 40 MHz to 10 GHz',
  'the path is longer than 1000 km',
  'the path is longer than 2000 km',
  'the path is steeper than 1 in 5',
  'the path is shorter than 1 km',
  'the transmitter’s horizon is steeper than 200 mrad',
  'the receiver’s horizon is steeper than 200 mrad',
  'the transmitter’s horizon is under a tenth as far as on a smooth earth',
  'the receiver’s horizon is under a tenth as far as on a smooth earth',
  'the transmitter’s horizon is over three times as far as on a smooth earth',
  'the receiver’s horizon is over three times as far as on a smooth earth',
  'a percentage lies more than 3.1 standard deviations from the median',
  'the surface refractivity is under 250 N-units',
];

/** Where ITM keeps its mode and warnings in a solver's flags. */
export const ITM_FLAGS = { MODE_SHIFT: 9, NO_DIFFRACTION: 1 << 11, WARNING_SHIFT: 12 };

/** The surface refractivities that ITM accepts. */
export const REFRACTIVITY_LIMITS = [150, 400] as const;

function terminalWarnings(terminal: ItmTerminal, earthRadiusM: number): number {
  const { heightM, horizonM } = terminal;
  const smoothSquare = 2 * terminal.effectiveHeightM * earthRadiusM;
  return (
    +(heightM < 1 || heightM > 1000) |
    (+(Math.abs(terminal.horizonAngleRad) > 0.2) << 7) |
    (+(horizonM * horizonM < 0.01 * smoothSquare) << 9) |
    (+(horizonM * horizonM > 9 * smoothSquare) << 11)
  );
}

/** The flags of a solved path. Only what NTIA's program refuses, or cannot compute, counts as out of range. */
export function itmFlags(params: ItmParams, path: ItmPath): number {
  const { tx, rx, distanceM, surfaceRefractivity, mode, hasDiffraction } = path;
  const warnings =
    params.warnings |
    terminalWarnings(tx, path.earthRadiusM) |
    (terminalWarnings(rx, path.earthRadiusM) << 1) |
    (+(distanceM > 1000e3) << 3) |
    (+(distanceM > 2000e3) << 4) |
    (+(0.2 * distanceM < Math.abs(tx.effectiveHeightM - rx.effectiveHeightM)) << 5) |
    (+(distanceM < 1000) << 6) |
    (+(surfaceRefractivity < 250) << 14);
  const isValid = surfaceRefractivity >= REFRACTIVITY_LIMITS[0] && surfaceRefractivity <= REFRACTIVITY_LIMITS[1];
  return (
    (warnings << ITM_FLAGS.WARNING_SHIFT) |
    (mode << ITM_FLAGS.MODE_SHIFT) |
    (mode === ITM_TROPOSCATTER ? STATUS.troposcatter : 0) |
    (hasDiffraction ? 0 : ITM_FLAGS.NO_DIFFRACTION | STATUS.outOfRange) |
    (isValid ? 0 : STATUS.outOfRange)
  );
}

/** `mode`, NTIA's mask as `warnings`, and the same in words as `caution`. */
export function reportItm(flags: number): Record<string, number | string> {
  const warnings = flags >> ITM_FLAGS.WARNING_SHIFT;
  const texts = WARNINGS.filter((_, bit) => warnings & (1 << bit));
  if (flags & ITM_FLAGS.NO_DIFFRACTION) {
    texts.unshift('ITM’s smooth-earth term has no value here, so this loss leaves out the terrain and is far too low');
  }
  const mode = ITM_MODES[(flags >> ITM_FLAGS.MODE_SHIFT) & 3];
  return texts.length > 0 ? { mode, warnings, caution: texts.join('; ') } : { mode, warnings };
}
