import * as z from 'zod';
import { InputError } from '../core/errors';
import { Memo } from '../core/memo';
import { integerIn, numberIn, oneOf } from '../core/validate';
import { aimTable, type GainTable, isotropicTable } from '../propagation/hf/antennas/gain-table';
import { patternTable } from '../propagation/hf/antennas/pattern';
import { wireAntennaTable } from '../propagation/hf/antennas/wire-antenna';
import { GROUND_IDS, GROUNDS } from '../propagation/hf/ground';
import { decodeGainPattern } from './hf-pattern';

const MAX_RANGES = 20;
const MAX_STORED_CHARACTERS = 100_000;
const DAMAGED = 'the stored gains are damaged; load the antenna file again';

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
  .refine((stored) => decodeGainPattern(stored) !== undefined, { path: ['gains'], error: DAMAGED });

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

export function antennaAt({ main, ranges }: HfAntennas, frequencyMHz: number): HfAntenna {
  return ranges.find(({ fromMHz, toMHz }) => fromMHz <= frequencyMHz && frequencyMHz <= toMHz)?.antenna ?? main;
}

/** The antenna's pattern, with the beam to the north. With `beamOnly`, rows off the beam may be left out. */
export function unrotatedGainTable(antenna: HfAntenna, frequencyMHz: number, beamOnly = false): GainTable {
  if (antenna.kind === 'isotropic') return isotropicTable(antenna.gainDbi);
  if (antenna.kind !== 'pattern')
    return wireAntennaTable({ ...antenna, ground: GROUNDS[antenna.ground] }, frequencyMHz, beamOnly);
  const pattern = decodeGainPattern(antenna);
  if (!pattern) throw new InputError(`antenna "${antenna.name}": ${DAMAGED}`);
  return patternTable(pattern, frequencyMHz);
}

const tables = new Memo<GainTable>(256);

/** The gains of one end of a circuit at a frequency, as aimed. Tables are shared between callers: do not change one. */
export function gainTableAt(antennas: HfAntennas, frequencyMHz: number): GainTable {
  const antenna = antennaAt(antennas, frequencyMHz);
  const beamDeg = 'azimuthDeg' in antenna ? antenna.azimuthDeg : null;
  const beamOnly = beamDeg === null;
  const inputs = [{ ...antenna, azimuthDeg: beamOnly }, frequencyMHz];
  return aimTable(
    tables.get(inputs, () => unrotatedGainTable(antenna, frequencyMHz, beamOnly)),
    beamDeg,
  );
}
