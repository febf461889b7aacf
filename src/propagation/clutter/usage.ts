import { cellAt, type Grid } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';
import { MODELS, type ModelId } from '../terrestrial/registry';

/** How models account for mapped clutter: as a loss added to theirs, in their profile, or as already built in. */
export type ClutterUse = 'added' | 'profile' | 'builtIn';

/** Beyond this, troposcatter and ducting matter more than single buildings do. */
const LOCAL_KM = 30;

/** Which kinds of clutter are known round a site. */
export interface ClutterAvailability {
  buildings: boolean;
  cover: boolean;
  /** Whether the site lies in the area that has footprints, and its map is local enough for them to govern it. */
  isAmongBuildings: boolean;
}

export function clutterAvailability(
  site: LatLon,
  { roofs, cover }: Record<'roofs' | 'cover', { grid: Grid } | undefined>,
  radiusKm: number,
): ClutterAvailability | undefined {
  if (!roofs && !cover) return undefined;
  return {
    buildings: !!roofs,
    cover: !!cover,
    isAmongBuildings: !!roofs && radiusKm <= LOCAL_KM && cellAt(roofs.grid, site) !== undefined,
  };
}

export function clutterUse(models: readonly { id: ModelId }[]): ClutterUse {
  const uses = models.map(({ id }) => MODELS[id].clutter);
  return uses.includes('profile') ? 'profile' : uses.includes('builtIn') ? 'builtIn' : 'added';
}

/** The words that mapped clutter adds to the name of these models, as in "ITM + buildings". */
export function clutterNames(
  models: readonly { id: ModelId }[],
  availability: ClutterAvailability,
  reflects: boolean,
): string[] {
  if (clutterUse(models) !== 'added') return [];
  const names = [
    availability.buildings && 'buildings',
    availability.cover && 'land cover',
    availability.buildings && reflects && 'wall reflection',
  ];
  return names.filter((name) => name !== false);
}
