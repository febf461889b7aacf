import { atom } from 'nanostores';
import { isCancelled, isInputError, messageOf } from '../../core/errors';

export interface Toast {
  level: 'info' | 'warning' | 'error';
  text: string;
  /** Lines that fold away under the text: the bad rows of a file, say. */
  details?: readonly string[];
  action?: { label: string; run(): void };
}

const INFO_SECONDS = 7;
const MAX_TOASTS = 4;

export const $toasts = atom<readonly Toast[]>([]);

export function dismissToast(toast: Toast): void {
  $toasts.set($toasts.get().filter((other) => other !== toast));
}

/** Shows a message over the map. Plain information leaves by itself; the rest stays until dismissed. */
export function notify(toast: Toast): void {
  $toasts.set([...$toasts.get().filter(({ text }) => text !== toast.text), toast].slice(-MAX_TOASTS));
  if (toast.level === 'info' && !toast.details?.length) setTimeout(() => dismissToast(toast), INFO_SECONDS * 1000);
}

/** An error's message. One that is not caused by the user's input is a fault of the app, so it is logged as well. */
export function messageForUser(error: unknown): string {
  if (!isInputError(error)) console.error(error);
  return messageOf(error);
}

/** Shows an error as a toast, unless the work was only cancelled. */
export function showError(error: unknown): void {
  if (!isCancelled(error)) notify({ level: 'error', text: messageForUser(error) });
}

/** Runs what the user asked for, and shows its error if it fails. */
export async function withErrorToast(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    showError(error);
  }
}
