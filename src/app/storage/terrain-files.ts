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

/** Keeps a copy, not the reference to the user's disk that a dropped file is. Undefined if storage would not take it. */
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
  // Without storage there is nothing to forget.
  const db = await database().catch(() => undefined);
  await db?.delete('files', name);
}
