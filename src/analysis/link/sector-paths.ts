import type { Notice } from '../../core/task';
import { downlinkBudget, type OneWayBudget, sectorAntenna } from '../../engine/terrestrial/link-budget';
import type { Path, PathOptions, PathTarget } from '../../engine/terrestrial/results';
import type { Radio } from '../../project/radio';
import { enabledSectors, type Site } from '../../project/site';
import { patternLossDb } from '../../propagation/antenna';
import { channelOverlap } from '../../propagation/link-budget';
import type { DataSource } from '../../terrain/surface';
import type { Workbench } from '../workbench';
import type { HopProfile } from './clearance';
import { budgetBetween, type LinkAntenna, type Station } from './stations';

/** Two channels that overlap by less are not the same one. */
const SAME_CHANNEL_OVERLAP = 0.9;

/** The path from one sector to one target. */
export interface SectorPath extends LinkAntenna {
  sectorIndex: number;
  path: Path;
}

export interface SectorPaths {
  /** For each target, one path from each sector that is switched on. */
  byTarget: SectorPath[][];
  model: string;
  /** The height of the station's antenna above ground. */
  heightM: number;
  sources: DataSource[];
  notices: Notice[];
}

/** Both directions between two antennas. */
export interface TwoWayBudget {
  from: SectorPath;
  to: SectorPath;
  out: OneWayBudget;
  back: OneWayBudget;
  /** The margin of the weaker direction; NaN without terrain. */
  marginDb: number;
  sameChannel: boolean;
}

/** The paths from each enabled sector of a station to each target. Sectors on one frequency share a prediction. */
export async function computeSectorPaths(
  { engine, project, task }: Workbench,
  { site, isMobile }: Station,
  targets: readonly PathTarget[],
  options: PathOptions,
): Promise<SectorPaths> {
  const result: SectorPaths = {
    byTarget: targets.map(() => []),
    model: '',
    heightM: site.heightM,
    sources: [],
    notices: [],
  };
  for (const frequencyMHz of new Set(enabledSectors(site).map((sector) => sector.frequencyMHz))) {
    const computed = await engine.paths(project, site, frequencyMHz, targets, options, task);
    result.model ||= computed.model;
    result.heightM = computed.txHeightM;
    result.sources = computed.sources;
    result.notices.push(...computed.notices);
    site.sectors.forEach((sector, sectorIndex) => {
      if (!sector.enabled || sector.frequencyMHz !== frequencyMHz) return;
      const antenna = sectorAntenna(sector, project.patterns);
      computed.paths.forEach((path, i) => {
        const patternDb = patternLossDb(antenna, path.azimuthDeg, path.elevationDeg);
        result.byTarget[i].push({ sector, sectorIndex, isMobile, path, patternDb });
      });
    });
  }
  return result;
}

/** The site's antenna as the target of a path, which takes heights above ground. */
export async function antennaTarget(workbench: Workbench, site: Site): Promise<Required<PathTarget>> {
  const { lat, lon } = site;
  if (site.heightReference === 'ground') return { lat, lon, heightM: site.heightM };
  const { heightM } = await computeSectorPaths(workbench, { site, isMobile: false }, [], { profile: true });
  return { lat, lon, heightM };
}

export function receivedDbm({ sector, path, patternDb }: SectorPath, radio: Radio): number {
  return downlinkBudget(sector, radio, path.lossDb, patternDb).receivedDbm;
}

/** The path from the sector that the map would take as the best server. */
export function strongestPath(paths: readonly SectorPath[], radio: Radio): SectorPath {
  return paths.reduce((best, each) => (receivedDbm(each, radio) > receivedDbm(best, radio) ? each : best));
}

export function twoWayBudget(from: SectorPath, to: SectorPath, radio: Radio): TwoWayBudget {
  const out = budgetBetween(from, to, radio, from.path.lossDb);
  const back = budgetBetween(to, from, radio, to.path.lossDb);
  const overlap = channelOverlap(1000 * (from.sector.frequencyMHz - to.sector.frequencyMHz), radio.bandwidthKHz);
  const sameChannel = to.isMobile || overlap >= SAME_CHANNEL_OVERLAP;
  return { from, to, out, back, marginDb: Math.min(out.marginDb, back.marginDb), sameChannel };
}

/** Of all pairs of sectors, one on a common channel if there is one, and of those the one with the most margin. */
export function bestSectorPair(from: readonly SectorPath[], to: readonly SectorPath[], radio: Radio): TwoWayBudget {
  return from
    .flatMap((near) => to.map((far) => twoWayBudget(near, far, radio)))
    .reduce((best, pair) => {
      if (pair.sameChannel !== best.sameChannel) return pair.sameChannel ? pair : best;
      return pair.marginDb > best.marginDb ? pair : best;
    });
}

/** The geometry of a path that was computed with `profile`. Undefined if some of the ground is unknown. */
export function hopProfile(
  { path: { profile }, sector }: SectorPath,
  [fromHeightM, toHeightM]: [number, number],
  kFactor: number,
): HopProfile | undefined {
  if (!profile) return undefined;
  const { spacingM, count, cover } = profile;
  const [groundM, clutterM] = [profile.groundM.slice(0, count), profile.clutterM.slice(0, count)];
  if (groundM.some(Number.isNaN)) return undefined;
  return { spacingM, groundM, clutterM, cover, fromHeightM, toHeightM, frequencyMHz: sector.frequencyMHz, kFactor };
}
