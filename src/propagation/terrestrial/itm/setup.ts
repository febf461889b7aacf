import { InputError } from '../../../core/errors';
import type { LinkParams } from '../model';
import type { ModelParameters } from '../parameters';
import { FREE_SPACE_ROUNDING_DB } from './loss';
import { type ItmInput, type ItmParams, itmParams } from './params';
import { GAIN_QUADRATIC, GAIN_QUARTIC } from './scatter';

/** Relative permittivity and S/m. Hufford, Longley and Kissick (1982), Table 3. */
const GROUNDS: Readonly<Record<string, Pick<ItmInput, 'permittivity' | 'conductivitySm'>>> = {
  average: { permittivity: 15, conductivitySm: 0.005 },
  poor: { permittivity: 4, conductivitySm: 0.001 },
  good: { permittivity: 25, conductivitySm: 0.02 },
  freshWater: { permittivity: 81, conductivitySm: 0.01 },
  seaWater: { permittivity: 81, conductivitySm: 5 },
};

/** What the shaders of both modes need. */
export const ITM_SUBSTITUTIONS = { GAIN_QUARTIC, GAIN_QUADRATIC, FREE_SPACE_ROUNDING_DB };

const LIMITS = [
  ['frequencyMHz', 20, 20_000, 'MHz'],
  ['txHeightM', 0.5, 3000, 'm'],
  ['rxHeightM', 0.5, 3000, 'm'],
] as const;

/** Refuses what NTIA's program refuses. The parameters have the names of `ItmInput`, and `ground`. */
export function checkedItmParams(link: LinkParams, parameters: ModelParameters): ItmParams {
  for (const [name, min, max, unit] of LIMITS) {
    if (link[name] < min || link[name] > max) {
      throw new InputError(`${name}: ITM works from ${min} to ${max} ${unit} (got ${link[name]})`);
    }
  }
  const params = itmParams({ ...parameters, ...link, ...GROUNDS[`${parameters.ground}`] } as unknown as ItmInput);
  if (!(params.impedanceReal > Math.abs(params.impedanceImaginary))) {
    throw new InputError('permittivity: too close to 1 for ITM, which needs a mainly resistive ground impedance');
  }
  return params;
}
