import { DEGREES_PER_RADIAN, RADIANS_PER_DEGREE, wrapSignedDeg } from '../../../core/math';
import { circleBounds, type Grid } from '../../../geo/grid';
import { bearingDeg, centralAngleRad, destination, EARTH_RADIUS_M, type LatLon } from '../../../geo/sphere';
import { EARTH_RADIUS_KM } from '../../../propagation/hf/voacap/hop';

/** VOACAP's grid of receivers, with points on its edges. */
export interface VoacapArea {
  centre: LatLon;
  /** x and y are longitude and latitude; otherwise km east and north of the centre, on an azimuthal equidistant map. */
  inDegrees: boolean;
  xMin: number;
  xMax: number;
  yMin: number;
  yMax: number;
  columns: number;
  rows: number;
}

/** A receiver this near the transmitter in both coordinates is put this far east of it. */
const MIN_SEPARATION_DEG = 0.05;
const MAX_MAP_SIDE = 1440;

/**
 * A point of the area, with columns from the west and rows from the south. In degrees, the longitude is not wrapped.
 * VOACAP's GRIDXY.
 */
export function areaPoint(area: VoacapArea, column: number, row: number): LatLon {
  const x = area.xMin + (column * (area.xMax - area.xMin)) / (area.columns - 1);
  const y = area.yMin + (row * (area.yMax - area.yMin)) / (area.rows - 1);
  if (area.inDegrees) return { lat: y, lon: x };
  return destination(
    area.centre,
    Math.atan2(x, y) * DEGREES_PER_RADIAN,
    (Math.hypot(x, y) / EARTH_RADIUS_KM) * EARTH_RADIUS_M,
  );
}

/** The receiver for a point of an area, which is moved off the transmitter. VOACAP's HFAREA. */
export function receiverAt(point: LatLon, tx: LatLon): LatLon {
  const turnDeg = wrapSignedDeg(tx.lon - point.lon);
  const isTooClose = Math.abs(point.lat - tx.lat) < MIN_SEPARATION_DEG && Math.abs(turnDeg) <= MIN_SEPARATION_DEG;
  return isTooClose ? { lat: point.lat, lon: point.lon + turnDeg + MIN_SEPARATION_DEG } : point;
}

export function isInArea(area: VoacapArea, place: LatLon): boolean {
  if (area.inDegrees) return true;
  const rangeKm = centralAngleRad(area.centre, place) * EARTH_RADIUS_KM;
  const bearing = bearingDeg(area.centre, place) * RADIANS_PER_DEGREE;
  const [x, y] = [rangeKm * Math.sin(bearing), rangeKm * Math.cos(bearing)];
  return x >= area.xMin && x <= area.xMax && y >= area.yMin && y <= area.yMax;
}

/** How far the area reaches from its centre. It must be in km. */
export function areaRadiusKm({ xMin, xMax, yMin, yMax }: VoacapArea): number {
  return Math.hypot(Math.max(-xMin, xMax), Math.max(-yMin, yMax));
}

/** The cells of a map of the area: one round each point if it is in degrees, else as fine a grid round all of it. */
export function areaMapGrid(area: VoacapArea): Grid {
  const { columns, rows } = area;
  const stepX = (area.xMax - area.xMin) / (columns - 1);
  const stepY = (area.yMax - area.yMin) / (rows - 1);
  if (area.inDegrees) {
    const west = area.xMin - (area.xMin >= 180 ? 360 : 0) - stepX / 2;
    return { west, north: area.yMax + stepY / 2, stepLon: stepX, stepLat: stepY, columns, rows };
  }
  const reach = circleBounds(area.centre, 1000 * areaRadiusKm(area));
  const spanDeg = Math.max(reach.east - reach.west, reach.north - reach.south);
  const step = Math.max((Math.min(stepX, stepY) / EARTH_RADIUS_KM) * DEGREES_PER_RADIAN, spanDeg / MAX_MAP_SIDE);
  const [across, down] = [reach.east - reach.west, reach.north - reach.south].map((span) => Math.ceil(span / step));
  const [stepLon, stepLat] = [(reach.east - reach.west) / across, (reach.north - reach.south) / down];
  // Cut down to the cells inside the area, which need not lie round its centre.
  let [left, right, top, bottom] = [across, 0, down, 0];
  for (let row = 0; row < down; row++) {
    for (let column = 0; column < across; column++) {
      const place = { lat: reach.north - (row + 0.5) * stepLat, lon: reach.west + (column + 0.5) * stepLon };
      if (!isInArea(area, place)) continue;
      [left, right] = [Math.min(left, column), Math.max(right, column)];
      [top, bottom] = [Math.min(top, row), Math.max(bottom, row)];
    }
  }
  const [west, north] = [reach.west + Math.min(left, right) * stepLon, reach.north - Math.min(top, bottom) * stepLat];
  return { west, north, stepLon, stepLat, columns: Math.abs(right - left) + 1, rows: Math.abs(bottom - top) + 1 };
}
