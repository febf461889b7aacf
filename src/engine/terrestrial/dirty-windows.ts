import { cellCount } from '../../geo/grid';
import { enclose, overlap, type Patch } from '../../geo/lattice';
import type { Cast } from './server-set';

/** What a canvas shows: a text for what holds everywhere, and one for each field with its sectors. */
export interface Contents {
  common: string;
  members: Map<string, Patch>;
}

export function contentsOf(casts: readonly Cast[], common: unknown): Contents {
  const members = new Map<string, Patch>();
  for (const [scenario, { groups, servers }] of casts.entries()) {
    for (const { request, servers: numbers } of groups) {
      const sectors = JSON.stringify(numbers.map((number) => servers[number].sector));
      members.set(`${scenario} ${request.key} ${request.patch.column} ${numbers} ${sectors}`, request.patch);
    }
  }
  return { common: JSON.stringify([common, casts.map(({ setting }) => [setting.radio, setting.patterns])]), members };
}

/** The areas of `patch` to draw again, when its canvas shows `before` and should show `now`. */
export function changedAreas(before: Contents | undefined, now: Contents, patch: Patch): Patch[] {
  if (before?.common !== now.common) return [patch];
  const onlyIn = (one: Contents, other: Contents): Patch[] =>
    [...one.members].flatMap(([text, area]) => (other.members.has(text) ? [] : (overlap(area, patch) ?? [])));
  const areas = [...onlyIn(before, now), ...onlyIn(now, before)];
  if (areas.length === 0) return [];
  const whole = areas.reduce(enclose);
  return cellCount(whole) <= areas.reduce((sum, area) => sum + cellCount(area), 0) ? [whole] : areas;
}
