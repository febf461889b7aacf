import { destination } from '../../geo/sphere';
import type { MapPosition, MapScene, Pin } from '../state/map-content';
import type { ScreenPoint, ScreenProjection } from './projection';

/** The directions of east and north on the screen, so that lobes turn and foreshorten with the map. */
interface ScreenAxes {
  east: ScreenPoint;
  north: ScreenPoint;
}

/** A pin on the screen. */
export interface PlacedPin extends ScreenPoint, ScreenAxes {
  pin: Pin;
  labelled: boolean;
}

/** With more than this on screen, only selected pins are more than dots. */
const MAX_PINS = 80;
const MARGIN_PX = 40;
const MIN_SPACING_PX = 14;
const LABEL_PX = { width: 96, height: 22 };
const HIT_PX = 10;

export function pinPosition({ place, heightAboveGroundM = 0 }: Pin, scene: MapScene): MapPosition {
  return scene.position(place, scene.groundM(place) + heightAboveGroundM);
}

function onScreen(pins: readonly Pin[], scene: MapScene, projection: ScreenProjection): (ScreenPoint & { pin: Pin })[] {
  const { width, height } = projection;
  return pins.flatMap((pin) => {
    const point = projection.toScreen(pinPosition(pin, scene));
    if (!point || Math.abs(point.x - width / 2) > width / 2 + MARGIN_PX) return [];
    return Math.abs(point.y - height / 2) > height / 2 + MARGIN_PX ? [] : [{ pin, x: point.x, y: point.y }];
  });
}

function axes(pin: Pin, at: ScreenPoint, scene: MapScene, projection: ScreenProjection): ScreenAxes {
  const [east, north] = [90, 0].map((azimuthDeg) => {
    const { lat, lon } = destination(pin.place, azimuthDeg, projection.metresPerPixel);
    const point = projection.toScreen([lon, lat, pinPosition(pin, scene)[2]]) ?? at;
    return { x: point.x - at.x, y: point.y - at.y };
  });
  // The longest direction gets unit length, so that a lobe has one size at any latitude and distance.
  const scale = Math.max(Math.hypot(east.x, north.x), Math.hypot(east.y, north.y)) || 1;
  return { east: { x: east.x / scale, y: east.y / scale }, north: { x: north.x / scale, y: north.y / scale } };
}

/** The pins that get a marker, in their own order, and which of them have room for a label. */
export function layOutPins(pins: readonly Pin[], scene: MapScene, projection: ScreenProjection): PlacedPin[] {
  const visible = onScreen(pins, scene, projection);
  const hasPriority = ({ pin }: { pin: Pin }): boolean => Boolean(pin.selected) || (pin.kind ?? 'site') !== 'site';
  const others = visible.length > MAX_PINS ? [] : visible.filter((each) => !hasPriority(each));
  const placed = new Map<Pin, PlacedPin>();
  for (const each of [...visible.filter(hasPriority).slice(0, MAX_PINS), ...others]) {
    const near = (width: number, height: number): PlacedPin[] =>
      [...placed.values()].filter(({ x, y }) => Math.abs(x - each.x) < width && Math.abs(y - each.y) < height);
    if (!hasPriority(each) && near(MIN_SPACING_PX, MIN_SPACING_PX).length > 0) continue;
    const labelled = !near(LABEL_PX.width, LABEL_PX.height).some((other) => other.labelled);
    placed.set(each.pin, { ...each, labelled, ...axes(each.pin, each, scene, projection) });
  }
  return visible.flatMap(({ pin }) => placed.get(pin) ?? []);
}

/** The pin nearest to a click, if one is close enough to be meant. */
export function pinAt(
  point: ScreenPoint,
  pins: readonly Pin[],
  scene: MapScene,
  projection: ScreenProjection,
): Pin | undefined {
  const distance = ({ x, y }: ScreenPoint): number => Math.hypot(x - point.x, y - point.y);
  const close = onScreen(pins, scene, projection).filter((each) => distance(each) < HIT_PX);
  return close.sort((a, b) => distance(a) - distance(b))[0]?.pin;
}
