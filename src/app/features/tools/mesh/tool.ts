import { html, nothing } from 'lit';
import { atom } from 'nanostores';
import { TOOL_DEFAULTS } from '../../../../analysis/defaults';
import { LINK_LENGTH_M } from '../../../../analysis/link/link';
import type { Mesh } from '../../../../analysis/link/mesh';
import { formatList } from '../../../../core/format';
import { unwrapLon } from '../../../../geo/grid';
import { siteName } from '../../../../project/site';
import { AMBER, casedLines, type Line, VERMILION, WHITE } from '../../../map/lines';
import { pinPosition } from '../../../map/pin-layout';
import type { ColouredRaster, MapScene } from '../../../state/map-content';
import type { Tool } from '../../../state/registry';
import { memo, watch } from '../../../state/watch';
import { inWorker } from '../../../state/worker-client';
import { $mode, openTool } from '../../../state/workspace';
import { bindStore } from '../../../ui/bind';
import { valueList } from '../../../ui/blocks';
import { fieldGrid, numberField, switchField } from '../../../ui/fields';
import { formatNumber } from '../../../ui/format';
import type { Content } from '../../../ui/view';
import { $selectedSiteId } from '../../terrestrial/state';
import { LiveQuery } from '../live-query';
import { buttonRow, chartsButton, hint, noticeList } from '../result-views';
import { marginMatrix } from './matrix';

/** A working link with less than this to spare is drawn as a weak one. */
const STRONG_MARGIN_DB = 10;
const MAX_GROUPS_LISTED = 8;

const $reachKm = atom(TOOL_DEFAULTS.meshReachKm);
const $showsFailing = atom(false);

const live = new LiveQuery<Mesh>('Linking sites', (project) => {
  const request = watch($reachKm);
  return { inputs: [request], run: (task) => inWorker('planning', 'mesh', { project, request }, task) };
});

const linkLines = memo(({ sites, links }: Mesh, showsFailing: boolean, scene: MapScene): Line[] => {
  const tops = sites.map((site) => {
    const heightAboveGroundM = site.heightM - (site.heightReference === 'sea' ? scene.groundM(site) : 0);
    return pinPosition({ id: site.id, label: '', place: site, heightAboveGroundM }, scene);
  });
  return links
    .filter(({ works }) => works || showsFailing)
    .sort((a, b) => Number(a.works) - Number(b.works))
    .map(({ from, to, works, outDb, backDb }): Line => {
      const [lon, lat, z] = tops[to];
      const path: Line['path'] = [tops[from], [unwrapLon(lon, tops[from][0]), lat, z]];
      if (!works) return { path, colour: VERMILION, widthPx: 1 };
      return Math.min(outDb, backDb) >= STRONG_MARGIN_DB
        ? { path, colour: WHITE, widthPx: 3.5 }
        : { path, colour: AMBER, widthPx: 2.5 };
    });
});

/** The coverage is faded, so that the links stand out. */
const faded = memo(
  (coloured: ColouredRaster | undefined) =>
    coloured && { ...coloured, opacity: 0.35 * coloured.opacity, contour: undefined },
);

function summary({ sites, links, groups, notices }: Mesh): Content {
  const members = (group: number[]): string => formatList(group.map((site) => siteName(sites[site])));
  const listed = groups
    .slice(0, MAX_GROUPS_LISTED)
    .map((group, i) => ({ label: `Group\u00a0${i + 1}`, value: members(group) }));
  const isWhole = groups.length === 1;
  return html`<div role="status">
      <p class="reading ${isWhole ? 'good' : 'warn'}">${isWhole ? 'All connected' : `${formatNumber(groups.length)} separate groups`}</p>
      ${hint(`${formatNumber(links.filter(({ works }) => works).length)} of ${formatNumber(links.length)} links work both ways.`)}
    </div>
    ${isWhole ? nothing : html`${valueList(listed)}${buttonRow({ label: 'Find a relay', onClick: () => openTool('relay') })}`}
    <p class="chart-key hint"><span><i class="strong"></i>${STRONG_MARGIN_DB} dB or more to spare</span><span><i class="weak"></i>Less</span>
      ${watch($showsFailing) ? html`<span><i class="failing"></i>No link</span>` : nothing}</p>
    ${noticeList(notices)}`;
}

export const tool: Tool = {
  activate: () => live.start(),
  panel: () => {
    const mesh = watch(live.$result);
    return [
      live.failure(),
      mesh && [summary(mesh), chartsButton('Show the matrix')],
      fieldGrid(
        switchField({ label: 'Draw the links that fail', ...bindStore($showsFailing) }),
        numberField({
          label: 'Longest link to try',
          unit: 'km',
          min: 0.01,
          max: LINK_LENGTH_M.max / 1000,
          ...bindStore($reachKm),
        }),
      ),
    ];
  },
  drawer: () => {
    const mesh = watch(live.$result);
    return mesh && marginMatrix(mesh, watch($selectedSiteId));
  },
  raster: () => faded(watch($mode)?.raster?.()),
  layers: (scene) => {
    const mesh = watch(live.$result);
    return mesh ? casedLines('mesh', linkLines(mesh, watch($showsFailing), scene), scene.view === '3d') : [];
  },
};
