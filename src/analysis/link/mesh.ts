import { InputError } from '../../core/errors';
import { distinctNotices, type Notice, noticesFrom } from '../../core/task';
import { numberIn, validate } from '../../core/validate';
import type { PathTarget } from '../../engine/terrestrial/results';
import { distanceM } from '../../geo/sphere';
import type { Site } from '../../project/site';
import { TOOL_DEFAULTS } from '../defaults';
import { sitesOnAir } from '../sites';
import { progressStep, type Workbench } from '../workbench';
import { type ClearanceVerdict, hopClearance } from './clearance';
import { LINK_LENGTH_M } from './link';
import { antennaTarget, bestSectorPair, computeSectorPaths, hopProfile, type SectorPath } from './sector-paths';

const MAX_MESH_LINKS = 20_000;

export interface MeshLink {
  /** Indices into the mesh's `sites`. `from` is the lower one. */
  from: number;
  to: number;
  distanceM: number;
  /** Margins each way; NaN without terrain. */
  outDb: number;
  backDb: number;
  sameChannel: boolean;
  /** Whether the ends share a channel and both margins are 0 dB or more. */
  works: boolean;
  verdict?: ClearanceVerdict;
}

/** The links between all pairs of sites. */
export interface Mesh {
  sites: Site[];
  links: MeshLink[];
  /** Sites that reach each other, directly or through others; the largest group first. */
  groups: number[][];
  model: string;
  notices: Notice[];
}

function neighbourLists(sites: readonly Site[], reachKm: number): number[][] {
  let ends = 0;
  return sites.map((site) => {
    const near = sites.flatMap((other, j) => {
      const lengthM = distanceM(site, other);
      return lengthM >= LINK_LENGTH_M.min && lengthM <= 1000 * reachKm ? j : [];
    });
    ends += near.length;
    if (ends <= 2 * MAX_MESH_LINKS) return near;
    throw new InputError(
      `More than ${MAX_MESH_LINKS} pairs of sites lie within ${reachKm} km. Shorten the longest link, or switch sites off.`,
    );
  });
}

function connectedGroups(count: number, links: readonly MeshLink[]): number[][] {
  const groupBySite = Array.from({ length: count }, (_, i) => [i]);
  for (const { from, to, works } of links) {
    if (!works || groupBySite[from] === groupBySite[to]) continue;
    const joined = [...groupBySite[from], ...groupBySite[to]].sort((a, b) => a - b);
    for (const member of joined) groupBySite[member] = joined;
  }
  return [...new Set(groupBySite)].sort((a, b) => b.length - a.length);
}

function gapNotices(sites: readonly Site[], links: readonly MeshLink[], reachKm: number): Notice[] {
  const untried = (sites.length * (sites.length - 1)) / 2 - links.length;
  const otherChannel = links.filter(({ sameChannel }) => !sameChannel).length;
  const unknown = links.filter(({ outDb }) => Number.isNaN(outDb)).length;
  return noticesFrom('warning', [
    untried > 0 && `Pairs of sites left out, being over ${reachKm} km apart or at one place: ${untried}.`,
    otherChannel > 0 && `Pairs of sites on different channels, so without a link: ${otherChannel}.`,
    unknown > 0 && `Pairs of sites unknown, for lack of terrain: ${unknown}.`,
  ]);
}

/**
 * Every link between the sites that are on the air and at most `reachKm` apart, and the groups that they form.
 *
 * @example
 * ```ts
 * const { sites, groups } = await analyseMesh(workbench, 20);
 * for (const group of groups) console.log(group.map((index) => sites[index].name));
 * ```
 */
export async function analyseMesh(workbench: Workbench, reachKm = TOOL_DEFAULTS.meshReachKm): Promise<Mesh> {
  const { radio, propagation } = workbench.project;
  const sites = sitesOnAir(workbench.project);
  validate(numberIn(0.001, LINK_LENGTH_M.max / 1000, 'km'), reachKm, 'reachKm');
  if (sites.length < 2) throw new InputError('A mesh needs at least two sites that are switched on.');
  const neighbours = neighbourLists(sites, reachKm);
  const targets: Required<PathTarget>[] = [];
  for (const site of sites) targets.push(await antennaTarget(workbench, site));
  const outward = new Map<string, { paths: SectorPath[]; verdicts: (ClearanceVerdict | undefined)[] }>();
  const mesh: Mesh = { sites, links: [], groups: [], model: '', notices: [] };
  for (const [i, site] of sites.entries()) {
    if (neighbours[i].length === 0) continue;
    const step = progressStep(workbench, 'Linking sites', i, sites.length);
    const ends = neighbours[i].map((j) => targets[j]);
    const computed = await computeSectorPaths(step, { site, isMobile: false }, ends, { exact: true, profile: true });
    mesh.model ||= computed.model;
    mesh.notices.push(...computed.notices);
    for (const [k, j] of neighbours[i].entries()) {
      const earlier = outward.get(`${j} ${i}`);
      if (earlier) {
        const { from, out, back, marginDb, sameChannel } = bestSectorPair(earlier.paths, computed.byTarget[k], radio);
        const verdict = earlier.verdicts[earlier.paths.indexOf(from)];
        const margins = { outDb: out.marginDb, backDb: back.marginDb, works: sameChannel && marginDb >= 0 };
        mesh.links.push({ from: j, to: i, distanceM: from.path.distanceM, ...margins, sameChannel, verdict });
        continue;
      }
      const hops = computed.byTarget[k].map((each) =>
        hopProfile(each, [computed.heightM, ends[k].heightM], propagation.kFactor),
      );
      // The profiles are dropped, or thousands of them would stay in memory until the way back is computed.
      const paths = computed.byTarget[k].map((each) => ({ ...each, path: { ...each.path, profile: undefined } }));
      outward.set(`${i} ${j}`, { paths, verdicts: hops.map((hop) => hop && hopClearance(hop).verdict) });
    }
  }
  const notices = distinctNotices([...gapNotices(sites, mesh.links, reachKm), ...mesh.notices]);
  return { ...mesh, groups: connectedGroups(sites.length, mesh.links), notices };
}
