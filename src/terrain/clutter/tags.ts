import { METRES_PER_FOOT } from '../../core/math';
import { COVER } from '../../propagation/clutter/classes';

/** OpenStreetMap tags, or the properties of a GeoJSON feature, with keys in lower case. */
export type Tags = Readonly<Record<string, unknown>>;

/** How a building's height is known. The amount stored with it is in metres for `measured`, else in storeys. */
export const HEIGHT_SOURCE = { measured: 0, storeys: 1, outbuilding: 2, unknown: 3 } as const;

export interface BuildingHeight {
  heightSource: number;
  amount: number;
  /** A tag that was there but made no sense, as `height=tall`. */
  unreadable?: string;
}

const MAX_HEIGHT_M = 1000;
const MAX_STOREYS = 200;

const HEIGHT_KEYS = ['height', 'building:height', 'height_m', 'heightm', 'render_height', 'est_height'];
const STOREY_KEYS = ['building:levels', 'building_levels', 'levels', 'num_floors', 'floors', 'storeys'];
const OUTBUILDINGS = new Set(['garage', 'garages', 'carport', 'shed', 'hut', 'kiosk', 'roof', 'greenhouse', 'service']);

const COVER_OF_TAG: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  natural: {
    wood: COVER.trees,
    scrub: COVER.shrub,
    water: COVER.water,
    bay: COVER.sea,
    strait: COVER.sea,
    sea: COVER.sea,
    grassland: COVER.open,
  },
  landuse: {
    forest: COVER.trees,
    orchard: COVER.shrub,
    vineyard: COVER.shrub,
    reservoir: COVER.water,
    basin: COVER.water,
    residential: COVER.builtUp,
    commercial: COVER.builtUp,
    retail: COVER.builtUp,
    industrial: COVER.builtUp,
    farmland: COVER.open,
    meadow: COVER.open,
    grass: COVER.open,
  },
  landcover: { trees: COVER.trees },
  waterway: { riverbank: COVER.water, dock: COVER.water },
  place: { sea: COVER.sea, ocean: COVER.sea },
  water: { sea: COVER.sea },
};

/** A polygon with one of these keys says what it is, so it is not taken for an untagged footprint. */
const DESCRIBING_KEYS = [
  ...Object.keys(COVER_OF_TAG),
  ...['building', 'amenity', 'leisure', 'highway', 'railway', 'aeroway', 'boundary', 'barrier', 'man_made', 'power'],
  ...['tourism', 'historic', 'shop', 'military', 'public_transport', 'area:highway'],
];

function isGiven(value: unknown): boolean {
  return value !== undefined && value !== null && value !== '';
}

function isYes(value: unknown): boolean {
  return isGiven(value) && value !== 'no' && value !== false;
}

/** `building`, `untagged` for a bare outline, a cover class, or undefined for what radio does not see. */
export function classify(tags: Tags): 'building' | 'untagged' | number | undefined {
  if (tags.location === 'underground' || tags.location === 'underwater') return undefined;
  if (isYes(tags.building) || isYes(tags['building:part'])) return 'building';
  if (tags.water === 'sea') return COVER.sea;
  for (const [key, classes] of Object.entries(COVER_OF_TAG)) {
    if (Object.hasOwn(classes, typeof tags[key] === 'string' ? tags[key] : '')) return classes[tags[key] as string];
  }
  if (DESCRIBING_KEYS.some((key) => isGiven(tags[key]))) return undefined;
  return [...HEIGHT_KEYS, ...STOREY_KEYS].some((key) => isGiven(tags[key])) ? 'building' : 'untagged';
}

/** One length or count: "12", "12,5 m", "40 ft", "7'4"". A range such as "3-4" gives its top. */
function parseOne(text: string): number {
  const feetAndInches = /^(\d+)\s*['′]\s*(\d+)\s*(?:"|″|'')$/.exec(text);
  if (feetAndInches) return (Number(feetAndInches[1]) + Number(feetAndInches[2]) / 12) * METRES_PER_FOOT;
  const match =
    /^(?:~|ca\.?)?\s*(?:[\d.]+\s*[-–]\s*)?(\d+(?:\.\d*|,\d\d?)?|\.\d+)\s*(m|met(?:er|re)s?|ft|feet|foot|['′])?$/i.exec(
      text,
    );
  if (!match) return Number.NaN;
  return Number(match[1].replace(',', '.')) * (/^[f'′]/i.test(match[2] ?? '') ? METRES_PER_FOOT : 1);
}

/** A tag's value in metres or as a count, NaN if unreadable. Of several, as in "3;4", the largest blocks the way. */
function parseAmount(value: unknown): number {
  if (typeof value === 'number') return value;
  if (typeof value !== 'string' || value.length > 100) return Number.NaN;
  const parts = value.split(';').map((part) => part.trim());
  return Math.max(...parts.filter((part, i) => part !== '' || i === 0).map(parseOne));
}

export function buildingHeight(tags: Tags): BuildingHeight {
  let unreadable: string | undefined;
  const firstAmount = (keys: readonly string[], most: number): number | undefined => {
    for (const key of keys) {
      if (!isGiven(tags[key])) continue;
      const amount = parseAmount(tags[key]);
      if (amount > 0 && amount <= most) return amount;
      // Footprint data sets write 0 or −1 for "not known".
      if (amount !== 0 && amount !== -1)
        unreadable ??= typeof tags[key] === 'object' ? key : `${key}=${JSON.stringify(tags[key]).slice(0, 30)}`;
    }
    return undefined;
  };
  const heightM = firstAmount(HEIGHT_KEYS, MAX_HEIGHT_M);
  if (heightM !== undefined) return { heightSource: HEIGHT_SOURCE.measured, amount: heightM, unreadable };
  const storeys = firstAmount(STOREY_KEYS, MAX_STOREYS);
  if (storeys !== undefined) {
    return {
      heightSource: HEIGHT_SOURCE.storeys,
      amount: storeys + (firstAmount(['roof:levels'], MAX_STOREYS) ?? 0),
      unreadable,
    };
  }
  const isOutbuilding = OUTBUILDINGS.has(tags.building as string);
  return { heightSource: isOutbuilding ? HEIGHT_SOURCE.outbuilding : HEIGHT_SOURCE.unknown, amount: 1, unreadable };
}
