import { database } from './database';

/** The files kept from earlier visits; none where storage is blocked. */
export async function storedFiles(): Promise<File[]> {
  try {
    return (await (await database()).getAll('files')).filter((file) => file instanceof File);
  } catch {
    return [];
  }
}

/** Keeps a copy, not the reference to the user's disk that a dropped file is. False if storage would not take it. */
export async function storeFile(name: string, bytes: Uint8Array): Promise<boolean> {
  try {
    await (await database()).put('files', new File([bytes as BlobPart], name), name);
    return true;
  } catch {
    return false;
  }
}

export async function forgetFile(name: string): Promise<void> {
  // Without storage there is nothing to forget.
  const db = await database().catch(() => undefined);
  await db?.delete('files', name);
}
