import type { OneWayBudget } from '../../engine/terrestrial/link-budget';
import type { Path } from '../../engine/terrestrial/results';
import { bearingDeg, type LatLon } from '../../geo/sphere';
import { siteName } from '../../project/site';
import type { Workbench } from '../workbench';
import { aimedSector } from './aim';
import { type HopSample, hopSamples } from './clearance';
import { compareModels, type ModelLoss } from './compare-models';
import { analyseLink, type Link, type LinkRequest } from './link';

export interface LinkEnd extends LatLon {
  name: string;
  /** Both are absent for the radio at a point. */
  siteId?: string;
  sectorIndex?: number;
  /** The antenna's height above ground. */
  heightM: number;
  frequencyMHz: number;
  /** The direction to the other antenna. The elevation is positive upwards, and NaN where the ground is unknown. */
  bearingDeg: number;
  elevationDeg: number;
  /** How far the antenna's gain along the path lies below its peak. */
  offBeamDb: number;
}

/** One direction's budget, with the four parts of its path loss. */
export type DirectionBudget = OneWayBudget & Pick<Path, 'curveDb' | 'terrainDb' | 'clutterDb' | 'calibrationDb'>;

/** All that the link view shows, as plain data. */
export interface LinkReport
  extends Pick<Link, 'distanceM' | 'model' | 'followsMap' | 'marginDb' | 'clearance' | 'notices'> {
  /** A site comes first, whichever way round the ends were asked for. */
  from: LinkEnd;
  to: LinkEnd;
  out: DirectionBudget;
  back: DirectionBudget;
  /** Absent where the ground is unknown, as `clearance` is. */
  profile?: HopSample[];
  /** The loss by every model. Empty if `compare` was false. */
  models: ModelLoss[];
}

function describeEnd(link: Link, end: number): LinkEnd {
  const { site, isMobile } = link.stations[end];
  const { sector, sectorIndex, patternDb } = end === 0 ? link.from : link.to;
  return {
    name: siteName(site),
    ...(!isMobile && { siteId: site.id, sectorIndex }),
    lat: site.lat,
    lon: site.lon,
    heightM: link.heightsM[end],
    frequencyMHz: sector.frequencyMHz,
    bearingDeg: bearingDeg(site, link.stations[1 - end].site),
    elevationDeg: link.hop ? 0 - aimedSector(link, end).mechanicalTiltDeg : Number.NaN,
    offBeamDb: patternDb,
  };
}

/**
 * The clearance and the budget of the link between two ends. Unless `compare` is false, it also
 * gives the loss by every model.
 *
 * @example
 * ```ts
 * const link = await reportLink(workbench, { from: { siteId: site.id }, to: { lat: 36.566, lon: -84.202 } });
 * console.log(link.clearance?.verdict, link.marginDb);
 * ```
 */
export async function reportLink(
  workbench: Workbench,
  request: LinkRequest & { compare?: boolean },
): Promise<LinkReport> {
  const link = await analyseLink(workbench, request);
  const { distanceM, model, followsMap, marginDb, clearance, notices } = link;
  const [out, back] = [link.from, link.to].map(({ path: { curveDb, terrainDb, clutterDb, calibrationDb } }, i) => ({
    ...(i === 0 ? link.out : link.back),
    ...{ curveDb, terrainDb, clutterDb, calibrationDb },
  }));
  return {
    from: describeEnd(link, 0),
    to: describeEnd(link, 1),
    ...{ distanceM, model, followsMap, out, back, marginDb, clearance },
    models: request.compare === false ? [] : await compareModels(workbench, link),
    profile: link.hop && hopSamples(link.hop),
    notices,
  };
}
