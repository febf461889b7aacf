import { html, nothing } from 'lit';
import { atom } from 'nanostores';
import { TOOL_DEFAULTS } from '../../../../analysis/defaults';
import type { Endpoint } from '../../../../analysis/link/stations';
import { regionBounds } from '../../../../analysis/region';
import type { RelayResult } from '../../../../analysis/search/relay';
import { RELAY_LEGEND } from '../../../../analysis/search/relay-map';
import { antennaHeightSchema, sitesOnAir } from '../../../../analysis/sites';
import { cellValue, unwrapLon } from '../../../../geo/grid';
import type { Project } from '../../../../project/project';
import { siteName } from '../../../../project/site';
import { casedLines, type Line, VERMILION, WHITE } from '../../../map/lines';
import { showBounds } from '../../../state/map';
import type { ColouredRaster, MapScene, Pin } from '../../../state/map-content';
import { $project } from '../../../state/project';
import type { Tool } from '../../../state/registry';
import { memo, sameItems, watch } from '../../../state/watch';
import { inWorker } from '../../../state/worker-client';
import { bindStore } from '../../../ui/bind';
import { iconButton } from '../../../ui/buttons';
import { fieldGrid } from '../../../ui/fields';
import { formatArea, formatDistance } from '../../../ui/format';
import { heightField } from '../../../ui/unit-fields';
import type { Content } from '../../../ui/view';
import { scenarioInputs, selectSite } from '../../terrestrial/state';
import { endpointAt, endpointExists, endpointField, endpointSite } from '../endpoints';
import { buttonRow, dataTable, hint, marginText } from '../result-views';
import { SearchRunner } from './search-runner';

/** With more sites than this, the user picks the ends. */
const MAX_ENDS_PRESET = 6;

const $ends = atom<readonly Endpoint[]>([]);
const $mastM = atom(TOOL_DEFAULTS.relayMastM);
const search = new SearchRunner<RelayResult>('Add relay');

for (const store of [$ends, $mastM]) store.listen(search.reset);

function validEnds(): Endpoint[] {
  return watch($ends).filter(endpointExists);
}

function endsWithout(end: Endpoint): Endpoint[] {
  return validEnds().filter((other) => JSON.stringify(other) !== JSON.stringify(end));
}

function toggle(end: Endpoint): void {
  const others = endsWithout(end);
  $ends.set(others.length < validEnds().length ? others : [...others, end]);
}

/** The map of margins stays valid while the ends and the settings are unchanged, even if the relay is dragged. */
function currentMap(): RelayResult | undefined {
  const finished = watch(search.$finished);
  const inputs = (project: Project): unknown[] => [
    ...scenarioInputs(project),
    ...$ends.get().map((end) => endpointSite(end, project.sites)),
  ];
  return finished && sameItems(inputs(finished.before), inputs(watch($project))) ? finished.result : undefined;
}

/** The result of the search, until it is applied or the project changes. */
function pendingResult(): RelayResult | undefined {
  const finished = watch(search.$finished);
  return finished && !finished.applied && search.isCurrent(finished.before) ? finished.result : undefined;
}

async function start(): Promise<void> {
  const request = { ends: validEnds(), heightM: $mastM.get() };
  await search.run((project, task) => inWorker('planning', 'relay', { project, request }, task), { autoApply: false });
  const result = pendingResult();
  if (!result) return;
  const { west, south, east, north } = regionBounds([result.relay, ...result.legs]);
  const roomDeg = 0.1 * (north - south);
  showBounds({ west, east, south: south - roomDeg, north: north + roomDeg });
}

function addRelay({ relay }: RelayResult): void {
  search.apply();
  selectSite(relay.id);
}

function endName(end: Endpoint, index: number): string {
  const site = endpointSite(end);
  return site ? siteName(site) : `Point ${index + 1}`;
}

function endList(ends: readonly Endpoint[]): Content {
  return html`<ul class="chips" aria-label="Ends to join">
    ${ends.map((end, i) => html`<li>${endName(end, i)}${iconButton({ label: `Leave out ${endName(end, i)}`, icon: 'close', onClick: () => toggle(end) })}</li>`)}
  </ul>`;
}

function details(result: RelayResult): Content {
  const rows = result.legs.map(({ name, distanceM, marginDb }) => ({
    cells: [name, formatDistance(distanceM), marginText(marginDb)],
  }));
  const works = result.figures[0].after >= 0;
  const kind = works ? 'primary' : undefined;
  const where =
    result.workableKm2 > 0
      ? `Such a relay works on ${formatArea(1e6 * result.workableKm2)}, outlined on the map. You can drag it once it is added.`
      : 'It works on this spot, and hardly anywhere else.';
  return [
    dataTable('The relay’s links', ['Link to', 'Length', 'Margin (dB)'], rows),
    hint(works ? where : 'Try a higher mast, or leave out the end that is hardest to reach.'),
    pendingResult() && buttonRow({ label: 'Add this relay', icon: 'add', kind, onClick: () => addRelay(result) }),
  ];
}

/** The outline encloses the places that work. The colour scale ends at the best margin. */
const marginRaster = memo(({ marginDb, figures }: RelayResult): ColouredRaster => {
  const max = Number.isFinite(figures[0].after) ? 5 * Math.ceil(figures[0].after / 5) : 0;
  const min = Math.min(RELAY_LEGEND.min, max - 15);
  const legend = { ...RELAY_LEGEND, min, max, threshold: { value: min, hide: 'below' as const } };
  return { raster: marginDb, legend, opacity: 0.85, contour: { values: marginDb.values, level: 0 } };
});

const legLines = memo(({ relay, legs }: RelayResult, scene: MapScene): Line[] =>
  legs.map(({ lat, lon, marginDb }) => ({
    path: [
      scene.position(relay, scene.groundM(relay) + relay.heightM),
      scene.position({ lat, lon: unwrapLon(lon, relay.lon) }),
    ],
    colour: marginDb >= 0 ? WHITE : VERMILION,
    widthPx: 1.5,
  })),
);

function pins(): Pin[] {
  const ends = validEnds();
  const points = ends.flatMap((end, i): Pin | [] => {
    if ('siteId' in end) return [];
    const onMove = (place: Endpoint): void => $ends.set(ends.with(i, place));
    const onDelete = (): void => toggle(end);
    return { id: `relay-end-${i}`, label: endName(end, i), kind: 'point', place: end, onMove, onDelete };
  });
  const place = pendingResult()?.relay;
  if (!place) return points;
  return [
    ...points,
    { id: 'relay-offer', label: 'Best place', kind: 'point', place, heightAboveGroundM: place.heightM },
  ];
}

export const tool: Tool = {
  activate: () => {
    const sites = sitesOnAir($project.get());
    $ends.set(sites.length <= MAX_ENDS_PRESET ? sites.map(({ id }) => ({ siteId: id })) : []);
    return search.reset;
  },
  panel: () => {
    const ends = validEnds();
    return [
      hint('Click the sites or places that the relay must reach, both ways.'),
      ends.length > 0 ? endList(ends) : nothing,
      fieldGrid(
        endpointField({ label: 'Add an end', onChange: (end) => $ends.set([...endsWithout(end), end]) }),
        heightField({ label: 'Relay’s mast', ...bindStore($mastM, antennaHeightSchema) }),
      ),
      search.startButton('Find the best place', start, ends.length < 2),
      search.resultView(details),
    ];
  },
  raster: () => {
    const result = currentMap();
    return result && marginRaster(result);
  },
  readout: (place) => {
    const map = currentMap()?.marginDb;
    const marginDb = map ? cellValue(map, place) : Number.NaN;
    return Number.isNaN(marginDb) ? nothing : html`<p class="reading">${marginText(marginDb)} <small>dB</small></p>`;
  },
  layers: (scene) => {
    const result = pendingResult();
    return result ? casedLines('relay', legLines(result, scene), scene.view === '3d') : [];
  },
  pins,
  // Once there is a result, a stray click must not throw it away.
  onMapClick: (place, pin) => {
    if (!search.$finished.get() && !pin?.id.startsWith('relay-')) toggle(endpointAt(place, pin));
  },
};
