import { InputError } from '../../core/errors';
import { wrap } from '../../core/math';
import type { Notice } from '../../core/task';
import type { VoacapArea } from '../../engine/hf/voacap/area';
import { antennaFor, antennaTowards, type DeckSetup, type PredictionTime } from '../../engine/hf/voacap/deck-setup';
import type { LatLon } from '../../geo/sphere';
import { NOISE_ENVIRONMENTS, type NoiseId } from '../../propagation/hf/man-made-noise';
import { pathBetween } from '../../propagation/hf/voacap/path';
import {
  type AbsorptionVariant,
  manMadeNoise,
  type SystemParameters,
  variantFlags,
} from '../../propagation/hf/voacap/system';
import type { DeckAntenna } from './card-readers';
import type { DeckRun } from './deck';
import type { LoadedAntenna, LoadedAntennas } from './deck-antennas';

/** The noise classes -1 to -4 of a SYSTEM card. */
export const NOISE_CLASSES: readonly NoiseId[] = ['city', 'residential', 'rural', 'quietRural'];
/** This year on a MONTH card asks for the older sum of the noises. */
const OLD_NOISE_YEAR = ' 2089';

/** One EXECUTE of a deck, with its antennas loaded and its cards turned into the model's parameters. */
export interface PreparedRun extends DeckSetup {
  run: DeckRun;
  absorption: AbsorptionVariant;
  txAntennas: readonly LoadedAntenna[];
  rxAntennas: readonly LoadedAntenna[];
}

/** An area deck: one month and hour, to every point of a grid. */
export interface AreaRun extends PreparedRun, PredictionTime {
  area: VoacapArea;
  frequenciesMHz: number[];
}

function runSystem({ system, circuit, method, year }: DeckRun, absorption: AbsorptionVariant): SystemParameters {
  const { noise, ...needs } = system;
  const isOld = year === OLD_NOISE_YEAR;
  const manMade = manMadeNoise(-noise);
  if (noise < 0) {
    const { at1MHzDb, dbPerDecade } = NOISE_ENVIRONMENTS[NOISE_CLASSES[-noise - 1]];
    manMade.manMadeAt1MHzDb = at1MHzDb;
    if (!isOld) manMade.manMadeDbPerDecade = dbPerDecade;
  }
  const { longPath } = circuit;
  return {
    ...needs,
    ...manMade,
    ...variantFlags(absorption),
    longPath,
    blendsModels: method === 30,
    unlimitedNoiseSpread: isOld,
  };
}

/** The bearing on which VOACAP reads an antenna's pattern for a circuit. */
export function patternBearingDeg({ circuit, transmits }: Pick<DeckAntenna, 'circuit' | 'transmits'>): number {
  if (!circuit) return 0;
  const path = pathBetween(circuit.tx, circuit.rx, circuit.antennasOnLongPath);
  return transmits ? path.txBearingDeg : path.rxBearingDeg;
}

function aimAntenna(antenna: LoadedAntenna, { area, circuit, place }: DeckRun, notices: Notice[]): LoadedAntenna {
  if (area || antenna.pattern.azimuths === 1) return antenna;
  const [usedDeg, trueDeg] = [antenna, { ...antenna, circuit }].map((one) => patternBearingDeg(one).toFixed(1));
  if (usedDeg !== trueDeg) {
    const text = `${place}: as in VOACAP, the antenna in slot ${antenna.slot} is read on a bearing of ${usedDeg}°, while this circuit has ${trueDeg}°; put its ANTENNA card after this circuit's CIRCUIT card`;
    notices.push({ level: 'warning', text });
  }
  return antennaTowards(antenna, patternBearingDeg(antenna));
}

export function prepareRun(
  run: DeckRun,
  antennas: LoadedAntennas,
  absorption: AbsorptionVariant,
  notices: Notice[],
): PreparedRun {
  const loaded = run.antennas
    .flatMap((antenna) => antennas.get(antenna) ?? [])
    .map((one) => aimAntenna(one, run, notices));
  const txAntennas = loaded.filter(({ transmits }) => transmits);
  const rxAntennas = loaded.filter(({ transmits }) => !transmits);
  const listedMHz = Array.isArray(run.frequencies) ? run.frequencies.filter((mhz) => mhz > 0) : [2, 30];
  for (const [end, own] of Object.entries({ transmitting: txAntennas, receiving: rxAntennas })) {
    const bare = listedMHz.filter((mhz) => !antennaFor(own, mhz));
    const text = `${run.place}: no ${end} ANTENNA card holds ${bare.join(', ')} MHz, so an isotrope stands in there`;
    if (bare.length > 0) notices.push({ level: 'warning', text });
  }
  const { circuit, foF2Map, fprob } = run;
  const system = runSystem(run, absorption);
  return { run, absorption, tx: circuit.tx, system, foF2Map, fprob, txAntennas, rxAntennas };
}

/** The run of an area deck, or undefined for a deck of circuits. */
export function findAreaRun(runs: readonly PreparedRun[], notices: Notice[]): AreaRun | undefined {
  const prepared = runs.find(({ run }) => run.area);
  if (!prepared?.run.area) return undefined;
  const { area, frequencies, months, time, place } = prepared.run;
  if (runs.length > 1)
    throw new InputError(`${runs[1].run.place}: a deck with an AREA card is run once; split it here`);
  if (!Array.isArray(frequencies) || frequencies[0] === 0) {
    throw new InputError(`${place}: an area needs a FREQUENCY card that lists its frequencies`);
  }
  if (months.length > 1 || time.hours.length > 1) {
    notices.push({ level: 'warning', text: `${place}: an area is run for the first month and the first hour alone` });
  }
  return {
    ...prepared,
    ...months[0],
    hourUtc: runHoursUtc(prepared.run)[0],
    area,
    frequenciesMHz: frequencies.filter(Boolean),
  };
}

/** The hours of a TIME card in UT, with 24 for midnight. */
export function runHoursUtc({ time, circuit }: DeckRun): number[] {
  return time.hours.map((hour) => (time.isLocal ? shiftedHour(hour, circuit.tx, -1) : hour));
}

/** From UT to the local mean time of a place (`way` 1), or back (-1). */
export function shiftedHour(hour: number, { lon }: LatLon, way: 1 | -1): number {
  const shifted = hour + (way * lon) / 15;
  return shifted === 24 ? shifted : wrap(shifted, 24);
}
