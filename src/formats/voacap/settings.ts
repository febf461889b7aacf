import type { Notice } from '../../core/task';
import { baseName } from '../../core/text';
import { validate } from '../../core/validate';
import { areaRadiusKm } from '../../engine/hf/voacap/area';
import { antennaFor, efficiencyDb, powerKwAt } from '../../engine/hf/voacap/deck-setup';
import { type HfSettings, hfSchema } from '../../project/hf';
import type { HfAntenna, HfAntennas } from '../../project/hf-antenna';
import { findByBaseName, type NamedFile } from '../file';
import { toProjectAntenna } from './antenna-file';
import { type Deck, type DeckRun, readDeck } from './deck';
import { type LoadedAntenna, loadAntennas } from './deck-antennas';
import { NOISE_CLASSES, runHoursUtc } from './prepared-run';

/** A deck gives its SNR in 1 Hz. The project has it in this bandwidth, which takes off a round 30 dB. */
const BANDWIDTH_HZ = 1000;
const ISOTROPE: HfAntenna = { kind: 'isotropic', gainDbi: 0 };

function toProjectAntennas(own: readonly LoadedAntenna[]): HfAntennas {
  const ranges = own.map((one) => {
    const antenna = toProjectAntenna({ ...one, maxGainDbi: one.isotropeGainDbi }, one.beamDeg);
    return { fromMHz: one.fromMHz, toMHz: one.toMHz, antenna };
  });
  const whole = ranges.findIndex(({ fromMHz, toMHz }) => fromMHz <= 2 && toMHz === 30);
  return whole < 0 ? { main: ISOTROPE, ranges } : { main: ranges[whole].antenna, ranges: ranges.slice(0, whole) };
}

/** A project has one month, hour and frequency, and one power. */
function listLeftOut({ runs }: Deck, run: DeckRun, listedMHz: readonly number[]): string[] {
  const powersKw = run.antennas.filter(({ transmits }) => transmits).map(({ powerKw }) => powerKw);
  return [
    runs.length > 1 && `its other ${runs.length > 2 ? 'runs' : 'run'}`,
    run.months.length > 1 && 'the months after the first',
    listedMHz.length > 1 && `the frequencies other than ${listedMHz[0]} MHz`,
    new Set(powersKw).size > 1 && 'the powers on other frequencies',
    run.method !== 30 && `method ${run.method}, since Method 30 is used`,
    run.area && "the area's own grid",
  ].filter((text) => typeof text === 'string');
}

/** A deck's first circuit or its area as HF settings. `antennaFiles` are matched to its cards by name, without folders. */
export function hfSettingsFromDeck(
  bytes: Uint8Array,
  fileName: string,
  antennaFiles: readonly NamedFile[],
): { settings: HfSettings; notices: Notice[] } {
  const deck = readDeck({ name: fileName, bytes });
  const antennas = loadAntennas(deck, (path) => findByBaseName(antennaFiles, path), 'open it together with the deck');
  const run = deck.runs.find(({ method }) => method === 30) ?? deck.runs[0];
  const { circuit, area, names, months } = run;
  const { noise, requiredSnrDbHz, requiredReliabilityPct, ...limits } = run.system;
  const loaded = run.antennas.flatMap((antenna) => antennas.get(antenna) ?? []);
  const txAntennas = loaded.filter(({ transmits }) => transmits);
  const rxAntennas = loaded.filter(({ transmits }) => !transmits);
  const listedMHz = Array.isArray(run.frequencies) ? run.frequencies.filter((mhz) => mhz > 0) : [];
  const frequencyMHz = listedMHz[0] ?? hfSchema.shape.frequencyMHz.parse(undefined);
  const receiving = antennaFor(rxAntennas, frequencyMHz);
  const settings = {
    model: 'voacap',
    transmitter: { name: names[0].trim(), ...circuit.tx },
    receiver: area ? null : { name: names[1].trim(), ...circuit.rx },
    longPath: circuit.longPath,
    powerW: 1000 * powerKwAt({ txAntennas }, frequencyMHz),
    txAntennas: toProjectAntennas(txAntennas),
    rxAntennas: toProjectAntennas(rxAntennas),
    frequencyMHz,
    bandwidthHz: BANDWIDTH_HZ,
    requiredSnrDb: Number((requiredSnrDbHz - 30).toFixed(4)),
    requiredReliabilityPct,
    noise: NOISE_CLASSES[-noise - 1],
    month: months[0].month,
    hourUtc: Math.round(runHoursUtc(run)[0]) % 24,
    sunspots: { number: months[0].ssn, source: `the deck ${baseName(fileName).toLowerCase()}`.slice(0, 300) },
    ground: null,
    radiusKm: area && !area.inDegrees && areaRadiusKm(area) < 10_000 ? Math.ceil(areaRadiusKm(area)) : null,
    voacap: {
      ...limits,
      coefficients: run.foF2Map,
      fprob: run.fprob,
      manMadeNoiseDbw3MHz: noise > 0 ? -noise : null,
      rxEfficiencyDb: receiving ? efficiencyDb(receiving, frequencyMHz) : 0,
    },
  };
  const lost = listLeftOut(deck, run, listedMHz);
  const text = [
    `${fileName}: its required SNR of ${requiredSnrDbHz} dB-Hz is ${settings.requiredSnrDb} dB in ${BANDWIDTH_HZ} Hz.`,
    ...(lost.length > 0 ? [`Left out: ${lost.join('; ')}. "farfield voacap" runs the whole deck.`] : []),
  ].join(' ');
  return { settings: validate(hfSchema, settings, run.place), notices: [...deck.notices, { level: 'info', text }] };
}
