import type { Raster } from '../../geo/grid';
import { EARTH_RADIUS_M } from '../../geo/sphere';
import { wavelengthM } from '../link-budget';
import { entryLossDb, entryTerms } from '../terrestrial/building-entry';
import type { LinkParams } from '../terrestrial/model';
import { woodlandAttenuation } from '../terrestrial/p833';
import { heightGainLossDb } from '../terrestrial/p2108';
import { MODELS, type ModelId } from '../terrestrial/registry';
import { COVER, COVER_CLASSES, type CoverClass } from './classes';
import type { ClutterSettings } from './settings';
import { clutterUse } from './usage';
import { concretePermittivity, type Wall } from './wall';

/** The street of P.2108 §3.1: built-up land comes no nearer than this to an antenna. */
export const STREET_WIDTH_M = 27;
/** Ground no higher than this is at sea level. */
export const SEA_LEVEL_M = 0.5;
/** The classes, padded to whole vectors of four. */
const CLASS_SLOTS = 8;

/** The clutter round one site. It is plain data, and its rasters are shared between sites. */
export interface SiteClutter {
  roofs: Raster<Uint16Array> | undefined;
  cover: Raster<Uint8Array> | undefined;
  /** The walls that may reflect. There are none unless the preset is Detailed. */
  walls: Wall[];
  /** If the antenna is inside a building, that building's value in `roofs`, so that rays can skip it; else 0. */
  enclosingRoof: number;
}

/** The constants that turn clutter into loss for one link. WGSL has the same struct. */
export interface ClutterSetup {
  /** The transmitting antenna above sea level. */
  txM: number;
  txHeightM: number;
  rxHeightM: number;
  /** One over the effective earth radius. */
  curvature: number;
  wavelengthM: number;
  /** 1 or 0: whether buildings add loss, whether foliage does, and whether both go into the model's profile. */
  addsBuildings: number;
  addsFoliage: number;
  inProfile: number;
  dbPerM: number;
  maxDb: number;
  permittivity: number[];
  isHorizontal: number;
  /** The height of each land-cover class. */
  heightsM: number[];
  /** For each class, the loss of a receiver that stands below its top. */
  terminalDb: number[];
  /** A bit for each class whose `terminalDb` the user gave. For foliage that replaces the loss by depth. */
  overriddenClasses: number;
}

/** P.2108 §3.1 in built-up land, and the median of P.2109 for a traditional building indoors. */
function standardTerminalDb(name: CoverClass, { frequencyMHz, rxHeightM }: LinkParams, heightM: number): number {
  if (name === 'builtUp') return heightGainLossDb(frequencyMHz, rxHeightM, heightM, STREET_WIDTH_M, false);
  const { levelDb, floorDb } = entryTerms(frequencyMHz, 'traditional', 0);
  return name === 'building' ? entryLossDb(levelDb, floorDb, 0) : 0;
}

export function clutterSetup(
  link: LinkParams,
  txM: number,
  models: readonly { id: ModelId }[],
  { classes, inLeaf }: ClutterSettings,
): ClutterSetup {
  const use = clutterUse(models);
  const hasAddOn = (kind: string): boolean => models.some(({ id }) => MODELS[id].clutter === kind);
  const addsFoliage = use === 'added' && !hasAddOn('foliage');
  const heightsM = new Array<number>(CLASS_SLOTS).fill(0);
  const terminalDb = new Array<number>(CLASS_SLOTS).fill(0);
  let overriddenClasses = 0;
  for (const [code, name] of COVER_CLASSES.entries()) {
    const { heightM, lossDb } = classes[name];
    if (code !== COVER.building) heightsM[code] = heightM;
    const isAbove = heightsM[code] > 0 && link.rxHeightM >= heightsM[code];
    const isInAddOn = name === 'building' ? hasAddOn('entry') : (name === 'trees' || name === 'shrub') && !addsFoliage;
    if (use !== 'added' || isAbove || isInAddOn) continue;
    terminalDb[code] = lossDb ?? standardTerminalDb(name, link, heightM);
    if (lossDb !== null && heightsM[code] > 0 && name !== 'builtUp') overriddenClasses |= 1 << code;
  }
  return {
    txM,
    txHeightM: link.txHeightM,
    rxHeightM: link.rxHeightM,
    curvature: 1 / (link.kFactor * EARTH_RADIUS_M),
    wavelengthM: wavelengthM(link.frequencyMHz),
    addsBuildings: Number(use === 'added'),
    addsFoliage: Number(addsFoliage),
    inProfile: Number(use === 'profile'),
    ...woodlandAttenuation(link.frequencyMHz, inLeaf),
    permittivity: concretePermittivity(link.frequencyMHz),
    isHorizontal: Number(link.polarization === 'horizontal'),
    heightsM,
    terminalDb,
    overriddenClasses,
  };
}
