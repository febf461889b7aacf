import { MONTH_NAMES, twoDigits } from '../../core/format';
import { wrap } from '../../core/math';
import { THERMAL_NOISE_DBW_PER_HZ } from '../../propagation/hf/man-made-noise';
import { pathBetween } from '../../propagation/hf/voacap/path';
import type { AbsorptionVariant } from '../../propagation/hf/voacap/system';
import type { DeckRun } from './deck';
import type { LoadedAntenna } from './deck-antennas';
import { formatA, formatF, formatI } from './fortran';
import { type PreparedRun, patternBearingDeg } from './prepared-run';

export const SHORT_MONTH_NAMES = MONTH_NAMES.map((name) => name.slice(0, 3));
const TABLE_NAMES = { 11: '2-D Table ', 13: '3-D Table ', 14: '2-D P-to-P' };

/** The release of VOACAP whose method and layout are followed. Scripts look for it in the headings. */
export function voacapVersion(absorption: AbsorptionVariant): string {
  return `16.1207${absorption}`;
}

function antennaLine(antenna: LoadedAntenna): string {
  const { transmits, fromMHz, toMHz, type, file, beamDeg } = antenna;
  const model = type === 0 ? `+${formatF(antenna.isotropeGainDbi, 5, 1)} dBi` : TABLE_NAMES[type];
  const offDeg = wrap(patternBearingDeg(antenna) - beamDeg, 360);
  // VOACAP has rounded it to hundredths on the way.
  const aim = `Az=${formatF(beamDeg, 5, 1)} OFFaz=${formatF(Number(offDeg.toFixed(2)), 5, 1)}`;
  const power = transmits ? `${formatF(antenna.powerKw, 8, 3)}kW` : '';
  return `  ${transmits ? 'XMTR' : 'RCVR'}${formatI(fromMHz, 3)}-${formatI(toMHz, 2)} ${model}[${file}] ${aim}${power}`;
}

function circuitLine({ circuit: { tx, rx, longPath } }: DeckRun): string {
  const angle = (degrees: number, width: number, letters: string): string =>
    `${formatF(Math.abs(degrees), width, 2)} ${letters[degrees < 0 ? 1 : 0]}`;
  const { txBearingDeg, rxBearingDeg, distanceKm } = pathBetween(tx, rx, longPath);
  const ends = `${angle(tx.lat, 7, 'NS')}${angle(tx.lon, 8, 'EW')} - ${angle(rx.lat, 5, 'NS')}${angle(rx.lon, 8, 'EW')}`;
  const distances = formatF(0.54 * distanceKm, 10, 1) + formatF(distanceKm, 9, 1);
  return ends + formatF(txBearingDeg, 10, 2) + formatF(rxBearingDeg, 8, 2) + distances;
}

/** The lines under a page's title, which say what was asked for. */
export function pageHeader(prepared: PreparedRun, { month, day, ssn }: DeckRun['months'][number]): string[] {
  const { run, system } = prepared;
  const date = SHORT_MONTH_NAMES[month - 1] + (day > 0 ? `,${twoDigits(day)}` : '   ') + formatA(run.year, 5);
  const noiseDbw = system.manMadeAt1MHzDb - system.manMadeDbPerDecade * Math.log10(3) + THERMAL_NOISE_DBW_PER_HZ;
  const needs = `REQ. REL = ${formatI(system.requiredReliabilityPct, 2)}%    REQ. SNR =${formatF(system.requiredSnrDbHz, 5, 1)} dB`;
  const names = run.names.map((name) => formatA(name, 20)).join('');
  const multipath = [
    `  MULTIPATH POWER TOLERANCE = ${formatF(system.multipathPowerToleranceDb, 4, 1)} dB`,
    `   MULTIPATH DELAY TOLERANCE = ${formatF(system.multipathDelayToleranceMs, 6, 3)} ms`,
  ];
  return [
    `  ${date}          SSN = ${formatF(ssn, 4, 0)}                Minimum Angle=${formatF(system.minElevationDeg, 6, 3)} degrees`,
    `  ${names}  AZIMUTHS  ${system.longPath ? '<Long>' : '      '}  N. MI.      KM`,
    circuitLine(run),
    ...[...prepared.txAntennas, ...prepared.rxAntennas].map(antennaLine),
    `  3 MHz NOISE = ${formatF(noiseDbw, 6, 1)} dBW     ${needs}`,
    ...(run.method === 26 ? [] : [multipath.join('')]),
  ];
}
