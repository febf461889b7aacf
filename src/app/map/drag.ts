import { beginGesture, endGesture } from '../state/gesture';
import { withErrorToast } from '../state/toasts';
import type { ScreenPoint } from './projection';

export interface DragOptions {
  onStart?(): void;
  /** Gets the pointer's offset from where it went down. */
  onDrag?(offset: ScreenPoint): void;
  /** The pointer came up without having moved. */
  onTap?(): void;
}

const DRAG_THRESHOLD_PX = 3;

/** A `pointerdown` listener that follows the pointer as one gesture, even if its element is redrawn or removed. */
export function dragHandler({ onStart, onDrag, onTap }: DragOptions): (event: PointerEvent) => void {
  return (down) => {
    if (down.button !== 0) return;
    // Keeps the mouse events that would pan the map from being sent.
    down.preventDefault();
    (down.currentTarget as HTMLElement).focus({ preventScroll: true });
    const listening = new AbortController();
    let moved = false;
    const onMove = (event: PointerEvent): void => {
      if (event.pointerId !== down.pointerId || !onDrag) return;
      const offset = { x: event.clientX - down.clientX, y: event.clientY - down.clientY };
      if (!moved && Math.hypot(offset.x, offset.y) < DRAG_THRESHOLD_PX) return;
      if (!moved) onStart?.();
      moved = true;
      beginGesture();
      void withErrorToast(() => onDrag(offset));
    };
    const onEnd = (event: PointerEvent): void => {
      if (event.pointerId !== down.pointerId) return;
      listening.abort();
      if (moved) endGesture();
      else if (event.type === 'pointerup') onTap?.();
    };
    const { signal } = listening;
    addEventListener('pointermove', onMove, { signal });
    addEventListener('pointerup', onEnd, { signal });
    addEventListener('pointercancel', onEnd, { signal });
  };
}
