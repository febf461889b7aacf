import { buildingCredits, nearbyBuildingLayers } from '../clutter/buildings';
import { clutterSection } from '../clutter/section';
import { patternField } from '../formats/pattern-field';
import type { TerrestrialPart } from './types';

/** What other features add to the terrestrial mode, in order. It is part of the first screen: keep it light. */
export const TERRESTRIAL_PARTS: readonly TerrestrialPart[] = [
  { section: clutterSection, layers: nearbyBuildingLayers, attribution: buildingCredits },
  { sectorFields: patternField },
];
