import { trueHeightKm, virtualHeightKm } from './heights';
import { E_PEAK_KM, E_SEMI_THICKNESS_KM, LayerParameters } from './layers';
import { buildProfile, PlasmaProfile, TAIL_JOIN } from './profile';

/** A vertical echo from the E layer. The layer has one shape, so these hold for every foE. */
export interface EEcho {
  ratioToFoE: number;
  trueHeightKm: number;
  virtualHeightKm: number;
}

/** The vertical frequency of a layer's MUF ray, over the layer's critical frequency. VOACAP's CURMUF. */
export function tangentRatio(semiThicknessKm: number, peakKm: number): number {
  return 1 / Math.sqrt(1 + (0.5 * semiThicknessKm) / peakKm);
}

const unitProfile = new PlasmaProfile();
const unitLayers = Object.assign(new LayerParameters(), { foEMHz: 1, f2CriticalMHz: 4, hmF2Km: 300, ymF2Km: 100 });
buildProfile(unitProfile, unitLayers);

function echo(ratioToFoE: number): EEcho {
  const heightKm = trueHeightKm(unitProfile, ratioToFoE);
  return { ratioToFoE, trueHeightKm: heightKm, virtualHeightKm: virtualHeightKm(unitProfile, ratioToFoE, heightKm) };
}

const JOIN_RATIO = Math.sqrt(1 - TAIL_JOIN ** 2);

export const E_MUF_ECHO = echo(tangentRatio(E_SEMI_THICKNESS_KM, E_PEAK_KM));

/** The ionogram's echoes from the foot of the parabola to the nose, and then the cusp. VOACAP's GENION. */
export const E_ECHOES = [...[0, 1, 2, 3, 4, 5].map((step) => JOIN_RATIO + ((0.957 - JOIN_RATIO) * step) / 5), 0.99].map(
  echo,
);

/** VOACAP's ALOSFV. */
function cuspDeviation({ trueHeightKm, virtualHeightKm }: EEcho): number {
  const collisions = 0.2 * Math.exp((-2 * (trueHeightKm - E_PEAK_KM + E_SEMI_THICKNESS_KM)) / E_SEMI_THICKNESS_KM);
  return collisions * (virtualHeightKm - trueHeightKm - (E_MUF_ECHO.virtualHeightKm - E_MUF_ECHO.trueHeightKm));
}

/** Deviative loss factor of the cusp, the one E echo that goes deeper than the MUF ray. */
export const E_CUSP_DEVIATION = cuspDeviation(E_ECHOES[E_ECHOES.length - 1]);
