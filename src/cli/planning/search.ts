import { chooseBestSites } from '../../analysis/search/best-sites';
import { snapToHighGround } from '../../analysis/search/high-ground';
import { findRelay, type RelayResult } from '../../analysis/search/relay';
import { RELAY_LEGEND } from '../../analysis/search/relay-map';
import type { SearchResult } from '../../analysis/search/search-result';
import { tuneSectors } from '../../analysis/search/tune';
import { sitesOnAir } from '../../analysis/sites';
import type { Workbench } from '../../analysis/workbench';
import { InputError } from '../../core/errors';
import type { NamedFile } from '../../formats/file';
import { sourceCredits } from '../../formats/maps/map';
import { exportMap, mapFormatFor } from '../../jobs/export/map-formats';
import { siteName } from '../../project/site';
import { printNotices } from '../run';
import { endpointFromFlag, siteIdFromFlag } from './place-flags';
import type { PlanningOptions, ToolOutput } from './run-tool';
import { formatFixed, formatTable } from './text-table';

/** The JSON holds only the sites that are new or changed; `--save` writes them all. `more` is a search's own part. */
function searchOutput({ project }: Workbench, result: SearchResult, more: Partial<ToolOutput> = {}): ToolOutput {
  const { summary, figures, sites, notices } = result;
  const changedSites = sites.filter((site) => !project.sites.includes(site));
  const placed = changedSites.filter(
    (site) => !project.sites.some(({ lat, lon }) => lat === site.lat && lon === site.lon),
  );
  const rows = figures.map(({ label, unit, before, after }) => [
    label,
    ...[before, after].map((value) => formatFixed(value, unit ? 1 : 0)),
    unit,
  ]);
  return {
    data: { summary, figures, changedSites, ...more.data },
    text: [
      summary,
      rows.length > 0 && formatTable([['', 'Before', 'After', ''], ...rows]),
      placed.map((site) => `${siteName(site)}: ${site.lat},${site.lon}`).join('\n'),
      ...(more.text ?? []),
    ],
    notices,
    files: more.files,
    project: { ...project, sites },
  };
}

export async function runHighGround(
  workbench: Workbench,
  options: { site?: string; within: number },
): Promise<ToolOutput> {
  const siteId = siteIdFromFlag(workbench.project, '--site', options.site);
  return searchOutput(workbench, await snapToHighGround(workbench, { siteId, radiusM: options.within }));
}

function relayMap(name: string, { project, task }: Workbench, result: RelayResult): Promise<NamedFile[]> {
  const { marginDb: raster, relay, model, notices } = result;
  const assumptions = [
    ['Relay', `${relay.heightM} m above ground, to ${result.legs.map((leg) => leg.name).join(', ')}`],
  ] as const;
  const sources = sourceCredits(result.sources);
  return exportMap(
    name,
    { raster, legend: RELAY_LEGEND, title: project.name, model, sources, assumptions, notices, sites: [relay] },
    { ...task, onNotice: (notice) => printNotices([notice]) },
  );
}

interface RelayOptions extends PlanningOptions {
  end?: string[];
  mast: number;
  map?: string;
}

export async function runRelay(workbench: Workbench, options: RelayOptions): Promise<ToolOutput> {
  // An unknown format is refused before the search, not after it.
  if (options.map) mapFormatFor(options.map);
  const { project } = workbench;
  const ends =
    options.end?.map((text) => endpointFromFlag(project, '--end', text)) ??
    sitesOnAir(project).map(({ id }) => ({ siteId: id }));
  const result = await findRelay(workbench, { ends, heightM: options.mast, frequencyMHz: options.frequency });
  const { legs, workableKm2 } = result;
  const rows = legs.map(({ name, distanceM, marginDb }) => [name, formatFixed(distanceM / 1000, 2), marginDb]);
  const text = [
    formatTable([['Relay to', 'km', 'Margin (dB)'], ...rows]),
    `Such a relay works on ${formatFixed(workableKm2, 2)} km².`,
  ];
  const files = options.map ? await relayMap(options.map, workbench, result) : [];
  return searchOutput(workbench, result, { data: { legs, workableKm2 }, text, files });
}

export async function runBestSites(
  workbench: Workbench,
  options: { count: number; hilltops?: number },
): Promise<ToolOutput> {
  if (!workbench.project.region) throw new InputError('the project has no area to cover; give one with --region');
  const result = await chooseBestSites(workbench, { count: options.count, hilltopMastM: options.hilltops });
  return searchOutput(workbench, result);
}

interface TuneOptions {
  site?: string[];
  sinr?: number;
  only?: 'azimuth' | 'tilt';
  minTilt: number;
  maxTilt: number;
}

export async function runTune(workbench: Workbench, options: TuneOptions): Promise<ToolOutput> {
  const tuning = await tuneSectors(workbench, {
    siteIds: options.site?.map((text) => siteIdFromFlag(workbench.project, '--site', text)),
    sinrDb: options.sinr,
    azimuths: options.only !== 'tilt',
    tiltRangeDeg: options.only === 'azimuth' ? undefined : [options.minTilt, options.maxTilt],
  });
  const rows = tuning.changes.map(({ name, before, after }) => [
    name,
    ...[before.azimuthDeg, after.azimuthDeg, before.tiltDeg, after.tiltDeg],
  ]);
  const text = rows.length > 0 && formatTable([['Sector', 'Azimuth (°)', 'becomes', 'Tilt (°)', 'becomes'], ...rows]);
  return searchOutput(workbench, tuning, { text: [text] });
}
