import { MONTH_NAMES, twoDigits } from '../../core/format';
import type { HfMap } from '../../engine/hf/results';
import type { ExportedMap } from '../../formats/maps/map';
import { HF_LAYERS } from '../../layers/hf';
import { hfLegend } from '../../layers/hf-legend';
import { HF_MODEL_NAMES, type HfSettings } from '../../project/hf';
import { antennaAt, type HfAntenna } from '../../project/hf-antenna';
import type { Project } from '../../project/project';
import { GROUNDS } from '../../propagation/hf/ground';
import { NOISE_ENVIRONMENTS } from '../../propagation/hf/man-made-noise';

const WIRE_NAMES = { dipole: 'Dipole', invertedV: 'Inverted V', yagi: 'Yagi', vertical: 'Vertical' };

function antennaText(antenna: HfAntenna): string {
  if (antenna.kind === 'isotropic') return `Isotropic, ${antenna.gainDbi} dBi`;
  const what = antenna.kind === 'pattern' ? antenna.name : `${WIRE_NAMES[antenna.kind]} at ${antenna.heightM} m`;
  if (antenna.kind === 'vertical') return what;
  return `${what}, ${antenna.azimuthDeg === null ? 'turned along each path' : `beam on ${antenna.azimuthDeg}°`}`;
}

function formatTime({ month, hourUtc }: HfSettings): string {
  return `${MONTH_NAMES[month - 1]}, ${twoDigits(hourUtc)}:00 UTC`;
}

function voacapText({ absorption, fprob, minElevationDeg }: HfSettings['voacap']): string {
  return `absorption ${absorption}, layer factors ${fprob.join(' ')}, rays above ${minElevationDeg}°`;
}

function listAssumptions(hf: HfSettings): ExportedMap['assumptions'] {
  const ownNoise = hf.model === 'voacap' ? hf.voacap.manMadeNoiseDbw3MHz : null;
  const lines: [string, string][] = [
    ['Model settings', hf.model === 'voacap' ? voacapText(hf.voacap) : ''],
    ['Time', formatTime(hf)],
    ['Sunspots', `smoothed R12 of ${hf.sunspots.number} (${hf.sunspots.source})`],
    ['foF2', hf.foF2OverrideMHz === null ? '' : `${hf.foF2OverrideMHz} MHz everywhere, in place of the maps`],
    ['Signal', `${hf.frequencyMHz} MHz, ${hf.powerW} W, ${hf.longPath ? 'long' : 'short'} path`],
    ['Transmitting antenna', antennaText(antennaAt(hf.txAntennas, hf.frequencyMHz))],
    ['Receiving antenna', antennaText(antennaAt(hf.rxAntennas, hf.frequencyMHz))],
    ['Required SNR', `${hf.requiredSnrDb} dB in ${hf.bandwidthHz} Hz`],
    ['Man-made noise', ownNoise === null ? NOISE_ENVIRONMENTS[hf.noise].name : `${ownNoise} dBW/Hz at 3 MHz`],
    ['Ground wave', hf.ground === null ? 'Left out' : GROUNDS[hf.ground].name],
  ];
  return lines.filter(([, value]) => value !== '');
}

/** An HF map with all that its files say about it. `project.hf` is what it was computed from. */
export function hfExport({ name, hf, display }: Project, map: HfMap): ExportedMap {
  const { lat, lon } = hf.transmitter;
  const isUrsi = hf.voacap.coefficients !== 'CCIR' && (hf.model === 'voacap' || map.layer === 'disagreement');
  return {
    raster: map.raster,
    legend: hfLegend(map, display.hf),
    // The legend of a picture shows only the title, and an HF map means nothing without these.
    title: [name, ...(HF_LAYERS[map.layer].anyFrequency ? [] : [`${hf.frequencyMHz} MHz`]), formatTime(hf)].join(' · '),
    model: map.layer === 'disagreement' ? Object.values(HF_MODEL_NAMES).join(' and ') : HF_MODEL_NAMES[hf.model],
    sources: ['CCIR maps of the ionosphere and of atmospheric noise', ...(isUrsi ? ['URSI maps of foF2'] : [])],
    assumptions: listAssumptions(hf),
    notices: map.notices,
    sites: [
      { name: hf.transmitter.name || 'Transmitter', lat, lon, detail: `${hf.powerW} W on ${hf.frequencyMHz} MHz` },
    ],
  };
}
