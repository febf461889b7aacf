import { computed } from 'nanostores';
import { STATUS } from '../../propagation/terrestrial/status';
import type { ColouredRaster } from '../map/content';
import { TERRESTRIAL_PARTS } from '../registry/terrestrial-parts';
import type { Mode } from '../registry/types';
import { $outdated } from '../state/activity';
import { $project } from '../state/project';
import { watch } from '../state/watch';
import { reachBounds } from './area';
import { $criterion, followCoveredArea } from './covered';
import { $legend, layerCard } from './layer-card';
import { LiveMap } from './live-map';
import { panel } from './panel';
import { readout } from './readout';
import { offerSite, sitePins } from './site-pins';
import { $display, $ground, $result, $sites, keepSiteSelected } from './state';
import { followTerrain } from './terrain-files';

/** A map that no longer shows the project fades to this share of its opacity. */
const OUTDATED_OPACITY = 0.4;

const $cells = computed($result, (result) => result && { grid: result.coverage.grid, values: result.coverage.values });

const $raster = computed(
  [$result, $cells, $legend, $criterion, $display, $outdated],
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
  const sources = [...(watch($result)?.coverage.sources ?? []), ...(watch($ground)?.sources ?? [])];
  const credits = TERRESTRIAL_PARTS.flatMap((part) => part.attribution?.() ?? []);
  return [...new Set([...sources.map((source) => source.attribution), ...credits])];
}

export const terrestrialMode: Mode = {
  views: ['2d', '3d', 'globe'],
  activate: () => {
    const map = new LiveMap();
    const stops = [() => map.stop(), followCoveredArea(), keepSiteSelected(), followTerrain()];
    return () => {
      for (const stop of stops) stop();
    };
  },
  tip: () => (watch($sites).length ? 'Drag a site, or a sector’s handle.' : 'Click the map to place a site.'),
  home: () => reachBounds($project.get()),
  panel,
  legend: layerCard,
  readout,
  notices: () => watch($result)?.coverage.notices ?? [],
  attribution,
  ground: () => watch($ground)?.ground,
  raster: () => watch($raster),
  layers: (scene) => TERRESTRIAL_PARTS.flatMap((part) => part.layers?.(scene) ?? []),
  pins: sitePins,
  onMapClick: offerSite,
};
