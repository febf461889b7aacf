import { layOutCoverage } from '../../engine/terrestrial/layout';
import { type Bounds, circleBounds, unwrapLon } from '../../geo/grid';
import type { Project, Study } from '../../project/project';
import { siteSchema } from '../../project/site';

/** Throws an `InputError` if not even one site could be mapped with this radius and resolution. */
export function checkStudy(study: Study): void {
  layOutCoverage([siteSchema.parse({ lat: 0, lon: 0 })], study);
}

/** The box round every site's circle. Its longitudes may run past ±180°, to stay near those of the first site. */
export function studyBounds({ sites, study }: Project): Bounds | undefined {
  const boxes = sites.map(({ lat, lon }) =>
    circleBounds({ lat, lon: unwrapLon(lon, sites[0].lon) }, 1000 * study.radiusKm),
  );
  if (boxes.length === 0) return undefined;
  return boxes.reduce((a, b) => ({
    west: Math.min(a.west, b.west),
    south: Math.min(a.south, b.south),
    east: Math.max(a.east, b.east),
    north: Math.max(a.north, b.north),
  }));
}
