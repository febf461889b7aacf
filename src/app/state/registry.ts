import type { Notice } from '../../core/task';
import type { Bounds } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';
import type { Project } from '../../project/project';
import type { Relief } from '../worker/relief';
import type { MapViewKind } from './map';
import type { MapContent } from './map-content';
import type { Content } from './watch';

export type ModeId = Project['mode'];

/** The parts of the page that a mode or a tool fills. Each is a view: it is redrawn when a watched store changes. */
interface Workspace extends MapContent {
  /** Starts work, and returns a function that stops it. */
  activate?(): () => void;
  /** In the left column. */
  panel(): Content;
  /** Under the map, in a flex row; nothing closes the drawer. A tool's takes the place of the mode's. */
  drawer?(): Content;
  /** The value at a place, under the legend. A tool's takes the place of the mode's. */
  readout?(place: LatLon): Content;
}

export interface AppMode extends Workspace {
  /** The views that suit it. It opens in the first. */
  views: readonly MapViewKind[];
  /** What to frame when the mode or a project opens, and on "Show everything". */
  extent(): Bounds | undefined;
  /** The card on the map: choice of layer, and the legend. */
  legend(): Content;
  /** A card over the bottom of the map, for a control that is always at hand. */
  bar?(): Content;
  /** What to try first. It is shown until the user has made a first edit in this browser. */
  tip?(): string;
  /** Caveats of the map on screen, shown over it. */
  notices?(): readonly Notice[];
  /** Credits for the data in use. */
  attribution?(): readonly string[];
  relief?(): Relief | undefined;
}

export type Tool = Workspace;

export interface ModeEntry {
  id: ModeId;
  label: string;
  load(): Promise<AppMode>;
}

interface MenuEntry {
  label: string;
  description: string;
  group?: string;
  /** The one mode in which it is offered, if not in all. */
  mode?: ModeId;
}

export interface ToolEntry extends MenuEntry {
  id: string;
  load(): Promise<{ tool: Tool }>;
}

export interface ExportEntry extends MenuEntry {
  /** Loads its code with `import()`, and ends in `download`. An error is shown to the user. */
  run(): Promise<unknown>;
}

export interface FileOpener {
  /** What the files are, in the plural: "site lists". */
  label: string;
  /** In lower case, with the dot. */
  extensions: readonly string[];
  /** For an extension that several openers share: whether a file whose text starts with `head` is this one's. */
  recognises?(head: string, name: string): boolean;
  /** Gets all its files of one drop together. It loads its code with `import()`; an error is shown to the user. */
  open(files: File[]): Promise<unknown>;
}

interface Registry {
  modes: readonly ModeEntry[];
  tools: readonly ToolEntry[];
  exports: readonly ExportEntry[];
  fileOpeners: readonly FileOpener[];
}

/** What the features offer. The shell reads it here, so that it need not import them. */
export const registry: Readonly<Registry> = { modes: [], tools: [], exports: [], fileOpeners: [] };

/** Called once, before the page is drawn. */
export function registerFeatures(features: Registry): void {
  Object.assign(registry, features);
}
