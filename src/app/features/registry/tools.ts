import type { ToolEntry } from '../../state/registry';

function terrestrialGroup(group: string, entries: ToolEntry[]): ToolEntry[] {
  return entries.map((entry) => ({ ...entry, group, mode: 'terrestrial' }));
}

/** The Tools menu, in order. */
export const TOOLS: readonly ToolEntry[] = [
  ...terrestrialGroup('Look closer', [
    {
      id: 'link',
      label: 'Link view',
      description: 'Ruler, terrain profile, Fresnel zone and budget',
      load: () => import('../tools/link/tool'),
    },
    { id: 'mesh', label: 'Mesh', description: 'Which sites hear each other', load: () => import('../tools/mesh/tool') },
    {
      id: 'statistics',
      label: 'Statistics',
      description: 'Area by signal and by sector, for the map or a polygon',
      load: () => import('../tools/statistics'),
    },
    {
      id: 'drive-test',
      label: 'Drive test',
      description: 'Measured beside predicted, and calibration',
      load: () => import('../tools/drive-test/tool'),
    },
  ]),
  ...terrestrialGroup('Search', [
    {
      id: 'high-ground',
      label: 'High ground',
      description: 'Move a site to the highest spot nearby',
      load: () => import('../tools/search/high-ground'),
    },
    {
      id: 'relay',
      label: 'Find a relay',
      description: 'Where a repeater would reach two or more points',
      load: () => import('../tools/search/relay'),
    },
    {
      id: 'best-sites',
      label: 'Best sites',
      description: 'The few that cover the most of an area',
      load: () => import('../tools/search/best-sites'),
    },
    {
      id: 'tune',
      label: 'Tune sectors',
      description: 'Azimuths and tilts, for coverage or SINR',
      load: () => import('../tools/search/tune'),
    },
  ]),
  {
    id: 'benchmark',
    label: 'Benchmark',
    description: 'Time this device, and check its GPU against its CPU',
    group: 'This device',
    load: () => import('../benchmark/tool'),
  },
];
