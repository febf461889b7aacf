import { html, nothing } from 'lit';
import type { Endpoint } from '../../../../analysis/link/stations';
import { antennaHeightSchema, sitesOnAir, templateSector } from '../../../../analysis/sites';
import { validate } from '../../../../core/validate';
import { formatPlace, parsePlace } from '../../../../geo/coordinates';
import { distanceM } from '../../../../geo/sphere';
import { LINK_LIMITS } from '../../../../propagation/terrestrial/model';
import { pickOnMap } from '../../../state/map';
import { $project } from '../../../state/project';
import type { Tool } from '../../../state/registry';
import { watch } from '../../../state/watch';
import { bindStore } from '../../../ui/bind';
import { button } from '../../../ui/buttons';
import { fieldGrid, numberField, switchField, textField } from '../../../ui/fields';
import { heightField } from '../../../ui/unit-fields';
import type { Content } from '../../../ui/view';
import { setSiteHeight } from '../../terrestrial/site-edits';
import { $selectedSite } from '../../terrestrial/state';
import { endpointAt, endpointExists, endpointField, endpointSite } from '../endpoints';
import { hint } from '../result-views';
import { linkLayers, linkPins } from './map-layers';
import { modelTable } from './model-table';
import { profileChart } from './profile-chart';
import { linkResults } from './results';
import { $cursorIndex, $ends, $exact, $frequencyMHz, $samples, liveLink, setEnd } from './state';

/** A neighbour further off than this is not offered as the far end. */
const MAX_NEIGHBOUR_DISTANCE_M = 100_000;

/** From the selected site to its nearest neighbour, so that there is something to look at straight away. */
function startAtSelection(): void {
  const site = $selectedSite.get();
  const others = sitesOnAir($project.get())
    .map((other) => ({ siteId: other.id, rangeM: site ? distanceM(site, other) : 0 }))
    .filter(({ rangeM }) => rangeM >= 1 && rangeM <= MAX_NEIGHBOUR_DISTANCE_M);
  const [nearest] = others.sort((a, b) => a.rangeM - b.rangeM);
  $ends.set([site && { siteId: site.id }, nearest && { siteId: nearest.siteId }]);
}

async function ruler(): Promise<void> {
  const from = await pickOnMap('Click where the ruler starts');
  if (!from) return;
  $ends.set([endpointAt(from), undefined]);
  const to = await pickOnMap('Click where it ends');
  if (to) setEnd(1, endpointAt(to));
}

function antennaHeightField(end: Endpoint | undefined, index: number): Content {
  if (!endpointExists(end)) return html`<div></div>`;
  const site = endpointSite(end);
  return heightField({
    label: `Antenna ${'AB'[index]} above ${site?.heightReference ?? 'ground'}`,
    value: 'siteId' in end ? site?.heightM : (end.heightM ?? watch($project).radio.heightM),
    onChange: (heightM) => {
      if (site) setSiteHeight(site, heightM);
      else setEnd(index, { ...end, heightM: validate(antennaHeightSchema, heightM) });
    },
  });
}

function placeField(end: Endpoint | undefined, index: number): Content {
  if (!end || 'siteId' in end) return nothing;
  const onChange = (text: string): void => setEnd(index, { ...end, ...parsePlace(text) });
  return textField({ label: `Point ${'AB'[index]}`, wide: true, value: formatPlace(end), onChange });
}

function settings(): Content {
  const ends = watch($ends);
  const points = ends.filter((end) => end && !('siteId' in end)).length;
  const frequency = numberField({
    label: 'Frequency',
    unit: 'MHz',
    value: watch($frequencyMHz) ?? templateSector(watch($project)).frequencyMHz,
    min: 1.6,
    max: LINK_LIMITS.frequencyMHz[1],
    onChange: (mHz) => $frequencyMHz.set(mHz),
  });
  const exact = switchField({
    label: 'To the very point',
    hint: 'Off, the link ends in the middle of the map’s cell, and so has the map’s figures. On, it ends on the point itself.',
    ...bindStore($exact),
  });
  const offersExact = watch(liveLink.$result)?.followsMap || (points === 1 && watch($exact));
  return fieldGrid(
    ends.map((end, i) =>
      endpointField({
        label: i ? 'To (B)' : 'From (A)',
        end,
        pointName: `Point ${'AB'[i]}`,
        onChange: (picked) => setEnd(i, picked),
      }),
    ),
    ends.map(antennaHeightField),
    ends.map(placeField),
    points === 2 ? frequency : offersExact ? exact : nothing,
  );
}

export const tool: Tool = {
  activate: () => {
    if (!$ends.get().every(endpointExists)) startAtSelection();
    const stop = liveLink.start({ followsDrags: true });
    return () => {
      stop();
      $ends.set([undefined, undefined]);
      $cursorIndex.set(undefined);
    };
  },
  panel: () => {
    const report = watch(liveLink.$result);
    const prompt = endpointExists(watch($ends)[0])
      ? 'Click the map to set the far end.'
      : 'Click the map where the link starts.';
    return [
      html`<div class="row spread">${hint(prompt)}${button({ label: 'Ruler', icon: 'tools', title: 'Between any two points', onClick: ruler })}</div>`,
      settings(),
      liveLink.failure(),
      report && linkResults(report),
    ];
  },
  drawer: () => {
    const [report, samples] = [watch(liveLink.$result), watch($samples)];
    return report && [samples && profileChart(report, samples), modelTable(report)];
  },
  layers: linkLayers,
  pins: linkPins,
  onMapClick: (place, pin) => {
    const [from, end] = [$ends.get()[0], endpointAt(place, pin)];
    const isStart = pin?.id.startsWith('link-end') || (from && 'siteId' in from && from.siteId === pin?.id);
    if (!isStart) setEnd(endpointExists(from) ? 1 : 0, end);
  },
};
