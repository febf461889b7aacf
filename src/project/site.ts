import * as z from 'zod';
import { latitude, longitude, numberIn, oneOf } from '../core/validate';
import { LINK_LIMITS } from '../propagation/terrestrial/model';

export const MAX_SITES = 10_000;
export const MAX_SECTORS = 24;
export const MAX_PATTERN_STEPS = 36_000;

export const labelSchema = z.string({ error: 'must be text' }).max(200, { error: 'must be at most 200 characters' });
export const flagSchema = z.boolean({ error: 'must be true or false' });

export const sectorSchema = z.strictObject({
  enabled: flagSchema.default(true),
  /** Clockwise from true north. */
  azimuthDeg: numberIn(0, 360, 'degrees').default(0),
  /** Between the half-power points. 360 is an omnidirectional antenna; a vertical 180 has no vertical pattern. */
  horizontalBeamwidthDeg: numberIn(0.1, 360, 'degrees').default(360),
  verticalBeamwidthDeg: numberIn(0.1, 180, 'degrees').default(180),
  /** Downwards is positive. Electrical tilt lowers the beam all round; mechanical tilt raises the back. */
  tiltDeg: numberIn(-90, 90, 'degrees').default(0),
  mechanicalTiltDeg: numberIn(-90, 90, 'degrees').default(0),
  gainDbi: numberIn(-50, 80, 'dBi').default(0),
  frontToBackDb: numberIn(0, 100, 'dB').default(25),
  feederLossDb: numberIn(0, 100, 'dB').default(0),
  /** At the transmitter's output, before the feeder and the antenna. */
  powerDbm: numberIn(-100, 100, 'dBm').default(30),
  frequencyMHz: numberIn(1.6, LINK_LIMITS.frequencyMHz[1], 'MHz').default(900),
  /** One of the project's `patterns`, in place of the beamwidths and the front-to-back ratio. */
  patternId: labelSchema.optional(),
});

export const siteSchema = z.strictObject({
  /** Left empty, it is filled in when the project is opened. */
  id: labelSchema.default(''),
  name: labelSchema.default(''),
  lat: latitude,
  lon: longitude,
  heightM: numberIn(-500, LINK_LIMITS.heightM[1], 'm').default(30),
  heightReference: oneOf(['ground', 'sea']).default('ground'),
  enabled: flagSchema.default(true),
  sectors: z
    .array(sectorSchema)
    .max(MAX_SECTORS, { error: `a site can have at most ${MAX_SECTORS} sectors` })
    .prefault([{}]),
});

const patternCutSchema = z
  .array(numberIn(0, 200, 'dB'))
  .min(1)
  .max(MAX_PATTERN_STEPS);

/** A measured antenna. Each cut holds attenuation below the peak, in equal steps round the whole circle. */
export const patternSchema = z.strictObject({
  id: labelSchema,
  name: labelSchema,
  /** The peak gain, where the file gave one. A sector's own `gainDbi` is what counts. */
  gainDbi: numberIn(-50, 80, 'dBi').optional(),
  /** From the boresight, clockwise seen from above. */
  horizontalDb: patternCutSchema,
  /** From the horizon ahead, downwards: a quarter of the way is straight down. */
  verticalDb: patternCutSchema,
});

export type Sector = z.output<typeof sectorSchema>;
export type Site = z.output<typeof siteSchema>;
export type AntennaPattern = z.output<typeof patternSchema>;

/** Returns a function that gives a new id on each call, skipping those that `sites` already have. */
export function siteIdGenerator(sites: readonly Pick<Site, 'id'>[]): () => string {
  const taken = new Set(sites.map((site) => site.id));
  let number = 0;
  return () => {
    do number++;
    while (taken.has(`s${number}`));
    return `s${number}`;
  };
}

/** The site's name, or its id if it has none. */
export function siteName(site: Site): string {
  return site.name || site.id;
}

export function enabledSectors(site: Site): Sector[] {
  return site.sectors.filter(({ enabled }) => enabled);
}

/** A site is on the air if it is switched on and has a sector that is. */
export function isOnAir(site: Site): boolean {
  return site.enabled && site.sectors.some((sector) => sector.enabled);
}

/** "Ridge", or "Ridge 2" for a sector of a site that has several. */
export function sectorName(site: Site, index: number): string {
  return site.sectors.length > 1 ? `${siteName(site)} ${index + 1}` : siteName(site);
}
