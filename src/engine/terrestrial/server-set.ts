import { InputError } from '../../core/errors';
import { cellCount } from '../../geo/grid';
import { type Site, sectorName } from '../../project/site';
import type { CoverageLayout } from './layout';
import type { PathLossCache, PathLossRequest } from './path-loss-cache';
import type { StudyScenario } from './path-loss-job';
import { NO_SERVER, type Server } from './results';

/** All the path-loss grids of a map are held at once, at eight bytes a cell. */
const MAX_PATH_LOSS_CELLS = 120_000_000;

/** The sectors of one scenario that are switched on, grouped by the path-loss grid that they share. */
export interface ServerSet {
  scenario: StudyScenario;
  servers: Server[];
  groups: { request: PathLossRequest; servers: number[] }[];
}

export function collectServers<LossBuffer>(
  scenario: StudyScenario,
  layout: CoverageLayout,
  needsSight: boolean,
  cache: PathLossCache<LossBuffer>,
): ServerSet {
  const request = cache.requester(scenario, layout.lattice, needsSight);
  const servers: Server[] = [];
  const groupByFrequency = (site: Site): ServerSet['groups'] => {
    const window = layout.windows.get(site);
    if (!window) return [];
    const byFrequency = new Map<number, number[]>();
    for (const [sectorIndex, sector] of site.sectors.entries()) {
      if (!sector.enabled) continue;
      byFrequency.set(sector.frequencyMHz, [...(byFrequency.get(sector.frequencyMHz) ?? []), servers.length]);
      servers.push({ siteId: site.id, sectorIndex, name: sectorName(site, sectorIndex), sector });
    }
    return [...byFrequency].map(([frequencyMHz, numbers]) => ({
      request: request(site, frequencyMHz, window),
      servers: numbers,
    }));
  };
  const groups = scenario.sites.flatMap(groupByFrequency);
  if (servers.length >= NO_SERVER) {
    throw new InputError(`${servers.length} sectors are switched on, and a map can hold ${NO_SERVER - 1}`);
  }
  return { scenario, servers, groups };
}

export function checkPathLossCells(requests: readonly PathLossRequest[]): void {
  const windows = new Map(requests.map(({ key, window }) => [key, window]));
  const cells = [...windows.values()].reduce((sum, window) => sum + cellCount(window), 0);
  if (cells <= MAX_PATH_LOSS_CELLS) return;
  const millions = (count: number): string => `${Math.ceil(count / 1e6).toLocaleString('en')} million`;
  throw new InputError(
    `The circles of ${windows.size} sites and frequencies hold ${millions(cells)} cells between them, and the limit is ${millions(MAX_PATH_LOSS_CELLS)}. Choose a smaller radius or a coarser resolution.`,
  );
}
