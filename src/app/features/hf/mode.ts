import { clamp } from '../../../core/math';
import type { Notice } from '../../../core/task';
import { type Bounds, circleBounds } from '../../../geo/grid';
import { bearingDeg, destination, distanceM } from '../../../geo/sphere';
import { GROUND_WAVE, modeName } from '../../../propagation/hf/mode-code';
import type { Pin } from '../../state/map-content';
import type { AppMode } from '../../state/registry';
import { withErrorToast } from '../../state/toasts';
import { stopAll, watch } from '../../state/watch';
import { $panelOpen, isPhone } from '../../state/workspace';
import { $circuitTab, openTab } from './circuit-views';
import { circuitDrawer } from './drawer/drawer';
import './hf.css';
import { hourBar, pausePlayback } from './map/hour-bar';
import { colouredMap, hfLayerCard, readout } from './map/layer-card';
import { lineLayers, nightShade } from './map/layers';
import { antennaSection } from './panel/antenna-section';
import { circuitSection } from './panel/circuit-section';
import { ionosphereSection } from './panel/ionosphere-section';
import { hfModelSection } from './panel/model-section';
import { signalSection } from './panel/signal-section';
import { $circuit, $hfMap, followHfResults } from './results';
import { $hf, editHf, placeStation, STATION_NAMES } from './settings';

const SECTIONS = [circuitSection, signalSection, ionosphereSection, antennaSection, hfModelSection];

function extent(): Bounds {
  const { transmitter, receiver, radiusKm } = $hf.get();
  // The margin keeps the map clear of the hour bar.
  if (radiusKm !== null) return circleBounds(transmitter, 1150 * radiusKm);
  // Half way to the receiver, but not so far that the transmitter leaves the globe's face.
  const towardsM = receiver ? Math.min(distanceM(transmitter, receiver) / 2, 4_000_000) : 0;
  const centre = destination(transmitter, bearingDeg(transmitter, receiver ?? transmitter), towardsM);
  const lat = clamp(0.7 * centre.lat, -35, 35);
  return { west: centre.lon - 180, east: centre.lon + 180, south: lat - 50, north: lat + 50 };
}

function pins(): Pin[] {
  const settings = watch($hf);
  return (['transmitter', 'receiver'] as const).flatMap((id): Pin[] => {
    const station = settings[id];
    if (!station) return [];
    const label = station.name || STATION_NAMES[id];
    const pin: Pin = { id, label, place: station, onMove: (place) => placeStation(id, place) };
    return [id === 'transmitter' ? pin : { ...pin, kind: 'point', onDelete: () => editHf({ receiver: null }) }];
  });
}

/** P.533's long-path model falls off slowly above the MUF, so it can favour a band that the layers rarely carry. */
function bandAboveMufWarning(): Notice[] {
  const hour = watch($circuit)?.circuit.hours[watch($hf).hourUtc];
  if (!hour || hour.bestBand === null) return [];
  const { frequencyMHz, mode } = hour.bands[hour.bestBand];
  if (frequencyMHz <= hour.hpfMHz || mode === modeName(GROUND_WAVE)) return [];
  const text = 'The best band is above the MUF on more than 9 days in 10, so doubt it. Compare the other model.';
  return [{ level: 'warning', text }];
}

function notices(): Notice[] {
  const results = [watch($hfMap)?.map, watch($circuit)?.circuit];
  const all = [...results.flatMap((result) => result?.notices ?? []), ...bandAboveMufWarning()];
  return [...new Map(all.map((each) => [each.text, each])).values()];
}

export const hfMode: AppMode = {
  views: ['globe', '2d'],
  activate: () => {
    void withErrorToast(() => openTab());
    const needsSounding = (): boolean => watch($circuitTab).entry.needsSounding === true;
    return stopAll(pausePlayback, followHfResults(needsSounding));
  },
  extent,
  panel: () => SECTIONS.map((section) => section(watch($hf))),
  drawer: circuitDrawer,
  bar: hourBar,
  legend: hfLayerCard,
  readout,
  notices,
  raster: colouredMap,
  underlay: nightShade,
  layers: lineLayers,
  pins,
  onMapClick: (place, pin) => {
    if (pin) return;
    placeStation('receiver', place);
    // A phone has room for the settings or the charts, and it is the charts that were asked for.
    if (isPhone()) $panelOpen.set(false);
  },
};
