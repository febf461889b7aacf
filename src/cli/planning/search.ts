import { siteName, sitesOnAir } from '../../analysis/link/stations';
import { chooseBestSites } from '../../analysis/search/best-sites';
import { snapToHighGround } from '../../analysis/search/high-ground';
import type { Proposal } from '../../analysis/search/proposal';
import { findRelay, type RelaySearch } from '../../analysis/search/relay';
import { RELAY_LEGEND } from '../../analysis/search/relay-map';
import { tuneSectors } from '../../analysis/search/tune';
import type { Workbench } from '../../analysis/workbench';
import { InputError } from '../../core/errors';
import type { NamedFile } from '../../formats/file';
import { exportMap, mapFormatFor } from '../../jobs/export/map-formats';
import { endFrom, type Outcome, runTool, siteIdFrom } from './bench';
import type { PlanningOptions } from './commands';
import { fixed, table } from './tables';

/** The JSON holds only the sites that are new or changed; `--save` writes them all. */
function outcomeOf({ project }: Workbench, { summary, figures, sites, notices }: Proposal): Outcome {
  const changedSites = sites.filter((site) => !project.sites.includes(site));
  const placed = changedSites.filter(
    (site) => !project.sites.some(({ lat, lon }) => lat === site.lat && lon === site.lon),
  );
  const rows = figures.map(({ label, unit, before, after }) => [
    label,
    ...[before, after].map((value) => fixed(value, unit ? 1 : 0)),
    unit,
  ]);
  return {
    data: { summary, figures, changedSites },
    text: [
      summary,
      rows.length > 0 && table([['', 'Before', 'After', ''], ...rows]),
      placed.map((site) => `${siteName(site)}: ${site.lat},${site.lon}`).join('\n'),
    ],
    notices,
    project: { ...project, sites },
  };
}

function extended(outcome: Outcome, data: object, text: string | false): Outcome {
  return { ...outcome, data: { ...outcome.data, ...data }, text: [...outcome.text, text] };
}

export function highGround(
  file: string | undefined,
  options: PlanningOptions & { site?: string; within: number },
): Promise<void> {
  return runTool(file, options, async (bench) => {
    const siteId = siteIdFrom(bench.project, '--site', options.site);
    return outcomeOf(bench, await snapToHighGround(bench, { siteId, radiusM: options.within }));
  });
}

function relayMap(name: string, { project, task }: Workbench, found: RelaySearch): Promise<NamedFile[]> {
  const { marginDb: raster, relay, model, notices } = found;
  const assumptions = [
    ['Relay', `${relay.heightM} m above ground, to ${found.legs.map((leg) => leg.name).join(', ')}`],
  ] as const;
  const sources = found.sources.map((source) => source.attribution || source.name);
  return exportMap(
    name,
    { raster, legend: RELAY_LEGEND, title: project.name, model, sources, assumptions, notices, sites: [relay] },
    task,
  );
}

export function relay(
  file: string | undefined,
  options: PlanningOptions & { end?: string[]; mast: number; map?: string },
): Promise<void> {
  if (options.map) mapFormatFor(options.map);
  return runTool(file, options, async (bench) => {
    const { project } = bench;
    const ends =
      options.end?.map((text) => endFrom(project, '--end', text)) ??
      sitesOnAir(project).map(({ id }) => ({ siteId: id }));
    const found = await findRelay(bench, { ends, heightM: options.mast, frequencyMHz: options.frequency });
    const { legs, workableKm2 } = found;
    const rows = legs.map(({ name, distanceM, marginDb }) => [name, fixed(distanceM / 1000, 2), fixed(marginDb)]);
    const text = `${table([['Relay to', 'km', 'Margin (dB)'], ...rows])}\n\nSuch a relay works on ${fixed(workableKm2, 2)} km².`;
    const files = options.map ? await relayMap(options.map, bench, found) : [];
    return { ...extended(outcomeOf(bench, found), { legs, workableKm2 }, text), files };
  });
}

export function bestSites(
  file: string | undefined,
  options: PlanningOptions & { count: number; hilltops?: number },
): Promise<void> {
  return runTool(file, options, async (bench) => {
    if (!bench.project.region) throw new InputError('the project has no area to cover; give one with --region');
    return outcomeOf(bench, await chooseBestSites(bench, { count: options.count, hilltopMastM: options.hilltops }));
  });
}

interface TuneOptions extends PlanningOptions {
  site?: string[];
  sinr?: number;
  only?: 'azimuth' | 'tilt';
  minTilt: number;
  maxTilt: number;
}

export function tune(file: string | undefined, options: TuneOptions): Promise<void> {
  return runTool(file, options, async (bench) => {
    const tuning = await tuneSectors(bench, {
      siteIds: options.site?.map((text) => siteIdFrom(bench.project, '--site', text)),
      sinrDb: options.sinr,
      azimuths: options.only !== 'tilt',
      tiltRangeDeg: options.only === 'azimuth' ? undefined : [options.minTilt, options.maxTilt],
    });
    const rows = tuning.changes.map(({ name, before, after }) => [
      name,
      ...[before.azimuthDeg, after.azimuthDeg, before.tiltDeg, after.tiltDeg].map((angleDeg) => fixed(angleDeg)),
    ]);
    const text = rows.length > 0 && table([['Sector', 'Azimuth (°)', 'becomes', 'Tilt (°)', 'becomes'], ...rows]);
    return extended(outcomeOf(bench, tuning), {}, text);
  });
}
