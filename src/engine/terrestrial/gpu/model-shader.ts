import type { Substitutions } from '../../../compute/gpu/shader';
import { EARTH_RADIUS_M } from '../../../geo/sphere';
import { SPEED_OF_LIGHT_M_MHZ } from '../../../propagation/link-budget';
import { LEAF_POSTS, SEARCH_DEPTH } from '../../../propagation/terrestrial/edge-search';
import type { Model } from '../../../propagation/terrestrial/model';
import { CLEAR_NU } from '../../../propagation/terrestrial/p526/knife-edge';
import { ZONE } from '../../../propagation/terrestrial/profile';
import { STATUS } from '../../../propagation/terrestrial/status';

/** The channels of a post that come before the model's: see `shaders/terrestrial/profile.wgsl`. */
const PROFILE_CHANNELS = 4;

export function setupStruct({ shader: { name } }: Model): string {
  return `${name[0].toUpperCase()}${name.slice(1)}Setup`;
}

export function channelCount(model: Model | undefined): number {
  return PROFILE_CHANNELS + (model?.kind === 'path' ? model.channels : 0);
}

/** The constants that the terrestrial shaders share, with these models' own. */
export function modelSubstitutions(models: readonly Model[], evenPosts = true): Substitutions {
  return Object.assign(
    {
      ...STATUS,
      EARTH_RADIUS_M,
      SPEED_OF_LIGHT_M_MHZ,
      CLEAR_NU,
      LEAF_POSTS,
      SEARCH_DEPTH,
      ZONE_SEA: ZONE.sea,
      ZONE_INLAND: ZONE.inland,
      MODEL_CHANNEL: PROFILE_CHANNELS,
      CHANNELS: channelCount(models.find((model) => model.kind === 'path')),
      HAS_DELTA_H_SAMPLES: models.some((model) => 'deltaHSamples' in model),
      EVEN_POSTS: evenPosts,
    },
    ...models.map((model) => model.shader.substitutions),
  );
}
