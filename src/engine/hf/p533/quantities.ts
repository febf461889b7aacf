import { GALACTIC_DECILE_DB } from '../../../propagation/hf/noise';
import {
  BLEND_FROM_KM,
  BLEND_TO_KM,
  type LongPathTerms,
  MODE_CODES,
  type SolvedCircuit,
} from '../../../propagation/hf/p533/circuit';
import { delayMs, modeHeightKm } from '../../../propagation/hf/p533/delay';
import { SIR_DECILE_DB } from '../../../propagation/hf/p533/digital';
import { LONG_PATH_LOSS_DB } from '../../../propagation/hf/p533/long-path';
import { modeSupport } from '../../../propagation/hf/p533/muf';
import { findSnr, HOURLY_LOWER_DB, HOURLY_UPPER_DB } from '../../../propagation/hf/p533/reliability';
import {
  findServiceQuality,
  type ServiceQuality,
  type ServiceRequirements,
} from '../../../propagation/hf/p533/service-quality';

/** The requirements of an ITURHFProp job, with the two settings that only its reports use. */
export interface ReceiverRequirements extends ServiceRequirements {
  /** How far `snrAtPercentileDb` lies above the median, in decile deviations. */
  percentileDeciles: number;
  /** A steady noise, in dB over kT0b, in place of all that P.372 finds. */
  fixedNoiseDb: number | null;
}

/** A solved circuit with the requirements of its receiver, and how well it meets them. */
export interface AssessedCircuit extends SolvedCircuit {
  requirements: ReceiverRequirements;
  service: ServiceQuality;
}

/** The ITU's program reports a fixed noise as the total, but sets the signal against its negative and two of 0 dB. */
function applyFixedNoise({ ionosphere, circuit, frequencyMHz }: SolvedCircuit, noiseDb: number): void {
  const { noise } = circuit;
  for (const name of Object.keys(noise) as (keyof typeof noise)[]) noise[name] = 0;
  noise.totalDb = noiseDb;
  noise.manMadeDb = ionosphere.referenceQuirks ? -noiseDb : noiseDb;
  noise.sumDb = ionosphere.referenceQuirks ? 10 * Math.log10(2 + 10 ** (-noiseDb / 10)) : noiseDb;
  findSnr(circuit, frequencyMHz);
}

/** Applies any fixed noise to a solved circuit, and finds its service quality. */
export function assessCircuit(solved: SolvedCircuit, requirements: ReceiverRequirements): AssessedCircuit {
  if (requirements.fixedNoiseDb !== null) applyFixedNoise(solved, requirements.fixedNoiseDb);
  const { ionosphere, circuit, frequencyMHz } = solved;
  return { ionosphere, circuit, frequencyMHz, requirements, service: findServiceQuality(solved, requirements) };
}

type Quantity = (solved: AssessedCircuit) => number;

const NONE = Number.NaN;

function ofLongPath(read: (long: LongPathTerms) => number): Quantity {
  return ({ circuit }) => (circuit.distanceKm > BLEND_FROM_KM ? read(circuit.long) : NONE);
}

function ofDominant(read: (solved: AssessedCircuit, index: number) => number): Quantity {
  return (solved) => (solved.circuit.dominant < 0 ? NONE : read(solved, solved.circuit.dominant));
}

function sirDecile(aloneDb: number): Quantity {
  return ({ service: { multipath } }) => (!multipath ? NONE : multipath.sirDb === null ? aloneDb : SIR_DECILE_DB);
}

function snrAtPercentileDb({ ionosphere, circuit, service, requirements }: AssessedCircuit): number {
  const { percentileDeciles } = requirements;
  if (ionosphere.referenceQuirks && service.multipath?.sirDb === null) return NONE;
  return service.snrDb + percentileDeciles * (percentileDeciles > 0 ? circuit.snrUpperDb : circuit.snrLowerDb);
}

/** Every quantity that an ITURHFProp report can give. It is NaN where the circuit does not have it. */
export const P533_QUANTITIES = {
  distanceKm: ({ circuit }) => circuit.distanceKm,
  dmaxKm: ({ circuit }) => circuit.dmaxKm,
  /** Of the long model, else of the last mode that is summed. */
  slantKm: ({ circuit: { distanceKm, long, modes } }) =>
    distanceKm > BLEND_FROM_KM ? long.slantKm : (modes.findLast((mode) => mode.propagates)?.slantKm ?? NONE),
  elevationDeg: ({ circuit }) =>
    circuit.distanceKm > BLEND_FROM_KM || circuit.dominant >= 0 ? circuit.rxElevationDeg : NONE,
  basicMufMHz: ({ circuit }) => circuit.basicMufMHz,
  muf50MHz: ({ circuit }) => circuit.muf50MHz,
  muf90MHz: ({ circuit }) => circuit.muf90MHz,
  muf10MHz: ({ circuit }) => circuit.muf10MHz,
  operationalMufMHz: ({ circuit }) => circuit.operationalMufMHz,
  operationalMuf90MHz: ({ circuit }) => circuit.operationalMuf90MHz,
  operationalMuf10MHz: ({ circuit }) => circuit.operationalMuf10MHz,
  minF2Hops: ({ circuit }) => circuit.minF2Hops || NONE,
  minEHops: ({ circuit }) => circuit.minEHops || NONE,
  fieldDbuVm: ({ circuit }) => circuit.fieldDbuVm,
  receivedPowerDbw: ({ circuit }) => circuit.receivedPowerDbw,
  rxGainDbi: ({ circuit }) => circuit.rxGainDbi,
  atmosphericDb: ({ circuit }) => circuit.noise.atmosphericDb,
  manMadeDb: ({ circuit }) => circuit.noise.manMadeDb,
  galacticDb: ({ circuit }) => circuit.noise.galacticDb,
  atmosphericUpperDb: ({ circuit }) => circuit.noise.atmosphericUpperDb,
  atmosphericLowerDb: ({ circuit }) => circuit.noise.atmosphericLowerDb,
  manMadeUpperDb: ({ circuit }) => circuit.noise.manMadeUpperDb,
  manMadeLowerDb: ({ circuit }) => circuit.noise.manMadeLowerDb,
  galacticDecileDb: ({ requirements }) => (requirements.fixedNoiseDb === null ? GALACTIC_DECILE_DB : 0),
  noiseUpperDb: ({ circuit }) => circuit.noise.totalUpperDb,
  noiseLowerDb: ({ circuit }) => circuit.noise.totalLowerDb,
  noiseDb: ({ circuit }) => circuit.noise.totalDb,
  snrDb: ({ service }) => service.snrDb,
  snrUpperDb: ({ circuit }) => circuit.snrUpperDb,
  snrLowerDb: ({ circuit }) => circuit.snrLowerDb,
  snrAtPercentileDb,
  sirDb: ({ service }) => service.multipath?.sirDb ?? NONE,
  sirUpperDb: sirDecile(HOURLY_UPPER_DB),
  sirLowerDb: sirDecile(HOURLY_LOWER_DB),
  snrPct: ({ service }) => (service.spreads ? service.reliabilityPct : NONE),
  timeSpreadPct: ({ service }) => service.spreads?.timePct ?? NONE,
  frequencySpreadPct: ({ service }) => service.spreads?.frequencyPct ?? NONE,
  reliabilityPct: ({ service }) => service.reliabilityPct,
  overallPct: ({ service }) => service.multipath?.overallPct ?? NONE,
  overallWithScatterPct: ({ service }) => service.multipath?.overallWithScatterPct ?? NONE,
  scatterPct: ({ service }) => service.multipath?.scatterPct ?? NONE,
  multimodePct: ({ service }) => service.multipath?.multimodePct ?? NONE,
  dominantCode: ofDominant((_, i) => MODE_CODES[i]),
  dominantElevationDeg: ofDominant(({ circuit }, i) => circuit.modes[i].elevationDeg),
  /** The ITU's program finds it only for digital modulation, and gives seconds under a heading of milliseconds. */
  dominantDelayMs: ofDominant((solved, i) => {
    const ms = delayMs(solved, i);
    return !solved.ionosphere.referenceQuirks ? ms : solved.requirements.digital ? ms / 1000 : NONE;
  }),
  dominantLossDb: ofDominant(({ circuit }, i) => circuit.modes[i].lossDb),
  /** The ITU's program gives a fraction of 1 under a heading of per cent. */
  dominantSupport: ofDominant(
    ({ ionosphere, circuit, frequencyMHz }, i) =>
      (ionosphere.referenceQuirks ? 1 : 100) * modeSupport(circuit, i, frequencyMHz),
  ),
  dominantHeightKm: ofDominant(modeHeightKm),
  dominantPowerDbw: ofDominant(({ circuit }, i) => circuit.modes[i].powerDbw),
  dominantRxGainDbi: ofDominant(({ circuit }, i) => circuit.modes[i].rxGainDbi),
  dominantFieldDbuVm: ofDominant(({ circuit }, i) => circuit.modes[i].fieldDbuVm),
  dominantMufMHz: ofDominant(({ circuit }, i) => circuit.modes[i].mufMHz),
  shortFieldDbuVm: ({ circuit }) => (circuit.distanceKm > BLEND_TO_KM ? NONE : circuit.shortFieldDbuVm),
  blendedFieldDbuVm: ({ circuit: { distanceKm, fieldDbuVm } }) =>
    distanceKm > BLEND_FROM_KM && distanceKm <= BLEND_TO_KM ? fieldDbuVm : NONE,
  longFieldDbuVm: ofLongPath((long) => long.fieldDbuVm),
  freeSpaceDbuVm: ofLongPath((long) => long.freeSpaceDbuVm),
  focusingDb: ofLongPath((long) => long.focusingDb),
  longPathLossDb: ofLongPath(() => LONG_PATH_LOSS_DB),
  upperReferenceMHz: ofLongPath((long) => long.upperMHz),
  lowerReferenceMHz: ofLongPath((long) => long.lowerMHz),
  txCorrection: ofLongPath((long) => long.txCorrection),
  rxCorrection: ofLongPath((long) => long.rxCorrection),
  longTxGainDbi: ofLongPath((long) => long.txGainDbi),
  gyroMHz: ofLongPath((long) => long.gyroMHz),
  frequencyFactor: ofLongPath((long) => long.frequencyFactor),
} satisfies Record<string, Quantity>;

export type P533Quantity = keyof typeof P533_QUANTITIES;
