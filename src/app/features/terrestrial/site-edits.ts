import { isDish } from '../../../analysis/link/aim';
import { InputError } from '../../../core/errors';
import { wrap } from '../../../core/math';
import type { LatLon } from '../../../geo/sphere';
import { bandSector } from '../../../project/bands';
import {
  type AntennaPattern,
  type Sector,
  type Site,
  siteIdGenerator,
  siteName,
  siteSchema,
} from '../../../project/site';
import { focusPin } from '../../map/pins';
import { pickOnMap } from '../../state/map';
import { $project, editSite, setSites, undo } from '../../state/project';
import { notify } from '../../state/toasts';
import { $coverageResult, $selectedSite, $selectedSiteId, selectSite } from './state';

const CLONE_TURN_DEG = 120;

/** The ground height that the map on screen used for a site. Undefined if the site has moved since. */
export function mappedGroundM(site: Site, result = $coverageResult.get()): number | undefined {
  const mapped = result?.project.sites.find(({ id }) => id === site.id);
  return mapped?.lat === site.lat && mapped.lon === site.lon ? result?.coverage.groundM[site.id] : undefined;
}

function freeName(sites: readonly Site[]): string {
  const taken = new Set(sites.map(({ name }) => name));
  let number = sites.length + 1;
  while (taken.has(`Site ${number}`)) number++;
  return `Site ${number}`;
}

function bandSectors(bandId: string | undefined): Sector[] {
  const sector = bandSector(bandId);
  const isPanel = !isDish(sector) && sector.horizontalBeamwidthDeg < 180;
  return (isPanel ? [0, 120, 240] : [0]).map((azimuthDeg) => bandSector(bandId, azimuthDeg));
}

/** A new site is equipped like the selected one, else like the last, else as the band suggests. */
export function addSite({ lat, lon }: LatLon): void {
  const { sites, radio } = $project.get();
  const like = $selectedSite.get() ?? sites.at(-1);
  const site = siteSchema.parse({
    id: siteIdGenerator(sites)(),
    name: freeName(sites),
    lat,
    lon,
    heightM: like?.heightReference === 'ground' ? like.heightM : undefined,
    sectors: like?.sectors.some(({ enabled }) => enabled) ? like.sectors : bandSectors(radio.band),
  });
  setSites('Add site', [...sites, site]);
  selectSite(site.id);
  focusPin(site.id);
}

export async function pickNewSite(): Promise<void> {
  const place = await pickOnMap('Click where the site stands');
  if (place) addSite(place);
}

export function deleteSite(site: Site): void {
  const { sites } = $project.get();
  const index = sites.findIndex(({ id }) => id === site.id);
  setSites('Delete site', sites.toSpliced(index, 1));
  if ($selectedSiteId.get() === site.id) selectSite((sites[index + 1] ?? sites[index - 1])?.id);
  const after = $project.get();
  const restore = (): void => {
    if ($project.get() === after) undo();
    else if (!$project.get().sites.some(({ id }) => id === site.id))
      setSites('Restore site', [...$project.get().sites, site]);
    selectSite(site.id);
  };
  notify({ level: 'info', text: `Deleted “${siteName(site)}”.`, action: { label: 'Restore', run: restore } });
}

export function changeSite(label: string, site: Site, changes: Partial<Site>): void {
  editSite(label, site.id, (draft) => Object.assign(draft, changes));
}

export function changeSector(label: string, site: Site, index: number, changes: Partial<Sector>): void {
  editSite(label, site.id, (draft) => Object.assign(draft.sectors[index], changes));
}

/** Gives a sector a pattern, with its gain and without an electrical tilt, which a measured pattern already holds. */
export function setSectorPattern(siteId: string, sectorIndex: number, pattern: AntennaPattern | undefined): void {
  editSite('Change antenna pattern', siteId, ({ sectors }) => {
    const sector = sectors[sectorIndex];
    if (!pattern) delete sector.patternId;
    else Object.assign(sector, { patternId: pattern.id, gainDbi: pattern.gainDbi ?? sector.gainDbi, tiltDeg: 0 });
  });
}

export function cloneSector(site: Site, index: number): void {
  const sector = site.sectors[index];
  const clone = sector
    ? { ...sector, azimuthDeg: wrap(sector.azimuthDeg + CLONE_TURN_DEG, 360) }
    : bandSector($project.get().radio.band);
  editSite('Clone sector', site.id, (draft) => draft.sectors.push(clone));
  selectSite(site.id, site.sectors.length);
}

export function deleteSector(site: Site, index: number): void {
  editSite('Delete sector', site.id, (draft) => draft.sectors.splice(index, 1));
  selectSite(site.id, Math.max(index - 1, 0));
}

export function setSiteHeight(site: Site, heightM: number): void {
  const groundM = mappedGroundM(site);
  if (site.heightReference === 'sea' && groundM !== undefined && heightM <= groundM) {
    throw new InputError(`is below the ground, which is at ${groundM.toFixed(1)} m here`);
  }
  changeSite('Change height', site, { heightM });
}

/** The antenna stays where it is, and its height is restated. Over unknown ground the figure is taken as it stands. */
export function setHeightReference(site: Site, heightReference: Site['heightReference'], groundM = 0): void {
  const heightM = Number((site.heightM + (heightReference === 'sea' ? groundM : -groundM)).toFixed(2));
  changeSite('Change height reference', site, { heightReference, heightM });
}
