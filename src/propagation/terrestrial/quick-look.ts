import { clamp, mix } from '../../core/math';
import { EARTH_RADIUS_M } from '../../geo/sphere';
import { HATA_AREAS, type HataSetup, hataLossDb, hataSetup } from './hata';
import type { CurveModel } from './model';
import { planeEarthLossDb } from './two-ray';

/** Hata's own formula ends here and COST-231's begins. */
const EXTENDED_FROM_MHZ = 1500;

/**
 * A sketch without terrain, and no standard: two-ray inside half the radio horizon, Hata beyond twice the horizon, and
 * a smooth step between them on a logarithmic scale. Hata never counts for less than two-ray, so loss only grows.
 */
export const quickLook: CurveModel<HataSetup & { horizonM: number }> = {
  kind: 'curve',
  shader: { file: 'terrestrial/quick-look.wgsl', name: 'quickLook', substitutions: HATA_AREAS },
  setUp: (link, parameters) => ({
    ...hataSetup(link, parameters, link.frequencyMHz > EXTENDED_FROM_MHZ),
    horizonM: Math.sqrt(2 * link.kFactor * EARTH_RADIUS_M) * (Math.sqrt(link.txHeightM) + Math.sqrt(link.rxHeightM)),
  }),
  lossDb: (setup, distanceM) => {
    const nearDb = planeEarthLossDb(setup.frequencyMHz, distanceM, setup.txHeightM, setup.rxHeightM);
    const t = clamp((Math.log2(distanceM / setup.horizonM) + 1) / 2, 0, 1);
    return t === 0 ? nearDb : mix(nearDb, Math.max(hataLossDb(setup, distanceM), nearDb), t * t * (3 - 2 * t));
  },
};
