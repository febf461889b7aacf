import type { Endpoint } from '../../analysis/link/stations';
import type { Region } from '../../analysis/region';
import { InputError, messageOf } from '../../core/errors';
import { MAX_REGION_BYTES, readRegion } from '../../formats/region-file';
import { parsePlace } from '../../geo/coordinates';
import type { LatLon } from '../../geo/sphere';
import { readInput } from '../../node/files';
import type { Project } from '../../project/project';
import { siteName } from '../../project/site';

const MAX_SITES_NAMED = 12;

function placeFromFlag(flag: string, text: string, otherwise = ''): LatLon {
  try {
    return parsePlace(text);
  } catch (error) {
    throw new InputError(`${flag}: ${otherwise}${messageOf(error)}`);
  }
}

export async function regionFromFlag(text: string): Promise<Region> {
  if (text.includes(';'))
    return text.split(';').flatMap((corner) => (corner.trim() ? placeFromFlag('--region', corner) : []));
  return readRegion({ name: text, bytes: await readInput(text, MAX_REGION_BYTES) });
}

function siteList({ sites }: Project): string {
  const names = sites.slice(0, MAX_SITES_NAMED).map(siteName).join(', ');
  return sites.length === 0
    ? 'there are no sites'
    : `the sites are ${names}${sites.length > MAX_SITES_NAMED ? ', …' : ''}`;
}

function siteIdNamed({ sites }: Project, flag: string, text: string): string | undefined {
  if (sites.some(({ id }) => id === text)) return text;
  const ids = sites.filter(({ name }) => name.toLowerCase() === text.toLowerCase()).map(({ id }) => id);
  if (ids.length > 1)
    throw new InputError(`${flag}: several sites are called "${text}"; give an id: ${ids.join(', ')}`);
  return ids[0];
}

/** The site of this name or id. If the flag was not given, it is the project's one site. */
export function siteIdFromFlag(project: Project, flag: string, text: string | undefined): string {
  if (text === undefined && project.sites.length === 1) return project.sites[0].id;
  const id = text === undefined ? undefined : siteIdNamed(project, flag, text);
  if (id !== undefined) return id;
  throw new InputError(
    `${flag}: ${text === undefined ? 'is needed' : `there is no site "${text}"`}; ${siteList(project)}`,
  );
}

export function endpointFromFlag(project: Project, flag: string, text: string): Endpoint {
  const siteId = siteIdNamed(project, flag, text);
  return siteId === undefined
    ? placeFromFlag(flag, text, `"${text}" is no site (${siteList(project)}) and no place: `)
    : { siteId };
}
