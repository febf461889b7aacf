import type { TerrestrialPart } from '../../state/registry';
import { buildingCredits, nearbyBuildingLayers } from '../clutter/buildings';
import { clutterSection } from '../clutter/section';
import { patternField } from '../terrestrial/pattern-field';

/** What other features add to the terrestrial mode, in order. It is part of the first screen: keep it light. */
export const TERRESTRIAL_PARTS: readonly TerrestrialPart[] = [
  { section: clutterSection, layers: nearbyBuildingLayers, attribution: buildingCredits },
  { sectorFields: patternField },
];
