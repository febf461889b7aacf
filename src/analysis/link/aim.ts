import { DEGREES_PER_RADIAN, wrap } from '../../core/math';
import { bearingDeg, EARTH_RADIUS_M } from '../../geo/sphere';
import type { Sector } from '../../project/site';
import type { Link } from './link';

const hundredths = (angleDeg: number): number => Math.round(100 * angleDeg) / 100 + 0;

/** Whether turning the antenna changes anything. */
export function isDirectional(sector: Sector): boolean {
  return sector.horizontalBeamwidthDeg < 360 || sector.patternId !== undefined;
}

/** Narrower than this, an antenna serves one link, not an area. */
const DISH_BEAMWIDTH_DEG = 30;

export function isDish(sector: Sector): boolean {
  return sector.horizontalBeamwidthDeg < DISH_BEAMWIDTH_DEG;
}

export function hasVerticalPattern(sector: Sector): boolean {
  return sector.verticalBeamwidthDeg < 180 || sector.patternId !== undefined;
}

/** The sector turned to an azimuth and given a purely mechanical downtilt, both to a hundredth of a degree. */
export function pointedSector(sector: Sector, azimuthDeg: number, downtiltDeg?: number): Sector {
  const tilts = downtiltDeg !== undefined && { tiltDeg: 0, mechanicalTiltDeg: hundredths(downtiltDeg) };
  return { ...sector, azimuthDeg: wrap(hundredths(azimuthDeg), 360), ...tilts };
}

/** The sector at one end of a link (0 or 1), pointed along the straight ray to the other antenna. */
export function aimedSector({ stations, from, to, hop }: Link, end: number): Sector {
  const { sector } = end === 0 ? from : to;
  const azimuthDeg = bearingDeg(stations[end].site, stations[1 - end].site);
  if (!hop) return pointedSector(sector, azimuthDeg);
  const last = hop.groundM.length - 1;
  const lengthM = last * hop.spacingM;
  const riseM = (hop.groundM[last] + hop.toHeightM - hop.groundM[0] - hop.fromHeightM) * (end === 0 ? 1 : -1);
  const upRad = Math.atan2(riseM, lengthM) - lengthM / (2 * hop.kFactor * EARTH_RADIUS_M);
  return pointedSector(sector, azimuthDeg, -upRad * DEGREES_PER_RADIAN);
}
