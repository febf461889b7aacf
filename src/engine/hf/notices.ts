import { type Notice, noticesFrom } from '../../core/task';
import type { HfModelId, HfSettings } from '../../project/hf';
import { MAX_EFFECTIVE_SSN } from '../../propagation/hf/p533/f2-maps';

const LOWEST_MHZ = 2;

/** What a reader must know about a result of these models at these frequencies. */
export function hfNotices(
  settings: HfSettings,
  models: readonly HfModelId[],
  frequenciesMHz: readonly number[],
): Notice[] {
  const { foF2OverrideMHz, sunspots, referenceQuirks } = settings;
  const hasP533 = models.includes('p533');
  const lowestMHz = Math.min(...frequenciesMHz);
  const override = `foF2 is set to ${foF2OverrideMHz} MHz everywhere, for teaching. This is not a prediction.`;
  const tooLow = `${lowestMHz} MHz is below the ${LOWEST_MHZ} to 30 MHz that the sky-wave model was made for.`;
  const capped = `P.533 holds the layers at their values for a sunspot number of ${MAX_EFFECTIVE_SSN}; ${sunspots.number} only adds absorption on paths over 7000 km.`;
  const quirks = 'Reference quirks are on: as in the ITU’s program, the sun runs an hour late and time goes in zones.';
  return [
    ...noticesFrom('warning', [foF2OverrideMHz !== null && override]),
    ...noticesFrom(frequenciesMHz.length > 1 ? 'info' : 'warning', [lowestMHz < LOWEST_MHZ && tooLow]),
    ...noticesFrom('info', hasP533 ? [sunspots.number > MAX_EFFECTIVE_SSN && capped, referenceQuirks && quirks] : []),
  ];
}
