import * as z from 'zod';
import { InputError } from '../core/errors';
import { latitude, longitude, numberIn, oneOf, validate } from '../core/validate';
import { LINK_LIMITS } from '../propagation/terrestrial/model';
import { clutterSchema } from './clutter';
import { displaySchema, viewSchema } from './display';
import { hfSchema } from './hf';
import { calibrationSchema, propagationSchema } from './propagation';
import { radioSchema } from './radio';
import { labelSchema, MAX_SITES, patternSchema, siteIdGenerator, siteSchema } from './site';
import { terrainSchema } from './terrain';

export const PROJECT_FORMAT = 'farfield';
export const PROJECT_VERSION = 1;

/** The settings that decide a terrestrial signal over a given terrain. */
const scenarioSchema = z.strictObject({
  sites: z
    .array(siteSchema, { error: 'must be a list of sites' })
    .max(MAX_SITES, { error: `a project can have at most ${MAX_SITES} sites` })
    .default([]),
  patterns: z.array(patternSchema).max(1000, { error: 'a project can have at most 1000 patterns' }).default([]),
  radio: radioSchema.prefault({}),
  propagation: propagationSchema.prefault({}),
  clutter: clutterSchema.prefault({}),
  calibration: calibrationSchema.optional(),
});

export const studySchema = z.strictObject({
  /** How far from each site the map reaches. */
  radiusKm: numberIn(0.01, 300, 'km').default(10),
  /** The side of a cell, and the distance between the posts of a profile. */
  resolutionM: numberIn(1, 10_000, 'm').default(90),
});

const projectSchema = z.strictObject({
  format: z.literal(PROJECT_FORMAT).default(PROJECT_FORMAT),
  version: z.literal(PROJECT_VERSION).default(PROJECT_VERSION),
  name: labelSchema.default('Untitled'),
  mode: oneOf(['terrestrial', 'hf']).default('terrestrial'),
  ...scenarioSchema.shape,
  study: studySchema.prefault({}),
  terrain: terrainSchema.prefault({}),
  /** A polygon for statistics and searches. */
  region: z
    .array(z.strictObject({ lat: latitude, lon: longitude }))
    .min(3, { error: 'must have at least 3 corners' })
    .max(10_000, { error: 'can have at most 10000 corners' })
    .optional(),
  /** What the difference layer compares with. */
  pinned: scenarioSchema.optional(),
  hf: hfSchema.prefault({}),
  display: displaySchema.prefault({}),
  view: viewSchema.prefault({}),
});

export type Scenario = z.output<typeof scenarioSchema>;
export type Study = z.output<typeof studySchema>;
export type Project = z.output<typeof projectSchema>;
/** A project in which anything but the sites' places may be left out. */
export type ProjectInput = z.input<typeof projectSchema>;

/** Checks what the schema cannot see field by field, and gives an id to each site that has none. */
function completeScenario({ sites, patterns }: Scenario, place: string): void {
  const patternIds = new Set(patterns.map((pattern) => pattern.id));
  const siteIds = new Set<string>();
  const nextId = siteIdGenerator(sites);
  for (const [i, site] of sites.entries()) {
    const fail = (field: string, cause: string): never => {
      throw new InputError(`${place}sites[${i}].${field}: ${cause}`);
    };
    site.id ||= nextId();
    if (siteIds.has(site.id)) fail('id', `"${site.id}" is already the id of another site`);
    siteIds.add(site.id);
    if (site.heightReference === 'ground' && site.heightM < LINK_LIMITS.heightM[0]) {
      fail('heightM', `an antenna must be above the ground (got ${site.heightM})`);
    }
    for (const [j, { patternId }] of site.sectors.entries()) {
      if (patternId !== undefined && !patternIds.has(patternId)) {
        fail(`sectors[${j}].patternId`, `the project has no pattern "${patternId}"`);
      }
    }
  }
}

/**
 * Checks a project, and returns a copy with every default filled in. Bad input throws an `InputError` that names the
 * field, after `place` (such as a file name) if that is given.
 *
 * @example
 * ```ts
 * const plan = makeProject({ sites: [{ name: 'Ridge', lat: 36.6, lon: -84.25 }], study: { radiusKm: 5 } });
 * console.log(plan.sites[0].heightM); // 30, the default
 * ```
 */
export function makeProject(input: ProjectInput, place?: string): Project {
  const project = validate(projectSchema, input, place);
  const lead = place ? `${place}: ` : '';
  completeScenario(project, lead);
  if (project.pinned) completeScenario(project.pinned, `${lead}pinned.`);
  return project;
}

/** The part of a project that can be pinned. */
export function pickScenario({ sites, patterns, radio, propagation, clutter, calibration }: Scenario): Scenario {
  return { sites, patterns, radio, propagation, clutter, ...(calibration && { calibration }) };
}
