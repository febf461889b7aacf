import { atom } from 'nanostores';
import { $outdated, holdBusy, whileBusy } from './activity';
import { $cursor, $pendingPick, $view, showBounds } from './map';
import { type AppMode, type ModeId, registry, type Tool, type ToolEntry } from './registry';

/** The mode on screen; undefined until the first has loaded. */
export const $mode = atom<AppMode | undefined>(undefined);
export const $tool = atom<{ entry: ToolEntry; tool: Tool } | undefined>(undefined);

/** Whether the window is so narrow that the style sheets put the settings under the map. */
export function isPhone(): boolean {
  return matchMedia('(max-width: 720px)').matches;
}

/** On a phone the map comes first. */
export const $panelOpen = atom(!isPhone());

let wantedMode: ModeId | undefined;
let leaveMode: (() => void) | undefined;
let leaveTool: (() => void) | undefined;

export function closeTool(): void {
  leaveTool?.();
  leaveTool = undefined;
  $pendingPick.get()?.answer(undefined);
  $tool.set(undefined);
}

export function openTool(id: string): Promise<void> {
  return whileBusy(async () => {
    const entry = registry.tools.find((each) => each.id === id);
    if (!entry) throw new Error(`There is no tool "${id}"`);
    const { tool } = await entry.load();
    $panelOpen.set(true);
    if ($tool.get()?.tool === tool) return;
    closeTool();
    leaveTool = tool.activate?.();
    $tool.set({ entry, tool });
  });
}

export function fitToProject(): void {
  const bounds = $mode.get()?.extent();
  if (bounds) showBounds(bounds);
}

/** Loads a mode and puts it on screen. The project decides which: see `setMode`. */
export async function enterMode(id: ModeId): Promise<void> {
  wantedMode = id;
  const release = holdBusy();
  try {
    const mode = await registry.modes.find((entry) => entry.id === id)?.load();
    if (!mode || id !== wantedMode || mode === $mode.get()) return;
    closeTool();
    leaveMode?.();
    $cursor.set(undefined);
    $view.set(mode.views[0]);
    $mode.set(mode);
    leaveMode = mode.activate?.();
  } catch (error) {
    console.error(error);
    const text = 'This part of the app could not be loaded. Check the connection.';
    $outdated.set({ cause: 'failed', text, retry: () => location.reload() });
  } finally {
    release();
  }
}
