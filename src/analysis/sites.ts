import { InputError } from '../core/errors';
import { wrapSignedDeg } from '../core/math';
import { numberIn } from '../core/validate';
import { cellCentreAt, type Raster } from '../geo/grid';
import type { LatLon } from '../geo/sphere';
import { bandSector } from '../project/bands';
import type { Project } from '../project/project';
import { enabledSectors, isOnAir, type Sector, type Site, siteIdGenerator } from '../project/site';
import { LINK_LIMITS } from '../propagation/terrestrial/model';

export const antennaHeightSchema = numberIn(...LINK_LIMITS.heightM, 'm');

export function sitesOnAir({ sites }: Project): Site[] {
  return sites.filter(isOnAir);
}

export function siteById({ sites }: Project, siteId: string): Site {
  const site = sites.find(({ id }) => id === siteId);
  if (!site) throw new InputError(`The project has no site with the id "${siteId}".`);
  return site;
}

/** The equipment for a site that a tool adds: that of the first sector on the air, or else the band's default. */
export function templateSector(project: Project): Sector {
  return sitesOnAir(project).flatMap(enabledSectors)[0] ?? bandSector(project.radio.band);
}

/** A place as a site stores it: within ±180°, and rounded to about a centimetre. */
export function siteLocation({ lat, lon }: LatLon): LatLon {
  return { lat: Number(lat.toFixed(7)), lon: Number(wrapSignedDeg(lon).toFixed(7)) };
}

/** The centre of a raster's cell as the place of a site. */
export function siteLocationAt({ grid }: Raster, cell: number): LatLon {
  return siteLocation(cellCentreAt(grid, cell));
}

/** The sites, and after them the new ones with free ids and names: "Relay", "Relay 2" and so on, for the stem "Relay". */
export function withNewSites(sites: readonly Site[], stem: string, added: readonly Site[]): Site[] {
  const nextId = siteIdGenerator(sites);
  const taken = new Set(sites.map(({ name }) => name));
  const freeName = (): string => {
    let name = stem;
    for (let number = 2; taken.has(name); number++) name = `${stem} ${number}`;
    taken.add(name);
    return name;
  };
  return [...sites, ...added.map((site) => ({ ...site, id: nextId(), name: freeName() }))];
}
