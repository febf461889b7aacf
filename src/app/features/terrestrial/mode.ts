import { computed } from 'nanostores';
import { STATUS } from '../../../propagation/terrestrial/status';
import { $outdated } from '../../state/activity';
import type { ColouredRaster } from '../../state/map-content';
import { $project } from '../../state/project';
import type { AppMode } from '../../state/registry';
import { studyBounds } from '../../state/study-area';
import { stopAll, watch } from '../../state/watch';
import { buildingCredits, nearbyBuildingLayers } from '../clutter/buildings';
import { followTerrain } from '../terrain/files';
import { $criterion, followCoveredArea } from './covered-area';
import { $legend, layerCard } from './layer-card';
import { terrestrialPanel } from './panel';
import { coverageReadout } from './readout';
import { followCoverage } from './results';
import { offerSite, sitePins } from './site-pins';
import { $coverageResult, $display, $relief, $sites, keepSiteSelected } from './state';

/** A map that no longer shows the project fades to this share of its opacity. */
const OUTDATED_OPACITY = 0.4;

const $cells = computed(
  $coverageResult,
  (result) => result && { grid: result.coverage.grid, values: result.coverage.values },
);

const $raster = computed(
  [$coverageResult, $cells, $legend, $criterion, $display, $outdated],
  (result, raster, legend, criterion, display, outdated): ColouredRaster | undefined =>
    result && raster && legend && criterion
      ? {
          raster,
          legend,
          opacity: display.opacity * (outdated ? OUTDATED_OPACITY : 1),
          hatched: result.lacksTerrain ? { flags: result.coverage.status, bit: STATUS.noTerrain } : undefined,
          contour: display.boundary ? { values: criterion.raster.values, level: criterion.threshold.level } : undefined,
        }
      : undefined,
);

function attribution(): string[] {
  const sources = [...(watch($coverageResult)?.coverage.sources ?? []), ...(watch($relief)?.sources ?? [])];
  return [...new Set([...sources.map((source) => source.attribution), ...buildingCredits()])];
}

export const terrestrialMode: AppMode = {
  views: ['2d', '3d', 'globe'],
  activate: () => stopAll(followCoverage(), followCoveredArea(), keepSiteSelected(), followTerrain()),
  tip: () => (watch($sites).length ? 'Drag a site, or a sector’s handle.' : 'Click the map to place a site.'),
  extent: () => studyBounds($project.get()),
  panel: terrestrialPanel,
  legend: layerCard,
  readout: coverageReadout,
  notices: () => watch($coverageResult)?.coverage.notices ?? [],
  attribution,
  relief: () => watch($relief),
  raster: () => watch($raster),
  layers: nearbyBuildingLayers,
  pins: sitePins,
  onMapClick: offerSite,
};
