import { TerrestrialEngine } from '../../engine/terrestrial/engine';
import { perCompute } from './context';

/** The engine behind the map. Tools share it, and with it its cache of path loss. */
export const terrestrialEngine = perCompute(
  async ({ compute, terrain }) => new TerrestrialEngine(compute, await terrain()),
);
