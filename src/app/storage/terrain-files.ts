import { database } from './database';

/** The files kept from earlier visits, oldest first; none where storage is blocked. */
export async function listStoredFiles(): Promise<File[]> {
  try {
    const files = (await (await database()).getAll('files')).filter((file) => file instanceof File);
    return files.sort((a, b) => a.lastModified - b.lastModified);
  } catch {
    return [];
  }
}

/** Stores a copy, since a dropped file only refers to the user's disk. Gives undefined if storage refuses it. */
export async function storeFile(file: File): Promise<File | undefined> {
  try {
    const db = await database();
    await db.put('files', new File([file], file.name), file.name);
    return await db.get('files', file.name);
  } catch {
    // An older file of that name must not come back in its place.
    await deleteStoredFile(file.name).catch(() => undefined);
    return undefined;
  }
}

export async function deleteStoredFile(name: string): Promise<void> {
  // Without storage there is nothing to delete.
  const db = await database().catch(() => undefined);
  await db?.delete('files', name);
}
