import { dbmFromWatts } from '../propagation/link-budget';
import { applyBand, bandSector } from './bands';
import { makeProject, type Project, type ProjectInput } from './project';

export interface Example {
  id: string;
  name: string;
  /** One sentence on what to look at. */
  summary: string;
  project(): Project;
}

type SiteInput = NonNullable<ProjectInput['sites']>[number];

/** A band's equipment, under whatever the input itself says of its sectors and its radio. */
function projectOnBand(bandId: string, input: ProjectInput): Project {
  const { radio, propagation } = applyBand(makeProject({ propagation: input.propagation }), bandId);
  const equipped = ({ sectors = [{}], ...site }: SiteInput): SiteInput => ({
    ...site,
    sectors: sectors.map((sector) => ({ ...bandSector(bandId), ...sector })),
  });
  return makeProject({ ...input, propagation, radio: { ...radio, ...input.radio }, sites: input.sites?.map(equipped) });
}

/** Panels of 20 W. */
function panels(tiltDeg: number, ...azimuths: number[]): SiteInput['sectors'] {
  return azimuths.map((azimuthDeg) => ({ azimuthDeg, tiltDeg, powerDbm: dbmFromWatts(20) }));
}

/** The sites are made up. The hills are the Cumberland Mountains of Tennessee. */
const DEFINITIONS: (Omit<Example, 'project'> & ProjectInput & { band?: string })[] = [
  {
    id: 'lte',
    name: 'LTE in the hills',
    summary: 'Three sites with three sectors each. Drag one, or turn a sector.',
    band: 'lte-3',
    sites: [
      { name: 'North Ridge', lat: 36.62583, lon: -84.2725, sectors: panels(5, 60, 180, 300) },
      { name: 'Valley', lat: 36.57667, lon: -84.20167, sectors: panels(2, 20, 130, 280) },
      { name: 'South Knob', lat: 36.55583, lon: -84.30167, sectors: panels(5, 80, 200, 320) },
    ],
    // Enough for video, not just for a call.
    radio: { requiredSnrDb: 5 },
    study: { radiusKm: 9, resolutionM: 60 },
  },
  {
    id: 'mesh',
    name: 'Meshtastic mesh',
    summary: 'Four nodes among ridges. Find where a repeater would join them.',
    band: 'meshtastic-915',
    sites: [
      { name: 'Cabin', lat: 36.5975, lon: -84.2825, heightM: 6 },
      { name: 'Trailhead', lat: 36.545, lon: -84.2575, heightM: 4 },
      { name: 'Town', lat: 36.59, lon: -84.19, heightM: 10 },
      { name: 'Lookout', lat: 36.64, lon: -84.22, heightM: 8 },
    ],
    study: { radiusKm: 9, resolutionM: 60 },
  },
  {
    id: 'repeater',
    name: '2 m repeater',
    summary: 'One mast on a ridge, in 3D. Turn the view to see the shadows.',
    band: 'amateur-2m',
    sites: [
      { name: 'Repeater', lat: 36.58583, lon: -84.26667, heightM: 25, sectors: [{ powerDbm: dbmFromWatts(25) }] },
    ],
    study: { radiusKm: 12.5, resolutionM: 60 },
    display: { layer: 'receivedPower', legends: { receivedPower: { min: -100, max: -30 } } },
    view: { projection: '3d' },
  },
  {
    id: 'hop',
    name: 'Microwave hop',
    summary: 'Two dishes 8 km apart at 11 GHz. Check the clearance with the link view, under Tools.',
    band: 'microwave-11',
    sites: [
      { name: 'Ridge', lat: 36.62583, lon: -84.2725, heightM: 20, sectors: [{ azimuthDeg: 130.8, tiltDeg: 3.5 }] },
      { name: 'Exchange', lat: 36.57667, lon: -84.20167, heightM: 20, sectors: [{ azimuthDeg: 310.9, tiltDeg: -3.5 }] },
    ],
    study: { radiusKm: 9, resolutionM: 60 },
    display: { layer: 'lineOfSight', boundary: false, opacity: 0.55 },
  },
  {
    id: 'city',
    name: 'Helsinki rooftops',
    summary: 'Two rooftop sites among real buildings. Switch to 3D, or to the Why layer.',
    band: 'lte-7',
    sites: [
      { name: 'Centre', lat: 60.1686, lon: 24.9442, heightM: 42, sectors: panels(5, 20, 140, 260) },
      { name: 'North', lat: 60.1732, lon: 24.9446, heightM: 34, sectors: panels(5, 80, 200, 320) },
    ],
    study: { radiusKm: 0.5, resolutionM: 4 },
    propagation: { environment: 'urban' },
    // No heights of the ground are bundled for the city. Its untagged buildings are mostly blocks of six storeys.
    terrain: { tileUrl: null, levelGroundM: 10 },
    clutter: { preset: 'detailed', classes: { building: { heightM: 18 } } },
    display: { layer: 'rsrp', legends: { rsrp: { min: -130, max: -50 } }, opacity: 0.85, boundary: false },
  },
  {
    id: 'hf',
    name: 'HF round the world',
    summary: 'Voice on 20 m from Geneva. Play the day, or click anywhere to find the best band.',
    mode: 'hf',
    hf: { receiver: { name: 'New York', lat: 40.71, lon: -74.01 }, powerW: 400, bandwidthHz: 3000, requiredSnrDb: 6 },
    view: { projection: 'globe' },
  },
  {
    id: 'skip-zone',
    name: 'The skip zone',
    summary: 'Ground wave, silence, then sky wave on 40 m after dark. Try 80 m, or the middle of the day.',
    mode: 'hf',
    hf: {
      txAntennas: { main: { kind: 'vertical' } },
      rxAntennas: { main: { kind: 'vertical' } },
      frequencyMHz: 7.1,
      month: 12,
      hourUtc: 19,
      layer: 'snr',
      radiusKm: 1200,
    },
  },
];

/** The app opens with the first. */
export const EXAMPLES: readonly Example[] = DEFINITIONS.map(({ id, summary, band, ...input }) => ({
  id,
  name: input.name,
  summary,
  project: () => (band ? projectOnBand(band, input) : makeProject(input)),
}));
