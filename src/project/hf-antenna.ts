import * as z from 'zod';
import { integerIn, numberIn, oneOf } from '../core/validate';
import { GROUND_IDS } from '../propagation/hf/ground';
import { decodeGainPattern } from './hf-pattern';

const MAX_RANGES = 20;
const MAX_STORED_CHARACTERS = 100_000;
export const DAMAGED_GAINS = 'the stored gains are damaged; load the antenna file again';

/** Bearing of the beam, or null for an antenna that is turned towards the other end of each path. */
const azimuthDeg = numberIn(0, 360, 'degrees').nullable().default(null);
const ground = oneOf(GROUND_IDS).default('average');

const patternSchema = z
  .strictObject({
    kind: z.literal('pattern'),
    name: z.string().max(200),
    azimuthDeg,
    slices: integerIn(1, 30),
    azimuths: integerIn(1, 360),
    gains: z.string().max(MAX_STORED_CHARACTERS),
  })
  .refine((stored) => decodeGainPattern(stored) !== undefined, { path: ['gains'], error: DAMAGED_GAINS });

export const hfAntennaSchema = z.discriminatedUnion(
  'kind',
  [
    z.strictObject({ kind: z.literal('isotropic'), gainDbi: numberIn(-60, 40, 'dBi').default(0) }),
    z.strictObject({ kind: z.literal('vertical'), heightM: numberIn(0, 200, 'm').default(0), ground }),
    z.strictObject({
      kind: z.literal(['dipole', 'invertedV', 'yagi']),
      heightM: numberIn(1, 200, 'm').default(10),
      ground,
      azimuthDeg,
    }),
    patternSchema,
  ],
  { error: 'must have a kind of isotropic, dipole, invertedV, vertical, yagi or pattern' },
);

const rangeSchema = z
  .strictObject({ fromMHz: numberIn(1, 30, 'MHz'), toMHz: numberIn(1, 30, 'MHz'), antenna: hfAntennaSchema })
  .refine(({ fromMHz, toMHz }) => fromMHz <= toMHz, { path: ['toMHz'], error: 'must not be below fromMHz' });

/** The antennas of one end of a circuit: the first of `ranges` that holds the frequency, else `main`. */
export const hfAntennasSchema = z.strictObject({
  main: hfAntennaSchema.prefault({ kind: 'isotropic' }),
  ranges: z.array(rangeSchema).max(MAX_RANGES).default([]),
});

export type HfAntenna = z.output<typeof hfAntennaSchema>;
export type HfAntennas = z.output<typeof hfAntennasSchema>;

/** The antenna that an end of a circuit uses at a frequency. */
export function antennaAt({ main, ranges }: HfAntennas, frequencyMHz: number): HfAntenna {
  return ranges.find(({ fromMHz, toMHz }) => fromMHz <= frequencyMHz && frequencyMHz <= toMHz)?.antenna ?? main;
}
