import { InputError } from '../../core/errors';
import { distinctNotices, type Notice, noticesFrom } from '../../core/task';
import { integerIn, validate } from '../../core/validate';
import { sectorAntenna, thresholdDbm } from '../../engine/terrestrial/link-budget';
import type { Raster } from '../../geo/grid';
import { distanceM, type LatLon, METRES_PER_DEGREE } from '../../geo/sphere';
import { type Site, siteName } from '../../project/site';
import { patternLossDb } from '../../propagation/antenna';
import { isDirectional } from '../link/aim';
import { type Region, regionAreaM2, regionBounds, regionMask } from '../region';
import { antennaHeightSchema, siteLocationAt, templateSector, withNewSites } from '../sites';
import { progressStep, type Workbench } from '../workbench';
import { maxCover } from './max-cover';
import { type SampleGrid, sampleArea, sectorSignals, sitesNear } from './sample-grid';
import { compareServedAreas, type SearchResult } from './search-result';

export const MAX_CANDIDATES = 1000;
const MAX_HILLTOPS = 40;
/** The ground is searched for hilltops on at most about this many posts. */
const MAX_POSTS = 250_000;

export interface BestSitesRequest {
  count: number;
  /** If given, new sites of this height on the area's hilltops are the candidates, instead of the project's sites. */
  hilltopMastM?: number;
}

/** The highest posts of the region, no two nearer than would spread `MAX_HILLTOPS` over all of it. */
function hilltops(ground: Raster, region: Region): LatLon[] {
  const mask = regionMask(ground.grid, region);
  const apartM = 0.85 * Math.sqrt(regionAreaM2(region) / MAX_HILLTOPS);
  const { values } = ground;
  const posts = Array.from(values.keys()).filter((cell) => mask[cell] && !Number.isNaN(values[cell]));
  const tops: LatLon[] = [];
  for (const cell of posts.sort((a, b) => values[b] - values[a])) {
    const place = siteLocationAt(ground, cell);
    if (tops.every((top) => distanceM(top, place) >= apartM) && tops.push(place) === MAX_HILLTOPS) break;
  }
  return tops;
}

async function hilltopSites({ project, terrain, task }: Workbench, region: Region, heightM: number): Promise<Site[]> {
  const bounds = regionBounds(region);
  const sideM = METRES_PER_DEGREE * Math.sqrt((bounds.east - bounds.west) * (bounds.north - bounds.south));
  const resolutionM = Math.max(project.study.resolutionM, sideM / Math.sqrt(MAX_POSTS));
  const { elevation } = await terrain.surface(bounds, resolutionM, project.terrain, task);
  const sector = templateSector(project);
  const sectors = isDirectional(sector) ? [0, 120, 240].map((azimuthDeg) => ({ ...sector, azimuthDeg })) : [sector];
  const places = hilltops(elevation, region);
  if (places.length === 0) throw new InputError('There is no terrain in the area, so no hilltop to try.');
  const mast = { heightM, heightReference: 'ground', enabled: true, sectors } as const;
  return places.map((place, i) => ({ id: `hilltop-${i}`, name: 'A hilltop', ...place, ...mast }));
}

/** For each site, the samples where one of its sectors has a working link. */
async function coveredSamples(
  workbench: Workbench,
  stage: string,
  sites: readonly Site[],
  samples: SampleGrid,
): Promise<Int32Array[]> {
  const { radio, patterns } = workbench.project;
  const neededDbm = thresholdDbm(radio);
  const covers: Int32Array[] = [];
  for (const [index, site] of sites.entries()) {
    const covered = new Set<number>();
    for (const signal of await sectorSignals(progressStep(workbench, stage, index, sites.length), site, samples)) {
      const antenna = sectorAntenna(signal.sector, patterns);
      signal.cells.forEach((cell, i) => {
        const patternDb = patternLossDb(antenna, signal.azimuthDeg[i], signal.elevationDeg[i]);
        if (signal.peakDbm[i] - patternDb >= neededDbm) covered.add(cell);
      });
    }
    covers.push(Int32Array.from(covered));
  }
  return covers;
}

function searchNotices(found: number, wanted: number, proven: boolean): Notice[] {
  return noticesFrom('info', [
    found < wanted && `Only ${found} of the ${wanted} asked for add any coverage to the area.`,
    !proven && 'There were too many combinations to rule them all out. This is the best that was found.',
  ]);
}

/**
 * Proposes the `count` candidates that together cover the most of the project's region, which it must have.
 *
 * @example
 * ```ts
 * const { summary, sites } = await chooseBestSites(workbench, { count: 2, hilltopMastM: 30 });
 * ```
 */
export async function chooseBestSites(
  workbench: Workbench,
  { count, hilltopMastM }: BestSitesRequest,
): Promise<SearchResult> {
  const { project } = workbench;
  const { region } = project;
  if (!region) throw new InputError('Choosing sites needs an area to cover.');
  validate(integerIn(1, MAX_CANDIDATES), count, 'count');
  validate(antennaHeightSchema.optional(), hilltopMastM, 'hilltopMastM');
  const bounds = regionBounds(region);
  const near = sitesNear(project, bounds);
  const adding = hilltopMastM !== undefined;
  const candidates = adding ? await hilltopSites(workbench, region, hilltopMastM) : near;
  if (candidates.length < count || candidates.length > MAX_CANDIDATES) {
    const needed = `choosing ${count} needs ${count} to ${MAX_CANDIDATES}`;
    throw new InputError(`There are ${candidates.length} candidates within the map’s radius of the area; ${needed}.`);
  }
  const samples = sampleArea(project, bounds, region);
  const staying = adding ? near.filter(({ enabled }) => enabled) : [];
  const weights = samples.weights.slice();
  for (const cells of await coveredSamples(workbench, 'Mapping the sites on the air', staying, samples)) {
    for (const cell of cells) weights[cell] = 0;
  }
  const covers = await coveredSamples(workbench, 'Mapping the candidates', candidates, samples);
  const best = await maxCover({ covers, weights }, count, workbench.task);
  const chosen = best.chosen.toSorted((a, b) => a - b).map((i) => candidates[i]);
  if (chosen.length === 0) {
    return { summary: 'No candidate adds coverage to the area.', sites: project.sites, figures: [], notices: [] };
  }
  const sites = adding
    ? withNewSites(project.sites, 'Hilltop', chosen)
    : project.sites.map((site) => (near.includes(site) ? { ...site, enabled: chosen.includes(site) } : site));
  const nearAfter = sitesNear(project, bounds, sites);
  const [before, after] = await compareServedAreas(workbench, near, nearAfter, { region });
  const percent = (areaKm2: number): number => Math.min((1e8 * areaKm2) / regionAreaM2(region), 100);
  const onAir = (list: Site[]): number => list.filter(({ enabled }) => enabled).length;
  const names = (adding ? sites.slice(project.sites.length) : chosen).map(siteName).join(', ');
  return {
    summary: adding
      ? `Of ${candidates.length} hilltops, these add the most: ${names}.`
      : `Of ${candidates.length} candidates, these cover the most: ${names}. The others are switched off.`,
    sites,
    figures: [
      { label: 'Sites on the air', unit: '', before: onAir(near), after: onAir(nearAfter) },
      { label: 'Covered', unit: 'km²', before: before.areaKm2, after: after.areaKm2 },
      { label: 'Share of the area', unit: '%', before: percent(before.areaKm2), after: percent(after.areaKm2) },
    ],
    notices: distinctNotices([...searchNotices(chosen.length, count, best.proven), ...after.notices]),
  };
}
