import { cellCount } from '../../geo/grid';
import { type CellWindow, windowIntersection, windowUnion } from '../../geo/window';
import type { ServerSet } from './server-set';

/** A map's inputs as strings to compare: one for those of every cell, and one for each path-loss grid with its sectors. */
export interface MapContents {
  common: string;
  sources: Map<string, CellWindow>;
}

export function describeContents(serverSets: readonly ServerSet[], common: unknown): MapContents {
  const sources = new Map<string, CellWindow>();
  for (const [index, { groups, servers }] of serverSets.entries()) {
    for (const { request, servers: numbers } of groups) {
      const sectors = JSON.stringify(numbers.map((number) => servers[number].sector));
      sources.set(`${index} ${request.key} ${request.window.column} ${numbers} ${sectors}`, request.window);
    }
  }
  return {
    common: JSON.stringify([common, serverSets.map(({ scenario }) => [scenario.radio, scenario.patterns])]),
    sources,
  };
}

/** The parts of `window` to compute again, when the map was made from `before` and is to show `now`. */
export function dirtyWindows(before: MapContents | undefined, now: MapContents, window: CellWindow): CellWindow[] {
  if (before?.common !== now.common) return [window];
  const onlyIn = (one: MapContents, other: MapContents): CellWindow[] =>
    [...one.sources].flatMap(([text, area]) =>
      other.sources.has(text) ? [] : (windowIntersection(area, window) ?? []),
    );
  const areas = [...onlyIn(before, now), ...onlyIn(now, before)];
  if (areas.length === 0) return [];
  const whole = areas.reduce(windowUnion);
  return cellCount(whole) <= areas.reduce((sum, area) => sum + cellCount(area), 0) ? [whole] : areas;
}
