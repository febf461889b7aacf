import { InputError } from '../../core/errors';
import { LineFit } from '../../propagation/terrestrial/itm/line-fit';
import { type ItmSetup, surfaceRefractivity } from '../../propagation/terrestrial/itm/point-to-point';
import { REFRACTIVITY_LIMITS } from '../../propagation/terrestrial/itm/warnings';
import { MODELS } from '../../propagation/terrestrial/registry';
import type { Predictor } from './predictor';
import { terrestrialPredictor } from './terrestrial';
import type { PathCase } from './terrestrial-cases';

function checkGround(input: unknown): void {
  const { ground = 'custom', permittivity, conductivitySm } = input as Record<string, unknown>;
  if (ground !== 'custom' && (permittivity ?? conductivitySm) !== undefined) {
    throw new InputError('ground: give either a preset, or permittivity and conductivitySm');
  }
}

function checkProfile({ profile, setup }: PathCase): void {
  if (profile.spacingM === 0) throw new InputError('distancesM: ITM needs even posts; give spacingM');
  const fit = new LineFit();
  fit.prepare(profile.groundM, profile.count);
  const refractivity = surfaceRefractivity((setup as ItmSetup).params, fit, profile.count - 1);
  const [least, most] = REFRACTIVITY_LIMITS;
  if (refractivity < least || refractivity > most) {
    throw new InputError(
      `refractivity: at the height of this profile it is ${refractivity.toFixed(1)} N-units, and ITM needs ${least} to ${most}`,
    );
  }
}

/** Refuses the requests that NTIA's program refuses. */
export async function itmPredictor(id: 'itm' | 'itm-area'): Promise<Predictor> {
  const { parse, run } = await terrestrialPredictor(MODELS[id]);
  return {
    run,
    parse: (input) => {
      const request = parse(input);
      checkGround(input);
      if (id === 'itm') checkProfile(request as PathCase);
      return request;
    },
  };
}
