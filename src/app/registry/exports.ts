import type { ExportEntry } from './types';

/** The Export menu, in order. */
export const EXPORTS: readonly ExportEntry[] = [];
