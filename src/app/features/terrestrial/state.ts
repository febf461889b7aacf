import { atom, computed } from 'nanostores';
import type { Project } from '../../../project/project';
import { $project } from '../../state/project';
import { watch } from '../../state/watch';
import type { CoverageReply } from '../../worker/coverage';
import type { Relief } from '../../worker/relief';
import { $terrainVersion } from '../terrain/files';

/** The map on screen, and the project that it was computed from. During a drag it may be a preview. */
export const $coverageResult = atom<(CoverageReply & { project: Project }) | undefined>(undefined);

/** The terrain under that map. */
export const $relief = atom<Relief | undefined>(undefined);

export const $selectedSiteId = atom<string | undefined>(undefined);
export const $selectedSector = atom(0);

export const $display = computed($project, ({ display }) => display);
export const $legendEdits = computed($display, ({ legends }) => legends);
export const $sites = computed($project, ({ sites }) => sites);
export const $selectedSite = computed([$sites, $selectedSiteId], (sites, id) => sites.find((site) => site.id === id));

/** All that a prediction depends on besides the sites, for `sameItems`. It watches the terrain. */
export function scenarioInputs(project: Project): unknown[] {
  const { patterns, radio, propagation, clutter, calibration, study, terrain } = project;
  return [patterns, radio, propagation, clutter, calibration, study, terrain, watch($terrainVersion)];
}

export function selectSite(id: string | undefined, sectorIndex = 0): void {
  $selectedSiteId.set(id);
  $selectedSector.set(sectorIndex);
}

/** Selects the first site whenever the selected one is gone, so there is one to edit. Returns a stop function. */
export function keepSiteSelected(): () => void {
  return $sites.subscribe((sites) => {
    if (!sites.some(({ id }) => id === $selectedSiteId.get())) selectSite(sites[0]?.id);
  });
}
