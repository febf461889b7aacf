import type { ToolEntry } from './types';

/** The Tools menu, in order. */
export const TOOLS: readonly ToolEntry[] = [];
