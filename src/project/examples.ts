import { applyBand } from './bands';
import { makeProject, type Project, type ProjectInput } from './project';

export interface Example {
  id: string;
  name: string;
  /** One sentence on what to look at. */
  summary: string;
  project(): Project;
}

const facing = (...azimuths: number[]): { azimuthDeg: number }[] => azimuths.map((azimuthDeg) => ({ azimuthDeg }));

function onBand(bandId: string, input: ProjectInput): Project {
  return applyBand(makeProject(input), bandId);
}

/** The app opens with the first. The sites are made up; the ground is the Cumberland Mountains of Tennessee. */
export const EXAMPLES: readonly Example[] = [
  {
    id: 'lte',
    name: 'LTE in the hills',
    summary: 'Three sites with three sectors each. Drag one, or turn a sector.',
    project: () =>
      onBand('lte-3', {
        name: 'LTE in the hills',
        sites: [
          { name: 'North Ridge', lat: 36.632, lon: -84.272, sectors: facing(20, 140, 260) },
          { name: 'Valley', lat: 36.585, lon: -84.2, sectors: facing(60, 180, 300) },
          { name: 'South Knob', lat: 36.55, lon: -84.29, sectors: facing(0, 120, 240) },
        ],
        study: { radiusKm: 9, resolutionM: 60 },
      }),
  },
  {
    id: 'mesh',
    name: 'Meshtastic mesh',
    summary: 'Four nodes among ridges. Find where a repeater would join them.',
    project: () =>
      onBand('meshtastic-915', {
        name: 'Meshtastic mesh',
        sites: [
          { name: 'Cabin', lat: 36.62, lon: -84.3, heightM: 6 },
          { name: 'Trailhead', lat: 36.55, lon: -84.27, heightM: 4 },
          { name: 'Town', lat: 36.59, lon: -84.19, heightM: 10 },
          { name: 'Lookout', lat: 36.64, lon: -84.22, heightM: 8 },
        ],
        study: { radiusKm: 9, resolutionM: 60 },
      }),
  },
  {
    id: 'hop',
    name: 'Microwave hop',
    summary: 'Two dishes on 11 GHz. Open Tools, Link view, to see whether the path is clear.',
    project: () =>
      onBand('microwave-11', {
        name: 'Microwave hop',
        sites: [
          { name: 'West mast', lat: 36.59, lon: -84.29, heightM: 20, sectors: facing(90) },
          { name: 'East mast', lat: 36.59, lon: -84.19, heightM: 20, sectors: facing(270) },
        ],
        study: { radiusKm: 9, resolutionM: 60 },
      }),
  },
  {
    id: 'repeater',
    name: '2 m repeater',
    summary: 'One mast on a ridge. Switch to 3D to see the shadows.',
    project: () =>
      onBand('amateur-2m', {
        name: '2 m repeater',
        sites: [{ name: 'Repeater', lat: 36.59, lon: -84.25, heightM: 25 }],
        study: { radiusKm: 14, resolutionM: 60 },
        display: { layer: 'receivedPower' },
      }),
  },
  {
    id: 'city',
    name: 'Helsinki rooftops',
    summary: 'Two rooftop sites among real buildings. Switch to 3D, or to the Why layer.',
    project: () =>
      onBand('lte-7', {
        name: 'Helsinki rooftops',
        sites: [
          { name: 'Centre', lat: 60.16843, lon: 24.94199, heightM: 45, sectors: facing(20, 140, 260) },
          { name: 'North', lat: 60.1744, lon: 24.9475, heightM: 32, sectors: facing(80, 200, 320) },
        ],
        study: { radiusKm: 0.6, resolutionM: 4 },
        propagation: { environment: 'urban' },
        // No heights of the ground are bundled for the city. Its untagged buildings are mostly blocks of six storeys.
        terrain: { tileUrl: null, levelGroundM: 10 },
        clutter: { preset: 'detailed', classes: { building: { heightM: 18 } } },
        display: { layer: 'rsrp', boundary: false },
      }),
  },
  {
    id: 'hf',
    name: 'HF round the world',
    summary: 'Voice on 20 m from Geneva. Play the day, or click anywhere to find the best band.',
    project: () =>
      makeProject({
        name: 'HF round the world',
        mode: 'hf',
        hf: {
          receiver: { name: 'New York', lat: 40.71, lon: -74.01 },
          powerW: 400,
          bandwidthHz: 3000,
          requiredSnrDb: 6,
        },
        view: { projection: 'globe' },
      }),
  },
  {
    id: 'skip-zone',
    name: 'The skip zone',
    summary: 'Ground wave, silence, then sky wave on 40 m after dark. Try 80 m, or the middle of the day.',
    project: () =>
      makeProject({
        name: 'The skip zone',
        mode: 'hf',
        hf: {
          txAntennas: { main: { kind: 'vertical' } },
          rxAntennas: { main: { kind: 'vertical' } },
          frequencyMHz: 7.1,
          month: 12,
          hourUtc: 19,
          layer: 'snr',
          radiusKm: 2000,
        },
      }),
  },
];
