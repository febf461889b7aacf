import { MAP_FORMATS } from '../../../jobs/export/map-formats';
import type { ExportEntry } from '../../state/registry';

const loadExports = (): Promise<typeof import('../files/export')> => import('../files/export');

const MAP_EXPORTS = MAP_FORMATS.flatMap(({ label, purpose, extensions: [extension], bundle }): ExportEntry[] => {
  const entry = (label: string, description: string, bundled: boolean): ExportEntry => ({
    label,
    description,
    group: 'The map on screen',
    run: async () => (await loadExports()).saveMap(extension, bundled),
  });
  return [entry(label, purpose, false), ...(bundle ? [entry(bundle.label, bundle.purpose, true)] : [])];
});

/** The Export menu, in order. */
export const EXPORTS: readonly ExportEntry[] = [
  ...MAP_EXPORTS,
  {
    label: 'Site list',
    description: 'CSV to edit and bring back',
    group: 'The project',
    mode: 'terrestrial',
    run: async () => (await loadExports()).saveSiteList(),
  },
  {
    label: 'VOACAP deck',
    description: 'The circuit, or without a receiver the area, with its antenna files',
    group: 'The project',
    mode: 'hf',
    run: async () => (await loadExports()).saveDeck(),
  },
];
