import { messageOf } from '../../core/errors';
import { readProject } from '../../formats/project-file';
import type { Project } from '../../project/project';
import { listStoredProjects, pruneStoredProjects, type StoredProject, storeProject } from '../storage/projects';
import { currentDocument, downloadProject, saveDocument, showDocument } from './document';
import { $gesture } from './gesture';
import { $camera, $view } from './map';
import { $project, $undoLabel } from './project';
import { notify } from './toasts';

/** The record that this tab writes to. Every project opened gets its own, so opening one never overwrites another. */
interface AutosaveTarget {
  id: string;
  revision: number;
  /** What the record holds, leaving the view aside. */
  saved: Project | undefined;
  /** The project as it was opened, if it has had no edit since. */
  original?: Project;
}

const TAB_KEY = 'farfield.project';

let target: AutosaveTarget | undefined;
let writes = Promise.resolve();
let isQueued = false;
let isFailing = false;

function newTarget(): AutosaveTarget {
  return { id: `${Date.now().toString(36)}-${Math.random().toString(36).slice(2)}`, revision: 0, saved: undefined };
}

/** The id of the record that this tab has open, which survives a reload. Giving an `id` stores it first. */
function tabRecord(id?: string): string | null {
  try {
    if (id) sessionStorage.setItem(TAB_KEY, id);
    return sessionStorage.getItem(TAB_KEY);
  } catch {
    return null;
  }
}

function reportFailure(error: unknown): void {
  if (isFailing) return;
  isFailing = true;
  const isFull = error instanceof Error && error.name === 'QuotaExceededError';
  notify({
    level: 'warning',
    text: `Autosave is off, because this browser's storage is ${isFull ? 'full' : 'not available'}. Save a file to keep your work.`,
    details: [messageOf(error)],
    action: { label: 'Save a file', run: saveDocument },
  });
}

async function write(into: AutosaveTarget, project: Project, withView: Project): Promise<void> {
  const isEdit = project !== into.saved;
  const revision = into.revision + (isEdit ? 1 : 0);
  const text = JSON.stringify(withView);
  const untouched = project === into.original;
  const record = { id: into.id, name: project.name, text, revision, savedAt: Date.now(), untouched };
  if (await storeProject(record, into.revision)) {
    Object.assign(into, { revision, saved: project });
    if (into === target) tabRecord(into.id);
    if (isEdit && revision === 1) await pruneStoredProjects();
  } else if (isEdit) {
    await write(Object.assign(into, newTarget()), project, withView);
    notify({
      level: 'warning',
      text: 'Another tab has also changed this project. Both versions are kept, under Open › Recent projects.',
    });
  }
}

/** Stores the project as it stands once earlier writes are done. */
function autosave(): void {
  if (isQueued) return;
  isQueued = true;
  writes = writes.then(async () => {
    isQueued = false;
    if (!target || $gesture.get()) return;
    try {
      await write(target, $project.get(), currentDocument());
      isFailing = false;
    } catch (error) {
      reportFailure(error);
    }
  });
}

/** Opens a project in place of the current one, which stays among the recent projects. */
export async function openDocument(project: Project, record?: StoredProject): Promise<void> {
  await writes;
  target = undefined;
  const shown = showDocument(project);
  const original = !record || record.untouched ? $project.get() : undefined;
  const stored = record ? { id: record.id, revision: record.revision, saved: $project.get() } : newTarget();
  await shown;
  target = { ...stored, original };
  autosave();
  await writes;
}

/** Whether the open project would survive a reload. */
export async function isAutosaved(): Promise<boolean> {
  await writes;
  return target?.saved === $project.get();
}

/** The project that this tab, or else this browser, last had open. One that cannot be read is reported and kept. */
export async function lastProject(): Promise<{ project: Project; record: StoredProject } | undefined> {
  const records = await listStoredProjects().catch(reportFailure);
  const record = records?.find(({ id }) => id === tabRecord()) ?? records?.find(({ unreadable }) => !unreadable);
  if (!record) return undefined;
  try {
    return { project: readProject(record.text, 'The autosaved project'), record };
  } catch (error) {
    await storeProject({ ...record, unreadable: true }, record.revision).catch(reportFailure);
    const text = `${messageOf(error).replace(/\.$/, '')}. It is kept under Open › Recent projects.`;
    notify({ level: 'error', text, action: { label: 'Save that copy', run: () => downloadProject(record) } });
    return undefined;
  }
}

export function startAutosave(): void {
  for (const store of [$project, $gesture, $camera, $view]) store.listen(autosave);
  addEventListener('beforeunload', (event) => {
    if (isFailing && $undoLabel.get()) event.preventDefault();
  });
}
