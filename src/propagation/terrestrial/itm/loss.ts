import { fastCbrt } from '../../../core/fast-math';
import { freeSpaceLossDb } from '../free-space';
import { fitDiffractionLine } from './diffraction';
import { attenuateWithinHorizon } from './line-of-sight';
import type { ItmParams } from './params';
import { ITM_DIFFRACTION, ITM_LINE_OF_SIGHT, type ItmPath } from './path';
import { applyScatter } from './scatter';
import { variedAttenuationDb } from './variability';

/** ITM rounds the free-space loss at 1 km and 1 MHz to 32.45 dB. */
export const FREE_SPACE_ROUNDING_DB = 32.45 - freeSpaceLossDb(1, 1000);

/**
 * Completes a path whose geometry is set: reference attenuation, mode and loss. "Algorithm" in this folder is
 * Hufford's "The ITS Irregular Terrain Model, version 1.2.2: the Algorithm"; NTIA's program decides where they differ.
 */
export function solveItmPath(params: ItmParams, path: ItmPath, heightOffsetM2: number): void {
  const { tx, rx, earthRadiusM, distanceM } = path;
  path.horizonsM = tx.horizonM + rx.horizonM;
  path.smoothHorizonsM =
    Math.sqrt(2 * tx.effectiveHeightM * earthRadiusM) + Math.sqrt(2 * rx.effectiveHeightM * earthRadiusM);
  path.horizonAnglesRad = Math.max(tx.horizonAngleRad + rx.horizonAngleRad, -path.horizonsM / earthRadiusM);
  path.shadowScaleM = fastCbrt((earthRadiusM * earthRadiusM) / params.frequencyMHz);
  fitDiffractionLine(params, path, heightOffsetM2);

  path.mode = distanceM < path.smoothHorizonsM ? ITM_LINE_OF_SIGHT : ITM_DIFFRACTION;
  if (!path.hasDiffraction) {
    path.referenceDb = 0;
  } else if (path.mode === ITM_LINE_OF_SIGHT) {
    attenuateWithinHorizon(params, path);
  } else {
    path.referenceDb = path.diffractionInterceptDb + path.diffractionDbPerM * distanceM;
    applyScatter(params, path);
  }
  path.referenceDb = Math.max(path.referenceDb, 0);
  path.excessDb = FREE_SPACE_ROUNDING_DB + variedAttenuationDb(params, path);
}
