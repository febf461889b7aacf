import type { Endpoint } from '../../analysis/link/stations';
import type { Region } from '../../analysis/region';
import { InputError, withErrorPrefix } from '../../core/errors';
import { formatList } from '../../core/format';
import { MAX_REGION_BYTES, readRegion } from '../../formats/region-file';
import { parsePlace } from '../../geo/coordinates';
import { readInput } from '../../node/files';
import type { Project } from '../../project/project';
import { siteName } from '../../project/site';

export async function regionFromFlag(text: string): Promise<Region> {
  if (!text.includes(';')) return readRegion({ name: text, bytes: await readInput(text, MAX_REGION_BYTES) });
  const corners = text.split(';').filter((corner) => corner.trim());
  return withErrorPrefix('--region', () => corners.map((corner) => parsePlace(corner)));
}

function siteList({ sites }: Project): string {
  return sites.length === 0 ? 'there are no sites' : `the sites are ${formatList(sites.map(siteName))}`;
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
  if (siteId !== undefined) return { siteId };
  return withErrorPrefix(`${flag}: "${text}" is no site (${siteList(project)}) and no place`, () => parsePlace(text));
}
