import { InputError } from '../../core/errors';
import { distinctNotices, type Notice } from '../../core/task';
import { validate } from '../../core/validate';
import type { Grid, Raster } from '../../geo/grid';
import { distanceM, type LatLon } from '../../geo/sphere';
import { enabledSectors, MAX_SECTORS, type Site, siteName } from '../../project/site';
import type { DataSource } from '../../terrain/surface';
import { aimedSector, isDirectional, isDish } from '../link/aim';
import { LINK_LENGTH_M, type Link, linkBetween } from '../link/link';
import { type Endpoint, resolveEndpoint, type Station } from '../link/stations';
import { antennaHeightSchema, siteById, siteLocation, siteLocationAt, templateSector, withNewSites } from '../sites';
import { coveredAreaM2 } from '../statistics';
import { progressStep, type Workbench } from '../workbench';
import { relayMarginMap, relayStudy } from './relay-map';
import type { SearchResult } from './search-result';

/** How many of the map's best cells are checked link by link. */
const SHORTLIST_LENGTH = 12;
/** The best of them is then moved by these shares of a cell, since a crest seldom runs through a cell's centre. */
const REFINEMENT_STEPS = [0.5, 0.5, 0.25];

export interface RelayRequest {
  ends: readonly Endpoint[];
  /** The height of the relay's antenna above ground. */
  heightM: number;
  /** Used only if no end is a site. By default it is that of the project's first sector on the air. */
  frequencyMHz?: number;
}

export interface RelayResult extends SearchResult {
  /** For a relay in each cell: the margin of its weakest link, either way, to any end. */
  marginDb: Raster;
  /** The area where that margin is 0 dB or more. */
  workableKm2: number;
  relay: Site;
  model: string;
  sources: DataSource[];
  /** Its link to each end, with the margin of the weaker direction. */
  legs: (LatLon & { name: string; distanceM: number; marginDb: number })[];
}

interface RelayTrial {
  relay: Site;
  legs: Link[];
}

function bestCells({ values }: Raster, isAllowed: (cell: number) => boolean): number[] {
  const best: number[] = [];
  values.forEach((value, cell) => {
    if (Number.isNaN(value) || value <= values[best[SHORTLIST_LENGTH - 1]] || !isAllowed(cell)) return;
    best.push(cell);
    best.sort((a, b) => values[b] - values[a]).splice(SHORTLIST_LENGTH);
  });
  return best;
}

function neighbouringPlaces({ lat, lon }: LatLon, { stepLat, stepLon }: Grid, cells: number): LatLon[] {
  const ways = [-cells, 0, cells];
  return ways
    .flatMap((north) => ways.flatMap((east) => (north || east ? [[north, east]] : [])))
    .map(([north, east]) => siteLocation({ lat: lat + north * stepLat, lon: lon + east * stepLon }));
}

/** The relay's links to the ends. With directional equipment it gets one antenna for each, pointed at it. */
async function tryRelay(workbench: Workbench, site: Site, ends: Station[]): Promise<RelayTrial> {
  const linksToEnds = async (relay: Site): Promise<Link[]> => {
    const legs: Link[] = [];
    for (const end of ends) legs.push(await linkBetween(workbench, [{ site: relay, isMobile: false }, end]));
    return legs;
  };
  const legs = await linksToEnds(site);
  if (!isDirectional(site.sectors[0])) return { relay: site, legs };
  const relay = { ...site, sectors: legs.map((leg) => aimedSector(leg, 0)) };
  return { relay, legs: await linksToEnds(relay) };
}

/** A link that is unknown for lack of terrain cannot be counted on. */
function minMarginDb(links: readonly Link[]): number {
  return Math.min(...links.map(({ marginDb }) => (Number.isNaN(marginDb) ? -Infinity : marginDb)));
}

async function directLinks(workbench: Workbench, ends: readonly Station[]): Promise<Link[]> {
  const links: Link[] = [];
  for (const [i, first] of ends.entries()) {
    for (const second of ends.slice(i + 1)) {
      links.push(await linkBetween(workbench, first.isMobile ? [second, first] : [first, second]));
    }
  }
  return links;
}

async function bestPlace(workbench: Workbench, mast: Site, ends: Station[], marginDb: Raster): Promise<RelayTrial> {
  const isApart = (place: LatLon): boolean => ends.every(({ site }) => distanceM(site, place) > LINK_LENGTH_M.min);
  const cells = bestCells(marginDb, (cell) => isApart(siteLocationAt(marginDb, cell)));
  let places = cells.map((cell) => siteLocationAt(marginDb, cell));
  let best: RelayTrial | undefined;
  for (let round = 0; round <= REFINEMENT_STEPS.length; round++) {
    if (best) places = neighbouringPlaces(best.relay, marginDb.grid, REFINEMENT_STEPS[round - 1]).filter(isApart);
    const step = progressStep(workbench, 'Checking the best places', round, REFINEMENT_STEPS.length + 1);
    for (const place of places) {
      const trial = await tryRelay(step, { ...mast, ...place }, ends);
      if (!best || minMarginDb(trial.legs) > minMarginDb(best.legs)) best = trial;
    }
  }
  if (!best) throw new InputError('No place has known terrain all the way to every end.');
  return best;
}

/** A site whose one antenna is a dish will be turned to the relay, so it is searched with its peak gain all round. */
function withOmniAntenna(end: Station): Station {
  const [sector, ...others] = end.site.sectors;
  if (others.length > 0 || !isDish(sector)) return end;
  const omni = { ...sector, horizontalBeamwidthDeg: 360, verticalBeamwidthDeg: 180, patternId: undefined };
  return { ...end, site: { ...end.site, sectors: [omni] } };
}

/** Turns the dishes that `withOmniAntenna` replaced during the search, so that they point at the relay. */
function withAimedDishes(ends: readonly Station[], legs: readonly Link[]): Station[] {
  return ends.map((end, i) => {
    if (legs[i].stations[1] === end) return end;
    const { azimuthDeg, tiltDeg, mechanicalTiltDeg } = aimedSector(legs[i], 1);
    const sectors = [{ ...end.site.sectors[0], azimuthDeg, tiltDeg, mechanicalTiltDeg }];
    return { ...end, site: { ...end.site, sectors } };
  });
}

function studyNotices({ project }: Workbench, ends: readonly Station[]): Notice[] {
  const { resolutionM } = relayStudy(project.study, ends);
  const text = `The ends are far apart, so places were mapped in cells of ${resolutionM} m.`;
  return resolutionM > project.study.resolutionM ? [{ level: 'info', text }] : [];
}

/**
 * Maps where one relay would reach every end both ways, and proposes the place whose weakest link is strongest.
 *
 * @example
 * ```ts
 * const ends = [{ siteId: site.id }, { lat: 36.566, lon: -84.202 }];
 * const { relay, legs } = await findRelay(workbench, { ends, heightM: 10 });
 * ```
 */
export async function findRelay(workbench: Workbench, request: RelayRequest): Promise<RelayResult> {
  const { project } = workbench;
  const { frequencyMHz } = request;
  const heightM = validate(antennaHeightSchema, request.heightM, 'heightM');
  if (request.ends.length < 2 || request.ends.length > MAX_SECTORS) {
    throw new InputError(`A relay joins 2 to ${MAX_SECTORS} ends (got ${request.ends.length}).`);
  }
  const endSites = request.ends.flatMap((end) => ('siteId' in end ? siteById(project, end.siteId) : []));
  const equipment = endSites.flatMap(enabledSectors)[0] ?? {
    ...templateSector(project),
    ...(frequencyMHz !== undefined && { frequencyMHz }),
  };
  const ends = request.ends.map((end, i) => resolveEndpoint(project, end, `Point ${i + 1}`, equipment.frequencyMHz));
  const before = minMarginDb(await directLinks(progressStep(workbench, 'Linking the ends', 0, 1), ends));
  const searched = ends.map(withOmniAntenna);
  const marginDb = await relayMarginMap(workbench, searched, equipment, heightM);
  const template: Site = { ...ends[0].site, heightM, heightReference: 'ground', enabled: true, sectors: [equipment] };
  const mast = withNewSites(project.sites, 'Relay', [template])[project.sites.length];
  const best = await bestPlace(workbench, mast, searched, marginDb);
  const joined = withAimedDishes(ends, best.legs);
  const turned = joined.filter((end) => !ends.includes(end)).map(({ site }) => site);
  const { relay, legs } = await tryRelay(workbench, { ...best.relay, sectors: [equipment] }, joined);
  const after = minMarginDb(legs);
  const all = ends.length === 2 ? 'both ends' : `all ${ends.length} ends`;
  const outcome =
    after >= 0
      ? `A relay ${heightM} m high reaches ${all}.`
      : `No single relay ${heightM} m high reaches ${all}. This place comes nearest.`;
  return {
    summary: turned.length > 0 ? `${outcome} Dishes are turned to it at ${turned.map(siteName).join(', ')}.` : outcome,
    sites: [...project.sites.map((site) => turned.find(({ id }) => id === site.id) ?? site), relay],
    figures: [{ label: 'Margin of the weakest link', unit: 'dB', before, after }],
    notices: distinctNotices([...studyNotices(workbench, ends), ...legs.flatMap((leg) => leg.notices)]),
    marginDb,
    workableKm2: coveredAreaM2(marginDb, { level: 0 }) / 1e6,
    relay,
    model: legs[0].model,
    sources: [...new Map(legs.flatMap((leg) => leg.sources).map((source) => [source.name, source])).values()],
    legs: legs.map(({ stations: [, { site }], distanceM, marginDb }) => ({
      name: siteName(site),
      lat: site.lat,
      lon: site.lon,
      distanceM,
      marginDb,
    })),
  };
}
