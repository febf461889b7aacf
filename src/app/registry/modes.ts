import type { ModeEntry } from './types';

export const MODES: readonly ModeEntry[] = [
  { id: 'terrestrial', label: 'Terrestrial', load: async () => (await import('../terrestrial/mode')).terrestrialMode },
];
