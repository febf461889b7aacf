import { InputError } from '../../core/errors';
import { distanceM, type LatLon } from '../../geo/sphere';
import type { Project } from '../../project/project';
import { type Site, siteSchema } from '../../project/site';
import { sitesOnAir, templateSector, withNewSites } from '../sites';
import type { DriveTest } from './drive-test';

/** A transmitter that a file gives by its place is the site within this distance of it. */
export const SAME_SITE_M = 100;
const MAX_NEW_TRANSMITTERS = 500;

/** The transmitters that a drive test places where the project has no site. The list stops one past the limit. */
export function unknownTransmitters({ sites }: Project, { points }: DriveTest): LatLon[] {
  const places = new Map(points.flatMap(({ transmitter: at }) => (at ? [[`${at.lat} ${at.lon}`, at] as const] : [])));
  const unknown: LatLon[] = [];
  for (const place of places.values()) {
    const isThere = (other: LatLon): boolean => distanceM(other, place) <= SAME_SITE_M;
    if (!unknown.some(isThere) && !sites.some(isThere) && unknown.push(place) > MAX_NEW_TRANSMITTERS) break;
  }
  return unknown;
}

/** The project's sites and one for each unknown transmitter, with the mast and equipment of the first site on the air. */
export function withTransmitters(project: Project, test: DriveTest): Site[] {
  const places = unknownTransmitters(project, test);
  if (places.length > MAX_NEW_TRANSMITTERS) {
    throw new InputError(`${test.name}: names more than ${MAX_NEW_TRANSMITTERS} transmitters, which is the limit`);
  }
  const heightM = sitesOnAir(project).find((site) => site.heightReference === 'ground')?.heightM;
  const sectors = [templateSector(project)];
  const added = places.map((place) => siteSchema.parse({ ...place, heightM, sectors }));
  return withNewSites(project.sites, 'Transmitter', added);
}
