import { layOutCoverage } from '../../engine/terrestrial/layout';
import { unionBounds } from '../../geo/bounds';
import { type Bounds, circleBounds } from '../../geo/grid';
import type { Project, Study } from '../../project/project';
import { siteSchema } from '../../project/site';

/** Throws an `InputError` if not even one site could be mapped with this radius and resolution. */
export function checkStudy(study: Study): void {
  layOutCoverage([siteSchema.parse({ lat: 0, lon: 0 })], study);
}

/** The box round every site's circle. Its longitudes may run past ±180°, to stay near those of the first site. */
export function studyBounds({ sites, study }: Project): Bounds | undefined {
  const boxes = sites.map((site) => circleBounds(site, 1000 * study.radiusKm));
  return boxes.length > 0 ? unionBounds(boxes) : undefined;
}
