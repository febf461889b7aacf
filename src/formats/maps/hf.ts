import { hfLegend } from '../../engine/hf/legend';
import type { HfMap } from '../../engine/hf/results';
import { HF_MODEL_NAMES, type HfSettings } from '../../project/hf';
import { antennaAt, type HfAntenna } from '../../project/hf-antenna';
import type { Project } from '../../project/project';
import { GROUNDS } from '../../propagation/hf/ground';
import { NOISE_ENVIRONMENTS } from '../../propagation/hf/man-made-noise';
import type { ExportedMap } from './map';

const WIRE_NAMES = { dipole: 'Dipole', invertedV: 'Inverted V', yagi: 'Yagi', vertical: 'Vertical' };

function antennaText(antenna: HfAntenna): string {
  if (antenna.kind === 'isotropic') return `Isotropic, ${antenna.gainDbi} dBi`;
  const what = antenna.kind === 'pattern' ? antenna.name : `${WIRE_NAMES[antenna.kind]} at ${antenna.heightM} m`;
  if (antenna.kind === 'vertical') return what;
  return `${what}, ${antenna.azimuthDeg === null ? 'turned along each path' : `beam on ${antenna.azimuthDeg}°`}`;
}

function assumptionsOf(hf: HfSettings): ExportedMap['assumptions'] {
  const month = new Date(Date.UTC(2001, hf.month - 1)).toLocaleString('en', { month: 'long', timeZone: 'UTC' });
  const lines: [string, string][] = [
    ['Time', `${month}, ${String(hf.hourUtc).padStart(2, '0')}:00 UTC`],
    ['Sunspots', `smoothed R12 of ${hf.sunspots.number} (${hf.sunspots.source})`],
    ['foF2', hf.foF2OverrideMHz === null ? '' : `${hf.foF2OverrideMHz} MHz everywhere, in place of the maps`],
    ['Signal', `${hf.frequencyMHz} MHz, ${hf.powerW} W, ${hf.longPath ? 'long' : 'short'} path`],
    ['Transmitting antenna', antennaText(antennaAt(hf.txAntennas, hf.frequencyMHz))],
    ['Receiving antenna', antennaText(antennaAt(hf.rxAntennas, hf.frequencyMHz))],
    ['Required SNR', `${hf.requiredSnrDb} dB in ${hf.bandwidthHz} Hz`],
    ['Man-made noise', NOISE_ENVIRONMENTS[hf.noise].name],
    ['Ground wave', hf.ground === null ? 'Left out' : GROUNDS[hf.ground].name],
  ];
  return lines.filter(([, value]) => value !== '');
}

/** An HF map with all that its files say about it. `project.hf` is what it was computed from. */
export function hfWorldMap({ name, hf }: Pick<Project, 'name' | 'hf'>, map: HfMap): ExportedMap {
  const { lat, lon } = hf.transmitter;
  return {
    raster: map.raster,
    legend: hfLegend(map),
    title: name,
    model: map.layer === 'disagreement' ? Object.values(HF_MODEL_NAMES).join(' and ') : HF_MODEL_NAMES[hf.model],
    sources: ['CCIR maps of the ionosphere and of atmospheric noise'],
    assumptions: assumptionsOf(hf),
    notices: map.notices,
    sites: [
      { name: hf.transmitter.name || 'Transmitter', lat, lon, detail: `${hf.powerW} W on ${hf.frequencyMHz} MHz` },
    ],
  };
}
