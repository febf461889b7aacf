import { InputError } from '../../core/errors';
import { cellCount } from '../../geo/grid';
import { type Site, sectorName } from '../../project/site';
import type { Layout } from './layout';
import type { FieldRequest, FieldStore } from './path-loss-cache';
import type { Setting } from './path-loss-job';
import { NO_SERVER, type Server } from './results';

/** Every field is held at once, at eight bytes a cell. */
export const MAX_FIELD_CELLS = 120_000_000;

/** Who takes part in a map of one scenario: its sectors, grouped by the field that they use. */
export interface Cast {
  setting: Setting;
  servers: Server[];
  groups: { request: FieldRequest; servers: number[] }[];
}

export function castOf<Field>(setting: Setting, layout: Layout, sight: boolean, store: FieldStore<Field>): Cast {
  const request = store.requester(setting, layout.lattice, sight);
  const servers: Server[] = [];
  const groupsOf = (site: Site): Cast['groups'] => {
    const patch = layout.patches.get(site);
    if (!patch) return [];
    const byFrequency = new Map<number, number[]>();
    for (const [sectorIndex, sector] of site.sectors.entries()) {
      if (!sector.enabled) continue;
      byFrequency.set(sector.frequencyMHz, [...(byFrequency.get(sector.frequencyMHz) ?? []), servers.length]);
      servers.push({ siteId: site.id, sectorIndex, name: sectorName(site, sectorIndex), sector });
    }
    return [...byFrequency].map(([frequencyMHz, numbers]) => ({
      request: request(site, frequencyMHz, patch),
      servers: numbers,
    }));
  };
  const groups = setting.sites.flatMap(groupsOf);
  if (servers.length >= NO_SERVER) {
    throw new InputError(`${servers.length} sectors are switched on, and a map can hold ${NO_SERVER - 1}`);
  }
  return { setting, servers, groups };
}

export function checkFieldCells(requests: readonly FieldRequest[]): void {
  const patches = new Map(requests.map(({ key, patch }) => [key, patch]));
  const cells = [...patches.values()].reduce((sum, patch) => sum + cellCount(patch), 0);
  if (cells <= MAX_FIELD_CELLS) return;
  const millions = (count: number): string => `${Math.ceil(count / 1e6).toLocaleString('en')} million`;
  throw new InputError(
    `The circles of ${patches.size} sites and frequencies hold ${millions(cells)} cells between them, and the limit is ${millions(MAX_FIELD_CELLS)}. Choose a smaller radius or a coarser resolution.`,
  );
}
