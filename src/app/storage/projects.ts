import { database } from './database';

/** An autosaved project. */
export interface StoredProject {
  id: string;
  name: string;
  /** As a project file holds it. */
  text: string;
  /** Goes up with each edit that is stored, which is how a tab learns that another has written. */
  revision: number;
  savedAt: number;
  /** Set while it is as it was opened, from an example, a file or a link. Only these are dropped to make room. */
  untouched?: boolean;
  /** Set once it has failed to open. */
  unreadable?: boolean;
}

const MAX_UNTOUCHED_PROJECTS = 10;

/** Makes a record of whatever is stored under a key. Unknown content becomes JSON text, which can still be saved. */
function asStored(id: string, found: unknown): StoredProject {
  const { name, text, revision, savedAt, untouched, unreadable } = Object(found) as Partial<StoredProject>;
  return {
    id,
    name: typeof name === 'string' ? name : 'Unreadable project',
    text: typeof text === 'string' ? text : String(JSON.stringify(found)),
    revision: Number(revision) || 0,
    savedAt: Number(savedAt) || 0,
    untouched: untouched === true,
    unreadable: unreadable === true,
  };
}

/** The newest first. */
export async function listStoredProjects(): Promise<StoredProject[]> {
  const { store } = (await database()).transaction('projects');
  const [ids, records] = await Promise.all([store.getAllKeys(), store.getAll()]);
  return ids.map((id, i) => asStored(id, records[i])).sort((a, b) => b.savedAt - a.savedAt);
}

/** Writes the record and returns true, unless another tab has changed it since `expectedRevision`. */
export async function storeProject(project: StoredProject, expectedRevision: number): Promise<boolean> {
  const { store, done } = (await database()).transaction('projects', 'readwrite');
  const write = async (): Promise<boolean> => {
    const found = await store.get(project.id);
    if (found !== undefined && asStored(project.id, found).revision !== expectedRevision) return false;
    await store.put(project, project.id);
    return true;
  };
  const [written] = await Promise.all([write(), done]);
  return written;
}

export async function deleteStoredProject(id: string): Promise<void> {
  await (await database()).delete('projects', id);
}

/** Deletes the oldest of the projects that were opened and never edited. */
export async function pruneStoredProjects(): Promise<void> {
  const spare = (await listStoredProjects()).filter(({ untouched, unreadable }) => untouched && !unreadable);
  for (const { id } of spare.slice(MAX_UNTOUCHED_PROJECTS)) await deleteStoredProject(id);
}
