import type { LayerId } from '../project/layers';
import type { LayerInfo } from './legend';

/** The layers of a terrestrial map. */
export const LAYERS: Readonly<Record<LayerId, LayerInfo>> = {
  linkMargin: {
    name: 'Link margin',
    description: 'Signal to spare after the fade margin. At 0 dB and above, the link works.',
    scale: { unit: 'dB', palette: 'viridis', min: -10, max: 30, threshold: { value: -10, hide: 'below' } },
  },
  receivedPower: {
    name: 'Received power',
    description: 'From the strongest sector, at the receiver’s input.',
    scale: { unit: 'dBm', palette: 'viridis', min: -120, max: -50 },
  },
  rsrp: {
    name: 'RSRP',
    description: 'Received power in one subcarrier, as an LTE or 5G phone reports it.',
    scale: { unit: 'dBm', palette: 'viridis', min: -130, max: -70 },
  },
  fieldStrength: {
    name: 'Field strength',
    description: 'From the strongest sector, whatever the receiving antenna.',
    scale: { unit: 'dBµV/m', palette: 'viridis', min: 10, max: 90 },
  },
  pathLoss: {
    name: 'Path loss',
    description: 'Between isotropic antennas, from the strongest sector’s site.',
    scale: { unit: 'dB', palette: 'magma', reversed: true, min: 80, max: 180 },
  },
  lineOfSight: { name: 'Line of sight', description: 'Where at least one site can be seen, over the curved earth.' },
  bestServer: { name: 'Best server', description: 'The strongest sector, where its link works.' },
  why: { name: 'Why', description: 'How the strongest signal gets there, or why there is no sure answer.' },
  sinr: {
    name: 'SINR',
    description: 'The strongest signal over noise and the other sectors on its channel, at their load.',
    scale: { unit: 'dB', palette: 'viridis', min: -10, max: 30 },
  },
  serverCount: { name: 'Number of servers', description: 'How many sectors have a working link.' },
  uplinkMargin: {
    name: 'Talk-back margin',
    description: 'Signal to spare from the mobile back to the strongest sector.',
    scale: { unit: 'dB', palette: 'viridis', min: -10, max: 30 },
  },
  probability: {
    name: 'Probability of coverage',
    description: 'The share of spots in a cell where the strongest sector beats the sensitivity, given shadowing.',
    scale: { unit: '%', palette: 'viridis', min: 0, max: 100 },
  },
  difference: {
    name: 'Change from pinned',
    description: 'Link margin now, less that of the pinned scenario.',
    scale: { unit: 'dB', palette: 'diverging', min: -20, max: 20 },
  },
  elevation: {
    name: 'Elevation',
    description: 'The ground, with the colours stretched over the heights of this area.',
    scale: { unit: 'm', palette: 'terrain', min: 0, max: 1000 },
  },
};
