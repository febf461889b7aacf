import { html, nothing, type SVGTemplateResult, svg, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { clamp, DEGREES_PER_RADIAN, RADIANS_PER_DEGREE, wrap } from '../../core/math';
import { beginGesture, endGesture } from '../state/gesture';
import type { PinBeam } from '../state/map-content';
import { withErrorToast } from '../state/toasts';
import { watch } from '../state/watch';
import type { Content } from '../ui/view';
import { $projection, currentPins, currentScene, handleClick } from './contents';
import { dragHandler } from './drag';
import { layOutPins, type PlacedPin } from './pin-layout';
import { roundPlace, type ScreenPoint } from './projection';

const LOBE_PX = 34;
const LOBE_STEPS = 32;
const DOT_PX = 9;
const HANDLE_PX = 54;
const ARROWS: Readonly<Record<string, ScreenPoint>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

function offsetAtAzimuth({ east, north }: PlacedPin, azimuthDeg: number, pixels: number): ScreenPoint {
  const [sin, cos] = [Math.sin(azimuthDeg * RADIANS_PER_DEGREE), Math.cos(azimuthDeg * RADIANS_PER_DEGREE)];
  return { x: pixels * (east.x * sin + north.x * cos), y: pixels * (east.y * sin + north.y * cos) };
}

function azimuthTowards({ east, north }: PlacedPin, { x, y }: ScreenPoint): number {
  const side = Math.sign(east.x * north.y - east.y * north.x);
  const angle = Math.atan2(side * (x * north.y - y * north.x), side * (y * east.x - x * east.y));
  return wrap(Math.round(angle * DEGREES_PER_RADIAN), 360);
}

function hasHandle({ pin }: PlacedPin, beam: PinBeam): boolean {
  return Boolean(pin.selected && beam.onTurn) && beam.widthDeg < 360;
}

/** A lobe that is half as long at the edges of the beam as on its axis, or a ring for an omni. */
function outline(placed: PlacedPin, { azimuthDeg, widthDeg }: PinBeam): ScreenPoint[] {
  const spanDeg = clamp(widthDeg, 12, 240);
  return Array.from({ length: LOBE_STEPS }, (_, step) => {
    const share = (2 * step) / LOBE_STEPS - 1;
    if (widthDeg >= 360) return offsetAtAzimuth(placed, 180 * share, 0.5 * LOBE_PX);
    return offsetAtAzimuth(placed, azimuthDeg + 0.75 * spanDeg * share, LOBE_PX * Math.cos((share * Math.PI) / 2));
  });
}

function lobe(placed: PlacedPin, beam: PinBeam): SVGTemplateResult {
  const points = outline(placed, beam).map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`);
  const [from, to] = [LOBE_PX, HANDLE_PX].map((pixels) => offsetAtAzimuth(placed, beam.azimuthDeg, pixels));
  return svg`<polygon class="${beam.dimmed ? 'dimmed' : ''} ${beam.widthDeg >= 360 ? 'ring' : ''}" fill=${beam.colour} points=${points.join(' ')} />
    ${hasHandle(placed, beam) ? svg`<line x1=${from.x} y1=${from.y} x2=${to.x} y2=${to.y} />` : nothing}`;
}

/** Arrow keys as a gesture. They must not also pan the map. */
function arrowHandler(step: (direction: ScreenPoint, large: boolean) => void): (event: KeyboardEvent) => void {
  return (event) => {
    const direction = ARROWS[event.key];
    if (!direction) return;
    event.preventDefault();
    event.stopPropagation();
    beginGesture();
    void withErrorToast(() => step(direction, event.shiftKey));
  };
}

function handle(placed: PlacedPin, beam: PinBeam): Content {
  if (!hasHandle(placed, beam)) return nothing;
  const tip = offsetAtAzimuth(placed, beam.azimuthDeg, HANDLE_PX);
  const onDrag = ({ x, y }: ScreenPoint): void => beam.onTurn?.(azimuthTowards(placed, { x: tip.x + x, y: tip.y + y }));
  const onArrow = ({ x, y }: ScreenPoint, large: boolean): void =>
    beam.onTurn?.(wrap(beam.azimuthDeg + (x - y) * (large ? 10 : 1), 360));
  const azimuth = Math.round(beam.azimuthDeg);
  return html`<div class="handle" role="slider" tabindex="0" aria-label="Azimuth of ${beam.label}" aria-valuemin="0"
    aria-valuemax="360" aria-valuenow=${azimuth} aria-valuetext="${azimuth}°" title="Drag to turn"
    style="translate: ${tip.x}px ${tip.y}px; color: ${beam.colour}"
    @pointerdown=${dragHandler({ onDrag })} @keydown=${arrowHandler(onArrow)} @keyup=${endGesture} @blur=${endGesture}
    ><span>${azimuth}°</span></div>`;
}

/** How far up the screen a pin's lobes and handles reach, which is where its label can stand. */
function labelOffsetPx(placed: PlacedPin): number {
  const heights = (placed.pin.beams ?? []).flatMap((beam) => [
    ...outline(placed, beam).map(({ y }) => y),
    hasHandle(placed, beam) ? offsetAtAzimuth(placed, beam.azimuthDeg, HANDLE_PX).y - DOT_PX : 0,
  ]);
  return Math.round(Math.min(-DOT_PX, ...heights));
}

function marker(placed: PlacedPin): TemplateResult {
  const { pin, x, y } = placed;
  // A pin on a mast is moved by its foot, which is what stays on the ground.
  const foot = $projection.get()?.toScreen(currentScene().position(pin.place)) ?? placed;
  const moveBy = (offset: ScreenPoint): void => {
    const place = $projection.get()?.toPlace({ x: foot.x + offset.x, y: foot.y + offset.y });
    if (place) pin.onMove?.(roundPlace(place));
  };
  const onTap = (): void => handleClick(pin.place, pin);
  const onArrow = arrowHandler(({ x, y }, large) => moveBy({ x: x * (large ? 20 : 2), y: y * (large ? 20 : 2) }));
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' || event.key === ' ') onTap();
    else if (event.key === 'Delete' || event.key === 'Backspace') void withErrorToast(() => pin.onDelete?.());
    else if (pin.onMove) onArrow(event);
  };
  const onPointerDown = dragHandler({ onStart: pin.onSelect, onDrag: pin.onMove && moveBy, onTap });
  return html`<div class="pin ${pin.kind ?? 'site'}" ?data-selected=${pin.selected} ?data-dimmed=${pin.dimmed}
    style="translate: ${x.toFixed(1)}px ${y.toFixed(1)}px; --top: ${labelOffsetPx(placed)}px">
    <svg aria-hidden="true">${pin.beams?.map((beam) => lobe(placed, beam))}</svg>
    <button type="button" data-pin=${pin.id} ?data-movable=${pin.onMove} aria-label=${pin.label || 'Point'}
      title=${pin.onMove ? 'Drag to move, or use the arrow keys' : nothing}
      @pointerdown=${onPointerDown} @keydown=${onKeyDown} @keyup=${endGesture} @blur=${endGesture}></button>
    ${placed.labelled && pin.label && pin.kind !== 'offer' ? html`<span class="pin-label" aria-hidden="true">${pin.label}</span>` : nothing}
    ${pin.beams?.map((beam) => handle(placed, beam))}
  </div>`;
}

/** Markers, lobes and handles are page elements over the canvas, so they are sharp and take the keyboard. */
export function pinsView(): Content {
  const projection = watch($projection);
  const placed = projection ? layOutPins(currentPins(), currentScene(), projection) : [];
  return html`${repeat(placed, ({ pin }) => pin.id, marker)}`;
}

/** Hands the keyboard to a pin that has just been added, so that the arrow keys move it. */
export function focusPin(id: string): void {
  setTimeout(() =>
    document.querySelector<HTMLElement>(`[data-pin="${CSS.escape(id)}"]`)?.focus({ preventScroll: true }),
  );
}
