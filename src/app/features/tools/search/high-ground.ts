import { atom } from 'nanostores';
import { TOOL_DEFAULTS } from '../../../../analysis/defaults';
import { MAX_SNAP_RADIUS_M } from '../../../../analysis/search/high-ground';
import { unwrapLon } from '../../../../geo/grid';
import { destination } from '../../../../geo/sphere';
import { type Site, siteName } from '../../../../project/site';
import { casedLines, type Line, WHITE } from '../../../map/lines';
import type { MapScene } from '../../../state/map-content';
import type { Tool } from '../../../state/registry';
import { memo, watch } from '../../../state/watch';
import { inWorker } from '../../../state/worker-client';
import { bindStore } from '../../../ui/bind';
import { fieldGrid, numberField, selectField } from '../../../ui/fields';
import { $selectedSite, $sites, selectSite } from '../../terrestrial/state';
import { hint } from '../result-views';
import { SearchRunner } from './search-runner';

const $radiusM = atom(TOOL_DEFAULTS.highGroundRadiusM);
const search = new SearchRunner('Move to high ground');

const searchCircle = memo((site: Site, radiusM: number, scene: MapScene): Line[] => {
  const rim = Array.from({ length: 73 }, (_, i) => destination(site, 5 * i, radiusM));
  const path = rim.map(({ lat, lon }) => scene.position({ lat, lon: unwrapLon(lon, site.lon) }));
  return [{ path, colour: WHITE, widthPx: 1.5 }];
});

function start(site: Site): Promise<void> {
  const request = { siteId: site.id, radiusM: $radiusM.get() };
  return search.run((project, task) => inWorker('planning', 'highGround', { project, request }, task));
}

export const tool: Tool = {
  activate: () => search.reset,
  panel: () => {
    const site = watch($selectedSite);
    const options = watch($sites).map((each) => ({ value: each.id, label: siteName(each) }));
    return [
      hint(site ? 'Moves a site to the highest ground within the circle.' : 'Add a site first: click the map.'),
      fieldGrid(
        selectField({ label: 'Site to move', value: site?.id, options, onChange: (id) => selectSite(id) }),
        numberField({ label: 'Within', unit: 'm', min: 1, max: MAX_SNAP_RADIUS_M, step: 50, ...bindStore($radiusM) }),
      ),
      search.startButton('Move to the highest ground', () => site && start(site), !site),
      search.resultView(),
    ];
  },
  layers: (scene) => {
    const site = watch($selectedSite);
    return site ? casedLines('high-ground', searchCircle(site, watch($radiusM), scene), scene.view === '3d') : [];
  },
};
