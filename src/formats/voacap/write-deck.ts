import { type Notice, noticesFrom } from '../../core/task';
import { encodeText } from '../../core/text';
import { gainTableAt } from '../../engine/hf/antenna-gains';
import { MAX_FREQUENCIES } from '../../engine/hf/voacap/frequencies';
import { systemParameters } from '../../engine/hf/voacap/settings';
import type { HfSettings } from '../../project/hf';
import { antennaAt } from '../../project/hf-antenna';
import { HF_BAND_PLANS } from '../../project/hf-presets';
import { antennaGainDbi } from '../../propagation/hf/antennas/gain-table';
import { THERMAL_NOISE_DBW_PER_HZ } from '../../propagation/hf/man-made-noise';
import { pathBetween } from '../../propagation/hf/voacap/path';
import type { NamedFile } from '../file';
import { NOISE_CLASSES } from './prepared-run';
import { azimuthTableText, frequencyTableText } from './write-antenna';
import { antennaCard, circuitCard, formatCard, frequencyCard } from './write-card';

const AREA_POINTS = 101;
/** A minimum angle of 0 would be read as 3°. */
const MIN_ANGLE_DEG = 0.0001;

export interface WrittenDeck {
  /** The deck, then the antenna files that it names. */
  files: NamedFile[];
  /** What the deck could not hold. */
  notices: Notice[];
}

/** The chosen frequency and, for a circuit, the nearest bands of the band plan. */
function deckFrequencies({ receiver, frequencyMHz, bandPlan }: HfSettings): number[] {
  const bandsMHz = receiver ? HF_BAND_PLANS[bandPlan].bands.map((band) => band.frequencyMHz) : [];
  const gap = (mhz: number): number => Math.abs(Math.log(mhz / frequencyMHz));
  const nearest = [...new Set([frequencyMHz, ...bandsMHz])].sort((a, b) => gap(a) - gap(b));
  return nearest.slice(0, MAX_FREQUENCIES).sort((a, b) => a - b);
}

/** A circuit's antenna is a table by frequency on the path's bearing, and an area's a table by bearing. */
function antennaText(settings: HfSettings, transmits: boolean, efficiencyDb: number): string {
  const { transmitter, receiver, frequencyMHz } = settings;
  const antennas = transmits ? settings.txAntennas : settings.rxAntennas;
  const title = `Farfield ${antennaAt(antennas, frequencyMHz).kind}`;
  if (!receiver) {
    const table = gainTableAt(antennas, frequencyMHz);
    return azimuthTableText(title, efficiencyDb, (bearingDeg, elevationDeg) =>
      antennaGainDbi(table, bearingDeg, elevationDeg),
    );
  }
  const path = pathBetween(transmitter, receiver, settings.longPath);
  const bearingDeg = transmits ? path.txBearingDeg : path.rxBearingDeg;
  const listedMHz = [frequencyMHz, ...deckFrequencies(settings)];
  // VOACAP interpolates between whole megahertz, so both neighbours of a listed frequency get that frequency's gains.
  const tables = Array.from({ length: 30 }, (_, i) =>
    gainTableAt(antennas, listedMHz.find((mhz) => Math.abs(mhz - i - 1) < 1) ?? i + 1),
  );
  return frequencyTableText(title, efficiencyDb, (mhz, elevationDeg) =>
    antennaGainDbi(tables[mhz - 1], bearingDeg, elevationDeg),
  );
}

function writeAntenna(settings: HfSettings, transmits: boolean, files: NamedFile[]): string {
  const { main, ranges } = transmits ? settings.txAntennas : settings.rxAntennas;
  const efficiencyDb = transmits ? 0 : settings.voacap.rxEfficiencyDb;
  const fromMHz = deckFrequencies(settings)[0] < 2 ? 1 : 2;
  const card = { transmits, fromMHz, beamDeg: 0, powerOrGain: transmits ? settings.powerW / 1000 : 0 };
  if (main.kind === 'isotropic' && ranges.length === 0 && efficiencyDb === 0) {
    return antennaCard({ ...card, file: 'default/isotrope', design: main.gainDbi });
  }
  const name = `farfield-${transmits ? 'tx' : 'rx'}.${settings.receiver ? 14 : 13}`;
  files.push({ name, bytes: encodeText(antennaText(settings, transmits, efficiencyDb)) });
  return antennaCard({ ...card, file: name, design: 0 });
}

function systemCard(settings: HfSettings, notices: Notice[]): string {
  const system = systemParameters(settings);
  const noiseClass = settings.voacap.manMadeNoiseDbw3MHz === null ? 1 + NOISE_CLASSES.indexOf(settings.noise) : 0;
  const level = -(system.manMadeAt1MHzDb - system.manMadeDbPerDecade * Math.log10(3) + THERMAL_NOISE_DBW_PER_HZ);
  if (noiseClass === 0 && Math.abs(level - Math.round(level)) > 0.01) {
    notices.push({ level: 'info', text: `The deck has the man-made noise as -${Math.round(level)} dBW/Hz at 3 MHz.` });
  }
  return formatCard('SYSTEM', [
    1,
    -noiseClass || Math.round(level),
    Math.max(system.minElevationDeg, MIN_ANGLE_DEG),
    Math.round(system.requiredReliabilityPct),
    system.requiredSnrDbHz,
    system.multipathPowerToleranceDb,
    system.multipathDelayToleranceMs,
  ]);
}

function areaCard({ transmitter: { lat, lon }, radiusKm }: HfSettings): string {
  const grid =
    radiusKm === null
      ? [-180, 180, -90, 90, 181, 91, 1]
      : [-radiusKm, radiusKm, -radiusKm, radiusKm, AREA_POINTS, AREA_POINTS, 0];
  return formatCard('AREA', [lat, lon, ...grid]);
}

/** A name in the plain ASCII that keeps a card's columns in place. */
function asciiLabel(name: string): string {
  return name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]/gu, '?');
}

function leftOutNotices({ voacap, foF2OverrideMHz, ground }: HfSettings, antennaFiles: readonly NamedFile[]): Notice[] {
  const names = antennaFiles.map(({ name }) => name).join(' and ');
  return noticesFrom('info', [
    names !== '' && `Keep ${names} beside the deck, or for VOACAP in its antennas folder.`,
    voacap.absorption !== 'W' &&
      `A deck has no card for the variant: run it with --absorption-mode=${voacap.absorption}.`,
    foF2OverrideMHz !== null && 'A deck has no card for a fixed foF2, so it uses the maps.',
    ground !== null && 'A deck gives the sky wave alone, without the ground wave.',
  ]);
}

/** The settings as a deck: the circuit's 24 hours where there is a receiver, else the map's area at its hour. */
export function writeDeck(settings: HfSettings): WrittenDeck {
  const { transmitter, receiver, voacap } = settings;
  const notices: Notice[] = [];
  const antennaFiles: NamedFile[] = [];
  const hour = settings.hourUtc || 24;
  const cards = [
    'COMMENT   Written by Farfield',
    ...(receiver ? [] : [areaCard(settings)]),
    formatCard('LINEMAX', [55]),
    formatCard('COEFFS', [voacap.coefficients]),
    formatCard('TIME', receiver ? [1, 24, 1, 1] : [hour, hour, 1, 1]),
    formatCard('MONTH', [` ${new Date().getUTCFullYear()}`, settings.month]),
    formatCard('SUNSPOT', [settings.sunspots.number]),
    formatCard('LABEL', [asciiLabel(transmitter.name), asciiLabel(receiver?.name ?? '')]),
    circuitCard(transmitter, receiver ?? transmitter, settings.longPath),
    systemCard(settings, notices),
    formatCard('FPROB', voacap.fprob),
    writeAntenna(settings, true, antennaFiles),
    writeAntenna(settings, false, antennaFiles),
    frequencyCard(deckFrequencies(settings)),
    formatCard('METHOD', [receiver ? 30 : 130, 0]),
    'EXECUTE',
    'QUIT',
  ];
  const deck = { name: receiver ? 'farfield.dat' : 'farfield.da1', bytes: encodeText(`${cards.join('\n')}\n`) };
  return { files: [deck, ...antennaFiles], notices: [...notices, ...leftOutNotices(settings, antennaFiles)] };
}
