import { saveDocument } from '../state/document';
import { $pendingPick } from '../state/map';
import { redo, undo } from '../state/project';
import { withErrorToast } from '../state/toasts';
import { closeTool } from '../state/workspace';
import { chooseFiles } from './open-files';

/** While a text field holds typing that has not been entered, Ctrl+Z undoes that typing and not the project. */
let isTyping = false;

function commandFor({ key, shiftKey, ctrlKey, metaKey, target }: KeyboardEvent): (() => unknown) | undefined {
  if (key === 'Escape') {
    const pick = $pendingPick.get();
    if (pick) return () => pick.answer(undefined);
    return target instanceof HTMLInputElement ? undefined : closeTool;
  }
  if (!ctrlKey && !metaKey) return undefined;
  const history = isTyping ? {} : { z: shiftKey ? redo : undo, y: redo };
  const commands: Partial<Record<string, () => unknown>> = { s: saveDocument, o: chooseFiles, ...history };
  return commands[key.toLowerCase()];
}

export function listenForShortcuts(): void {
  for (const type of ['input', 'change', 'focusout']) {
    addEventListener(type, () => {
      isTyping = type === 'input';
    });
  }
  addEventListener('keydown', (event) => {
    const command = event.defaultPrevented || document.querySelector('dialog[open]') ? undefined : commandFor(event);
    if (!command) return;
    event.preventDefault();
    void withErrorToast(command);
  });
}
