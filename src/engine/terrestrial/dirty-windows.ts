import { cellCount } from '../../geo/grid';
import { type CellWindow, windowIntersection, windowUnion } from '../../geo/lattice';
import type { ServerSet } from './server-set';

/** What a buffers shows: a text for what holds everywhere, and one for each lossGrid with its sectors. */
export interface MapContents {
  common: string;
  sources: Map<string, CellWindow>;
}

export function describeContents(serverSets: readonly ServerSet[], common: unknown): MapContents {
  const sources = new Map<string, CellWindow>();
  for (const [index, { groups, servers }] of serverSets.entries()) {
    for (const { request, servers: numbers } of groups) {
      const sectors = JSON.stringify(numbers.map((number) => servers[number].sector));
      sources.set(`${index} ${request.key} ${request.patch.column} ${numbers} ${sectors}`, request.patch);
    }
  }
  return {
    common: JSON.stringify([common, serverSets.map(({ scenario }) => [scenario.radio, scenario.patterns])]),
    sources,
  };
}

/** The areas of `patch` to draw again, when its buffers shows `before` and should show `now`. */
export function dirtyWindows(before: MapContents | undefined, now: MapContents, patch: CellWindow): CellWindow[] {
  if (before?.common !== now.common) return [patch];
  const onlyIn = (one: MapContents, other: MapContents): CellWindow[] =>
    [...one.sources].flatMap(([text, area]) =>
      other.sources.has(text) ? [] : (windowIntersection(area, patch) ?? []),
    );
  const areas = [...onlyIn(before, now), ...onlyIn(now, before)];
  if (areas.length === 0) return [];
  const whole = areas.reduce(windowUnion);
  return cellCount(whole) <= areas.reduce((sum, area) => sum + cellCount(area), 0) ? [whole] : areas;
}
