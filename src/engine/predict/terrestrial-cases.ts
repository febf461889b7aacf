import type { LinkParams, ModelSetup } from '../../propagation/terrestrial/model';
import type { ModelParameters } from '../../propagation/terrestrial/parameters';
import type { Profile } from '../../propagation/terrestrial/profile';

export interface CurveCase {
  setup: ModelSetup;
  distanceM: number;
  clear: boolean;
}

/** A path from the profile's first post to its last. `setup` is the model's for `link` and `parameters`. */
export interface PathCase {
  link: LinkParams;
  parameters: ModelParameters;
  setup: ModelSetup;
  profile: Profile;
}

export interface PathLoss {
  excessDb: number;
  flags: number;
}
