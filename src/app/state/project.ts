import { atom, computed, type ReadableAtom } from 'nanostores';
import { InputError, isInputError } from '../../core/errors';
import { makeProject, type Project, type ProjectInput } from '../../project/project';
import { MAX_SITES, type Site } from '../../project/site';
import { $gesture } from './gesture';
import { shareStructure } from './share-structure';

/** One step of undo or redo: the project to go back to, and the name of the change. */
interface HistoryEntry {
  label: string;
  project: Project;
}

const MAX_STEPS = 200;

const $current = atom<Project>(makeProject({}));
const $history = atom<{ past: readonly HistoryEntry[]; future: readonly HistoryEntry[] }>({ past: [], future: [] });
let lastGesture: symbol | undefined;

/** The open project. It is always valid and never changed in place. Parts that an edit leaves keep their identity. */
export const $project: ReadableAtom<Project> = $current;
export const $undoLabel = computed($history, ({ past }) => past.at(-1)?.label);
export const $redoLabel = computed($history, ({ future }) => future.at(-1)?.label);

function commit(label: string, checked: Project, gesture = $gesture.get()): void {
  pushHistory(label, shareStructure($current.get(), checked), gesture);
}

function pushHistory(label: string, project: Project, gesture?: symbol): void {
  const before = $current.get();
  if (project === before) return;
  if (!gesture || gesture !== lastGesture) {
    $history.set({ past: [...$history.get().past, { label, project: before }].slice(-MAX_STEPS), future: [] });
  }
  lastGesture = gesture;
  $current.set(project);
}

/**
 * Changes the project as one step of undo, or as part of the step of the gesture under way. `change` alters a copy.
 * If the outcome is not a valid project this throws an `InputError`, and nothing has changed.
 * Edits in a row that pass the same `series` are one step too.
 */
export function editProject(label: string, change: (draft: Project) => void, series?: symbol): void {
  const draft = structuredClone($current.get());
  change(draft);
  commit(label, makeProject(draft), series);
}

/** As `editProject`, for a caller that already has the whole new project. */
export function replaceProject(label: string, project: ProjectInput): void {
  commit(label, makeProject(project));
}

/** As `editProject`, for all but the sites, at a cost that does not grow with their number. */
export function editSettings(
  label: string,
  change: (draft: Omit<Project, 'sites' | 'patterns' | 'pinned'>) => void,
): void {
  const { sites, patterns, pinned, ...settings } = $current.get();
  const draft = structuredClone(settings);
  change(draft);
  commit(label, { ...makeProject(draft), sites, patterns, ...(pinned && { pinned }) });
}

/** Adds or removes sites, each of which is valid already. */
export function setSites(label: string, sites: Site[]): void {
  if (sites.length > MAX_SITES) throw new InputError(`A project can have at most ${MAX_SITES} sites.`);
  pushHistory(label, { ...$current.get(), sites });
}

/** As `editProject`, for one site, at a cost that does not grow with the number of sites. */
export function editSite(label: string, id: string, change: (draft: Site) => void): void {
  const project = $current.get();
  const index = project.sites.findIndex((site) => site.id === id);
  if (index < 0) throw new InputError('That site is no longer in the project.');
  const draft = structuredClone(project.sites[index]);
  change(draft);
  try {
    const [site] = makeProject({ patterns: project.patterns, sites: [{ ...draft, id }] }).sites;
    commit(label, { ...project, sites: project.sites.with(index, site) });
  } catch (error) {
    throw isInputError(error) ? new InputError(error.message.replaceAll('sites[0]', `sites[${index}]`)) : error;
  }
}

/** Puts a checked project in place of the open one, with no history. */
export function resetProject(project: Project): void {
  $history.set({ past: [], future: [] });
  $current.set(project);
}

function stepHistory(from: 'past' | 'future', to: 'past' | 'future'): void {
  const history = $history.get();
  const step = history[from].at(-1);
  if (!step) return;
  const left = { label: step.label, project: $current.get() };
  $history.set({ ...history, [from]: history[from].slice(0, -1), [to]: [...history[to], left] });
  lastGesture = undefined;
  $current.set(step.project);
}

export function undo(): void {
  stepHistory('past', 'future');
}

export function redo(): void {
  stepHistory('future', 'past');
}
