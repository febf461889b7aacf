import { InputError } from '../../core/errors';
import { distinctNotices, type Notice, noticesFrom } from '../../core/task';
import { distanceM } from '../../geo/sphere';
import { siteName } from '../../project/site';
import type { DataSource } from '../../terrain/surface';
import { templateSector } from '../sites';
import type { Workbench } from '../workbench';
import { type Clearance, type HopProfile, hopClearance } from './clearance';
import {
  antennaTarget,
  bestSectorPair,
  computeSectorPaths,
  hopProfile,
  strongestPath,
  type TwoWayBudget,
  twoWayBudget,
} from './sector-paths';
import { type Endpoint, resolveEndpoint, type Station } from './stations';

export const LINK_LENGTH_M = { min: 1, max: 600_000 };
const MIN_RAIN_FADE_MHZ = 10_000;

export interface LinkRequest {
  from: Endpoint;
  to: Endpoint;
  /** Used only if neither end is a site. By default it is that of the project's first sector on the air. */
  frequencyMHz?: number;
  /** End the path on the point itself, not on the centre of the map's cell that holds it. */
  exact?: boolean;
}

export interface Link extends TwoWayBudget {
  /** From and to. A site comes first, whichever way round the ends were asked for. */
  stations: [Station, Station];
  /** The distance between the stations themselves, even where the path ends at the centre of a cell. */
  distanceM: number;
  /** The heights of their antennas above ground. */
  heightsM: [number, number];
  /** Whether it follows the map's ray to the centre of the point's cell, and so has the map's figures. */
  followsMap: boolean;
  model: string;
  /** Both are absent where the ground is unknown. */
  hop?: HopProfile;
  clearance?: Clearance;
  sources: DataSource[];
  notices: Notice[];
}

function checkLength([from, to]: readonly Station[]): void {
  const lengthM = distanceM(from.site, to.site);
  if (lengthM >= LINK_LENGTH_M.min && lengthM <= LINK_LENGTH_M.max) return;
  const apart = lengthM < LINK_LENGTH_M.min ? 'at the same place' : `${Math.round(lengthM / 1000)} km apart`;
  const limits = `${LINK_LENGTH_M.min} m to ${LINK_LENGTH_M.max / 1000} km`;
  throw new InputError(`${siteName(from.site)} and ${siteName(to.site)} are ${apart}. A link can be ${limits} long.`);
}

function linkNotices({ from, to, sameChannel }: TwoWayBudget): Notice[] {
  const channels = `The ends transmit on ${from.sector.frequencyMHz} and ${to.sector.frequencyMHz} MHz.`;
  const rain = 'Fading by rain, which grows quickly above 10 GHz, is not predicted. The fade margin has to cover it.';
  return [
    ...noticesFrom('warning', [!sameChannel && `${channels} Each is taken to listen on the other’s.`]),
    ...noticesFrom('info', [from.sector.frequencyMHz >= MIN_RAIN_FADE_MHZ && rain]),
  ];
}

/** The link between two stations. From a site the way back is predicted too; the radio reuses the outward loss. */
export async function linkBetween(
  workbench: Workbench,
  stations: [Station, Station],
  followsMap = false,
): Promise<Link> {
  checkLength(stations);
  const [from, to] = stations;
  const { radio, propagation } = workbench.project;
  const target = await antennaTarget(workbench, to.site);
  const out = await computeSectorPaths(workbench, from, [target], { exact: !followsMap, profile: true });
  const origin = { lat: from.site.lat, lon: from.site.lon, heightM: out.heightM };
  const back = to.isMobile ? undefined : await computeSectorPaths(workbench, to, [origin], { exact: true });
  const server = strongestPath(out.byTarget[0], radio);
  const sector = { ...to.site.sectors[0], frequencyMHz: server.sector.frequencyMHz };
  const pair = back
    ? bestSectorPair(out.byTarget[0], back.byTarget[0], radio)
    : twoWayBudget(server, { sector, sectorIndex: 0, isMobile: true, patternDb: 0, path: server.path }, radio);
  const heightsM: [number, number] = [out.heightM, target.heightM];
  const hop = hopProfile(pair.from, heightsM, propagation.kFactor);
  const notices = distinctNotices([...out.notices, ...(back?.notices ?? []), ...linkNotices(pair)]);
  return {
    ...pair,
    stations,
    distanceM: distanceM(from.site, to.site),
    heightsM,
    followsMap,
    model: out.model,
    sources: out.sources,
    hop,
    clearance: hop && hopClearance(hop),
    notices,
  };
}

/** A link from a site to the radio within the map's radius follows the map's ray, unless `exact` is asked for. */
export async function analyseLink(workbench: Workbench, request: LinkRequest): Promise<Link> {
  const { project } = workbench;
  const frequencyMHz = request.frequencyMHz ?? templateSector(project).frequencyMHz;
  const first = resolveEndpoint(project, request.from, 'Point A', frequencyMHz);
  const second = resolveEndpoint(project, request.to, 'Point B', frequencyMHz);
  const [from, to] = first.isMobile && !second.isMobile ? [second, first] : [first, second];
  const isOnMap =
    !from.isMobile &&
    to.isMobile &&
    to.site.heightM === project.radio.heightM &&
    distanceM(from.site, to.site) <= 1000 * project.study.radiusKm;
  return linkBetween(workbench, [from, to], isOnMap && !request.exact);
}
