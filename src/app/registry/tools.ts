import type { ToolEntry } from './types';

/** The Tools menu, in order. */
export const TOOLS: readonly ToolEntry[] = [
  {
    id: 'benchmark',
    label: 'Benchmark',
    description: 'Time this device, and check its GPU against its CPU',
    group: 'This device',
    load: async () => (await import('../benchmark/tool')).benchmarkTool,
  },
];
