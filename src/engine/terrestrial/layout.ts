import { InputError } from '../../core/errors';
import { formatInteger } from '../../core/format';
import { wrapSignedDeg } from '../../core/math';
import { type Bounds, cellCount, circleBounds, unwrapLon } from '../../geo/grid';
import { type Lattice, latticeAt, windowAround } from '../../geo/lattice';
import { distanceM, type LatLon, METRES_PER_DEGREE } from '../../geo/sphere';
import { type CellWindow, windowUnion } from '../../geo/window';
import type { Study } from '../../project/project';
import { type Site, siteName } from '../../project/site';

/** At this size a site's path-loss grid just fits WebGPU's default limit for a buffer. */
const MAX_CELLS = 2 ** 24;

/** Where a map's cells are. */
export interface CoverageLayout {
  lattice: Lattice;
  /** The window that encloses all the sites' circles. */
  window: CellWindow;
  /** The window of each site's circle. A site that is too far from the focus has none. */
  windows: Map<Site, CellWindow>;
}

/** The middle of the shortest arc of longitude that holds every site. */
function middleLon(sites: readonly LatLon[]): number {
  const lons = Float64Array.from(sites, (site) => wrapSignedDeg(site.lon)).sort();
  let [west, east] = [lons[0], lons[lons.length - 1]];
  for (let i = 1; i < lons.length; i++) {
    if (lons[i - 1] + 360 - lons[i] < east - west) [west, east] = [lons[i], lons[i - 1] + 360];
  }
  return wrapSignedDeg((west + east) / 2);
}

function siteBounds(site: Site, referenceLon: number, { radiusKm, resolutionM }: Study): Bounds {
  if (Math.abs(site.lat) + (1000 * radiusKm + 4 * resolutionM) / METRES_PER_DEGREE >= 90) {
    throw new InputError(`site ${siteName(site)}: its ${radiusKm} km circle reaches a pole, which a map cannot hold`);
  }
  return circleBounds({ lat: site.lat, lon: unwrapLon(site.lon, referenceLon) }, 1000 * radiusKm);
}

function layOutAll(sites: readonly Site[], study: Study): CoverageLayout {
  const lats = Float64Array.from(sites, (site) => site.lat).sort();
  const lattice = latticeAt((lats[0] + lats[lats.length - 1]) / 2, study.resolutionM);
  const lon = middleLon(sites);
  const windows = new Map(sites.map((site) => [site, windowAround(lattice, siteBounds(site, lon, study))]));
  return { lattice, windows, window: [...windows.values()].reduce(windowUnion) };
}

/** As many of the sites nearest to `focus` as fit one grid, or failing that the nearest alone. */
function layOutNearest(sites: readonly Site[], study: Study, focus: LatLon): CoverageLayout {
  const [nearest] = sites.toSorted((a, b) => distanceM(focus, a) - distanceM(focus, b));
  const sorted = sites.toSorted((a, b) => distanceM(nearest, a) - distanceM(nearest, b));
  let [fitting, tooMany] = [1, sorted.length];
  while (tooMany - fitting > 1) {
    const middle = (fitting + tooMany) >> 1;
    if (cellCount(layOutAll(sorted.slice(0, middle), study).window) <= MAX_CELLS) fitting = middle;
    else tooMany = middle;
  }
  return layOutAll(sorted.slice(0, fitting), study);
}

/** One grid for the sites, or an `InputError` that says how to make them fit. */
export function layOutCoverage(sites: readonly Site[], study: Study, focus?: LatLon): CoverageLayout {
  if (sites.length === 0) {
    const window = { column: 0, row: 0, columns: 1, rows: 1 };
    return { lattice: latticeAt(0, study.resolutionM), window, windows: new Map() };
  }
  let layout = layOutAll(sites, study);
  if (cellCount(layout.window) > MAX_CELLS && focus) layout = layOutNearest(sites, study, focus);
  const { columns, rows } = layout.window;
  if (columns * rows <= MAX_CELLS) return layout;
  const fittingM = Math.ceil(1.02 * study.resolutionM * Math.sqrt((columns * rows) / MAX_CELLS));
  throw new InputError(
    `A radius of ${study.radiusKm} km at a resolution of ${study.resolutionM} m needs a grid of ${formatInteger(columns)} × ${formatInteger(rows)} cells, and the limit is ${formatInteger(MAX_CELLS)} cells. Choose a resolution of ${fittingM} m or more, or a smaller area.`,
  );
}
