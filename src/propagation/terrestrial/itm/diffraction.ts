import { DB_PER_LOG, fastCbrt, fastLog, fastNegativeExp } from '../../../core/fast-math';
import type { ItmParams } from './params';
import { type ItmPath, type ItmTerminal, irregularityFactor, roughnessM } from './path';

const FOUR_THIRDS_EARTH_M = (4 / 3) * 6370e3;

/** Knife-edge loss from the square of ν. TN 101 eq. III.24. */
function edgeLossDb(nuSquared: number): number {
  return nuSquared < 5.76
    ? 6.02 + 9.11 * Math.sqrt(nuSquared) - 1.27 * nuSquared
    : 12.953 + DB_PER_LOG * fastLog(nuSquared);
}

/** Vogler's x for each metre of an arc whose curvature is `c0` cubed times that of the 4/3 earth. Vogler 1964 eq. 2. */
function normalisedPerM(params: ItmParams, c0: number): number {
  return (1.607 - params.groundFactor * c0) * c0 * c0 * params.cbrtFrequency * 1e-3;
}

/** Fits an arc to the terminal's height and horizon, and finds the height gain over it. Algorithm eqs. 6.2 to 6.6. */
function fitTerminalArc(params: ItmParams, terminal: ItmTerminal): void {
  const { horizonM, effectiveHeightM } = terminal;
  // All the receivers behind one ridge share the transmitter's arc.
  if (horizonM === terminal.arcHorizonM && effectiveHeightM === terminal.arcHeightM) return;
  terminal.arcHorizonM = horizonM;
  terminal.arcHeightM = effectiveHeightM;
  const c0 = fastCbrt((2 * FOUR_THIRDS_EARTH_M * effectiveHeightM) / (horizonM * horizonM));
  const x = normalisedPerM(params, c0) * horizonM;
  const logX = fastLog(Math.max(x, 1));
  const lowDb = 17.372 * logX - 117;
  terminal.normalisedHorizon = x;
  if (x >= 200) {
    const highDb = 0.05751 * x - 4.343 * logX;
    terminal.heightGainDb = x < 2000 ? highDb + 0.0134 * x * fastNegativeExp(0.005 * x) * (lowDb - highDb) : highDb;
    return;
  }
  const k = params.groundFactor * c0;
  const w = -fastLog(k);
  terminal.heightGainDb = k < 1e-5 || x * w * w * w > 5495 ? lowDb : (2.5e-5 * x * x) / k - 8.686 * w - 15;
}

/** What the two probes of the diffraction line share, and what they return. */
const probe = { distanceM: 0.5, heightTerm: 0.5, lossDb: 0.5 };

/** Double knife edge and rounded earth, weighted by how rough the terrain is. Algorithm eqs. 4.11 to 4.20. */
function probeDiffraction(params: ItmParams, path: ItmPath): void {
  const { tx, rx, earthRadiusM, horizonsM, horizonAnglesRad } = path;
  const { distanceM } = probe;
  const shadowM = distanceM - horizonsM;
  // The angle that the terrain adds to the smooth earth's.
  const excessRad = Math.max(horizonAnglesRad + horizonsM / earthRadiusM, 0);
  const angleRad = shadowM / earthRadiusM + excessRad;

  const nuScale = 0.0795775 * params.wavenumber * angleRad * angleRad * shadowM;
  const txNuSquared = (nuScale * tx.horizonM) / (shadowM + tx.horizonM);
  const rxNuSquared = (nuScale * rx.horizonM) / (shadowM + rx.horizonM);
  const edgesDb =
    txNuSquared >= 5.76 && rxNuSquared >= 5.76
      ? 2 * 12.953 + DB_PER_LOG * fastLog(txNuSquared * rxNuSquared)
      : edgeLossDb(txNuSquared) + edgeLossDb(rxNuSquared);

  const c0 = fastCbrt((FOUR_THIRDS_EARTH_M * angleRad) / shadowM);
  const x = normalisedPerM(params, c0) * shadowM + tx.normalisedHorizon + rx.normalisedHorizon;
  if (!(x > 0)) path.hasDiffraction = false;
  const roundedDb = 0.05751 * x - DB_PER_LOG * fastLog(x) - tx.heightGainDb - rx.heightGainDb - 20;

  const roughness = Math.min(path.irregularityM * irregularityFactor(distanceM) * params.wavenumber, 6283.2);
  const q = (probe.heightTerm + (excessRad * earthRadiusM) / distanceM) * roughness;
  probe.lossDb = edgesDb + (25.1 / (25.1 + Math.sqrt(q))) * (roundedDb - edgesDb);
}

/**
 * Draws the diffraction line through two distances well beyond the horizons. `heightOffsetM2` is the constant C of
 * ERL 79-ITS 67 eq. 3.23: 10 m² on a known profile, 0 in area mode.
 */
export function fitDiffractionLine(params: ItmParams, path: ItmPath, heightOffsetM2: number): void {
  const { tx, rx, shadowScaleM } = path;
  fitTerminalArc(params, tx);
  fitTerminalArc(params, rx);
  const heightsM2 = tx.heightM * rx.heightM;
  probe.heightTerm = Math.sqrt(
    (tx.effectiveHeightM * rx.effectiveHeightM + heightOffsetM2) / (heightsM2 + heightOffsetM2),
  );
  path.hasDiffraction = true;

  const nearM = Math.max(path.smoothHorizonsM, path.horizonsM + 5 * shadowScaleM);
  probe.distanceM = nearM;
  probeDiffraction(params, path);
  const nearDb = probe.lossDb;
  probe.distanceM = nearM + 10 * shadowScaleM;
  probeDiffraction(params, path);
  path.diffractionDbPerM = (probe.lossDb - nearDb) / (10 * shadowScaleM);

  // ERL 79-ITS 67 eq. 3.38c.
  path.horizonRoughnessM = roughnessM(path.irregularityM * irregularityFactor(path.smoothHorizonsM));
  const clutter = 1 + 1e-5 * heightsM2 * params.frequencyMHz * path.horizonRoughnessM;
  const clutterDb = clutter > 1000 ? 15 : 0.5 * DB_PER_LOG * fastLog(clutter);
  path.diffractionInterceptDb = nearDb + clutterDb - path.diffractionDbPerM * nearM;
}
