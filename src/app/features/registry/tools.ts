import type { Tool, ToolEntry } from '../../state/registry';

function planning(
  group: string,
  id: string,
  label: string,
  description: string,
  load: () => Promise<{ tool: Tool }>,
): ToolEntry {
  return { id, label, description, group, mode: 'terrestrial', load: async () => (await load()).tool };
}

/** The Tools menu, in order. */
export const TOOLS: readonly ToolEntry[] = [
  planning(
    'Look closer',
    'link',
    'Link view',
    'Ruler, terrain profile, Fresnel zone and budget',
    () => import('../tools/link/tool'),
  ),
  planning('Look closer', 'mesh', 'Mesh', 'Which sites hear each other', () => import('../tools/mesh/tool')),
  planning(
    'Look closer',
    'statistics',
    'Statistics',
    'Area by signal and by sector, for the map or a polygon',
    () => import('../tools/statistics'),
  ),
  planning(
    'Look closer',
    'drive-test',
    'Drive test',
    'Measured beside predicted, and calibration',
    () => import('../tools/drive-test/tool'),
  ),
  planning(
    'Search',
    'high-ground',
    'High ground',
    'Move a site to the highest spot nearby',
    () => import('../tools/search/high-ground'),
  ),
  planning(
    'Search',
    'relay',
    'Find a relay',
    'Where a repeater would reach two or more points',
    () => import('../tools/search/relay'),
  ),
  planning(
    'Search',
    'best-sites',
    'Best sites',
    'The few that cover the most of an area',
    () => import('../tools/search/best-sites'),
  ),
  planning(
    'Search',
    'tune',
    'Tune sectors',
    'Azimuths and tilts, for coverage or SINR',
    () => import('../tools/search/tune'),
  ),
  {
    id: 'benchmark',
    label: 'Benchmark',
    description: 'Time this device, and check its GPU against its CPU',
    group: 'This device',
    load: async () => (await import('../benchmark/tool')).benchmarkTool,
  },
];
