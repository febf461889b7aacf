import { InputError } from '../../../core/errors';
import type { LinkParams } from '../model';
import type { ModelParameters } from '../parameters';
import { FREE_SPACE_ROUNDING_DB } from './loss';
import { type ItmParams, itmParams } from './params';
import { GAIN_QUADRATIC, GAIN_QUARTIC } from './scatter';

/** What the shaders of both modes need. */
export const ITM_SUBSTITUTIONS = { GAIN_QUARTIC, GAIN_QUADRATIC, FREE_SPACE_ROUNDING_DB };

const LIMITS = [
  ['frequencyMHz', 20, 20_000, 'MHz'],
  ['txHeightM', 0.5, 3000, 'm'],
  ['rxHeightM', 0.5, 3000, 'm'],
] as const;

/** Refuses what NTIA's program refuses. */
export function checkedItmParams(link: LinkParams, parameters: ModelParameters): ItmParams {
  for (const [name, min, max, unit] of LIMITS) {
    if (link[name] < min || link[name] > max) {
      throw new InputError(`${name}: ITM works from ${min} to ${max} ${unit} (got ${link[name]})`);
    }
  }
  const params = itmParams(link, parameters);
  if (!(params.impedanceReal > Math.abs(params.impedanceImaginary))) {
    throw new InputError('permittivity: too close to 1 for ITM, which needs a mainly resistive ground impedance');
  }
  return params;
}
