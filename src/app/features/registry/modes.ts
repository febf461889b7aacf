import type { ModeEntry } from '../../state/registry';

export const MODES: readonly ModeEntry[] = [
  { id: 'terrestrial', label: 'Terrestrial', load: async () => (await import('../terrestrial/mode')).terrestrialMode },
  { id: 'hf', label: 'HF', load: async () => (await import('../hf/mode')).hfMode },
];
