import { boundsIntersect } from '../../geo/bounds';
import { type Bounds, cellCentreAt, gridBounds, type Raster, unwrapLon } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';

/** A box of land, clear of the open sea, where heights below sea level are real. */
type Depression = [west: number, south: number, east: number, north: number, lowestM: number];

/** Closed basins, with the height of their floor or lake. Where two overlap the first counts. */
const BASINS: Readonly<Record<string, Depression>> = {
  'Dead Sea and Jordan valley': [35.1, 30.5, 35.75, 32.68, -430],
  'Sea of Galilee': [35.45, 32.68, 35.75, 33, -212],
  Karagiye: [51.5, 43.25, 52.1, 43.7, -132],
  Caspian: [44, 36.4, 56, 50.5, -28],
  'Sarykamysh and Akdzhakaya': [56.5, 40.3, 59, 42.5, -81],
  'Qattara, Siwa and Faiyum': [24, 28.5, 31.3, 30.55, -133],
  'Sabkhat Ghuzayyil': [19, 29.3, 21.5, 30.15, -47],
  'Chott Melrhir and Chott el Gharsa': [5.8, 33.4, 9.2, 34.6, -40],
  'Sebkha Tah': [-12.95, 27.45, -12.7, 27.85, -55],
  Danakil: [39.95, 12.8, 41.05, 14.45, -125],
  'Lake Assal': [42.25, 11.57, 42.47, 11.85, -155],
  Turpan: [88.3, 42.4, 90.3, 43.1, -154],
  'Death Valley': [-117.3, 35.8, -116.5, 36.8, -86],
  'Salton Trough': [-116.4, 32.1, -115.1, 33.85, -72],
  'Lake Enriquillo': [-72, 18.3, -71.3, 18.65, -46],
  'Gran Bajo de San Julián': [-68.75, -49.8, -68, -49.3, -105],
  'Bajo del Gualicho': [-65.9, -40.55, -64.8, -40.05, -72],
  'Valdés salt flats': [-64.05, -42.72, -63.7, -42.58, -42],
  Sechura: [-80.75, -6.2, -80.3, -5.85, -34],
  'Kati Thanda': [136, -31.2, 141, -27, -16],
  'Rhenish open pits': [6.2, 50.8, 6.7, 51.15, -300],
};

/** Drained land behind dykes, with the height of its lowest fields. */
const POLDERS: Readonly<Record<string, Depression>> = {
  'Rhine and Meuse delta': [4.15, 51.4, 6.5, 52, -7],
  'South Holland': [4.3, 52, 6.5, 52.15, -7],
  'Haarlemmermeer to Flevoland': [4.52, 52.15, 6.5, 52.4, -7],
  'North Holland and Flevoland': [4.66, 52.4, 6.5, 52.88, -7],
  Frisia: [5.45, 52.88, 8.5, 53.25, -4],
  Wilstermarsch: [9.2, 53.88, 9.6, 54.05, -4],
  Lammefjord: [11.3, 55.76, 11.55, 55.83, -7],
  'The Fens': [-0.35, 52.3, 0.5, 52.75, -4],
  'Po delta': [11.8, 44.62, 12.2, 45.15, -5],
  'Sacramento delta': [-121.8, 37.8, -121.3, 38.3, -9],
  'New Orleans': [-90.28, 29.85, -89.9, 30.02, -4],
  Kōtō: [139.8, 35.67, 139.88, 35.76, -4],
  Hachirōgata: [139.93, 39.93, 140.05, 40.1, -5],
};

/** `waterM` is the surface over anything deeper than `lowestM`: the basin's lake, or sea-level water among polders. */
const DEPRESSIONS = Object.entries({ ...BASINS, ...POLDERS }).map(([name, [west, south, east, north, lowestM]]) => ({
  bounds: { west, south, east, north },
  lowestM,
  waterM: name in BASINS ? lowestM : 0,
}));

/** No land lies this low, so a file that reaches it holds the sea floor. */
export const SEA_FLOOR_M = -500;

/** Returns a function that gives, for a height below sea level in `area`, the surface that radio waves meet. */
function surfaceBelowSea(area: Bounds): (heightM: number, place: LatLon) => number {
  const nearby = DEPRESSIONS.filter(({ bounds }) => boundsIntersect(area, bounds));
  return (heightM, { lat, lon }) => {
    for (const { bounds, lowestM, waterM } of nearby) {
      const near = unwrapLon(lon, bounds.west);
      if (lat < bounds.south || lat > bounds.north || near < bounds.west || near > bounds.east) continue;
      return heightM >= lowestM ? heightM : waterM;
    }
    return 0;
  };
}

/** The lowest height that is not in a known depression, or 0 if there is none below sea level. */
export function lowestUnexplainedM({ grid, values }: Raster): number {
  const surfaceAt = surfaceBelowSea(gridBounds(grid));
  let lowestM = 0;
  for (let i = 0; i < values.length; i++) {
    if (!(values[i] < lowestM)) continue;
    const place = cellCentreAt(grid, i);
    if (surfaceAt(values[i], place) !== values[i]) lowestM = values[i];
  }
  return lowestM;
}

/** Replaces the sea floor by the water's surface in the heights of `area`. Returns whether there was any. */
export function liftSeaFloor(heightsM: Float32Array, area: Bounds, placeAt: (cell: number) => LatLon): boolean {
  const surfaceAt = surfaceBelowSea(area);
  let lifted = false;
  for (let i = 0; i < heightsM.length; i++) {
    if (!(heightsM[i] < 0)) continue;
    const surfaceM = surfaceAt(heightsM[i], placeAt(i));
    lifted ||= surfaceM !== heightsM[i];
    heightsM[i] = surfaceM;
  }
  return lifted;
}
