import { atom } from 'nanostores';

/**
 * A new token for as long as something is dragged or an arrow key is held, else undefined. The edits of one gesture
 * are one step of undo, and the map answers them with a preview.
 */
export const $gesture = atom<symbol | undefined>(undefined);

export function beginGesture(): void {
  if (!$gesture.get()) $gesture.set(Symbol('gesture'));
}

export function endGesture(): void {
  $gesture.set(undefined);
}
