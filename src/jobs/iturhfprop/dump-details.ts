import { twoDigits } from '../../core/format';
import { clamp, DEGREES_PER_RADIAN, RADIANS_PER_DEGREE, wrap } from '../../core/math';
import type { AssessedCircuit } from '../../engine/hf/p533/quantities';
import { magneticField } from '../../propagation/hf/magnetic-field';
import {
  BLEND_FROM_KM,
  BLEND_TO_KM,
  E_MODES,
  FIRST_HOP,
  hopsOfMode,
  LAST_HOP,
  MID_PATH,
  MODE_COUNT,
  NO_SIGNAL_DB,
  P533ControlPoint,
} from '../../propagation/hf/p533/circuit';
import { delayMs, modeHeightKm } from '../../propagation/hf/p533/delay';
import { D_LAYER_KM, F_LAYER_KM } from '../../propagation/hf/p533/lattice';
import { f2HeightKm, modeDeciles, modeSupport } from '../../propagation/hf/p533/muf';
import { P533Path } from '../../propagation/hf/p533/path';
import { screeningMHz } from '../../propagation/hf/p533/screening';
import { cosSunsetAngle, noonUtc } from '../../propagation/hf/sun';

const BOX_WIDTH = 58;

/** C's "% .3f" and "% d". */
export const signed = (value: number): string => (value < 0 ? '' : ' ') + value.toFixed(3);
export const signedInteger = (value: number): string => (value < 0 ? '' : ' ') + Math.trunc(value);

export function boxedTitle(indent: number, title: string): string[] {
  const rule = '*'.repeat(BOX_WIDTH);
  return [rule, `*${(' '.repeat(indent) + title).padEnd(BOX_WIDTH - 2)}*`, rule];
}

export function angleTexts(deg: number): { radians: string; degrees: string; sexagesimal: string } {
  // A little under the angle, as after the ITU's trip through radians: 10° is written 9 59 59.
  const seconds = Math.abs(deg) * 3600 * (1 - 1.37e-9);
  const parts = [Math.sign(deg) * Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, Math.floor(seconds) % 60];
  return { radians: signed(deg * RADIANS_PER_DEGREE), degrees: signed(deg), sexagesimal: parts.join(' ') };
}

const valueLine = (label: string, value: number, unit?: string): string =>
  `\t${label} = ${signed(value)}${unit ? ` (${unit})` : ''}`;

function oneModeLines(solved: AssessedCircuit, index: number): string[] {
  const { ionosphere, circuit, frequencyMHz, requirements } = solved;
  const mode = circuit.modes[index];
  const { mufMHz, propagates } = mode;
  const isE = index < E_MODES;
  const { referenceQuirks } = ionosphere;
  const ifThere = (read: () => number): number => (mufMHz > 0 ? read() : 0);
  const [lower, upper] = mufMHz > 0 ? modeDeciles(circuit, index) : [0, 0];
  const operationalMHz = mufMHz * (isE ? 1 : circuit.operationalRatio);
  const hasPower = propagates && (!referenceQuirks || circuit.distanceKm <= BLEND_FROM_KM);
  const screenMHz = ifThere(() => screeningMHz(circuit, ionosphere.effectiveSsn, frequencyMHz, hopsOfMode(index)));
  const delay = referenceQuirks && !requirements.digital ? 0 : ifThere(() => delayMs(solved, index));
  const mufs = {
    'basic MUF': mufMHz,
    '10% MUF': mufMHz * upper,
    '50% MUF': mufMHz,
    '90% MUF': mufMHz * lower,
    OPMUF: operationalMHz,
    '10% OPMUF': operationalMHz * upper,
    '90% OPMUF': operationalMHz * lower,
  };
  return [
    ...boxedTitle(isE ? 23 : 22, `${isE ? 'E' : 'F2'} Mode ${hopsOfMode(index)}`),
    ...Object.entries(mufs).map(([label, value]) => valueLine(label.padEnd(10), value, 'MHz')),
    valueLine(
      'Fprob       ',
      (referenceQuirks ? 1 : 100) * ifThere(() => modeSupport(circuit, index, frequencyMHz)),
      '%',
    ),
    valueLine('Lower decile', lower),
    valueLine('Upper decile', upper),
    ...(isE ? [] : [valueLine('E Layer Screen Frequency ', screenMHz, 'MHz')]),
    valueLine('Basic Loss (< 7000 km)   ', propagates ? mode.lossDb : -NO_SIGNAL_DB, 'dB'),
    valueLine('Median Field Strength    ', propagates ? mode.fieldDbuVm : NO_SIGNAL_DB, 'dB(1 uV/m)'),
    valueLine('Receiver Power           ', hasPower ? mode.powerDbw : NO_SIGNAL_DB, 'dBW'),
    valueLine('Delay                    ', delay, 'mS'),
    valueLine('Elevation angle  ', propagates ? mode.elevationDeg : 0, 'degs'),
    valueLine(
      'Reflection height',
      ifThere(() => modeHeightKm(solved, index)),
      'km',
    ),
    valueLine('Receiver Gain', hasPower ? mode.rxGainDbi : NO_SIGNAL_DB, 'dBi'),
  ];
}

/** The F2 modes, then the E modes. */
export function modeLines(solved: AssessedCircuit): string[] {
  return Array.from({ length: MODE_COUNT }, (_, i) => oneModeLines(solved, (i + E_MODES) % MODE_COUNT)).flat();
}

const SHORT_POINT_NAMES = ['     T + 1000', '     T + d0/2', '      MidPath', '     R - d0/2', '    R - 1000'];
const LONG_POINT_NAMES = [
  'Nearest Transmitter',
  '     T + dM/2',
  '      MidPath',
  '      R - dM/2',
  ' Nearest Receiver',
];

/** The solver finds only what it needs of a point, so this sounds it afresh. */
function ionosphereAt(path: P533Path, { lat, lon, distanceKm }: P533ControlPoint): P533ControlPoint {
  const cosLat = Math.cos(lat * RADIANS_PER_DEGREE);
  const [x, y] = [Math.cos, Math.sin].map((part) => cosLat * part(lon * RADIANS_PER_DEGREE));
  const z = Math.sin(lat * RADIANS_PER_DEGREE);
  const point = Object.assign(new P533ControlPoint(), { lat, lon, distanceKm, cosLat, x, y, z });
  path.sampleLayers(point);
  return point;
}

/** Where the sun neither rises nor sets, both times are left as dashes. */
function timeLine(label: string, hourUtc: number, lon: number): string {
  const clock = (hour: number): string =>
    Number.isNaN(hour) ? ' --:--' : `${signedInteger(hour % 24)}:${twoDigits(Math.floor(Math.abs(hour % 1) * 60))}`;
  return `\t${label.padEnd(18)} = ${clock(hourUtc)} (UTC) ${clock(hourUtc + Math.trunc(lon / 15))} (Local)`;
}

function onePointLines({ ionosphere, circuit }: AssessedCircuit, path: P533Path, index: number): string[] {
  const isLong = circuit.distanceKm > BLEND_TO_KM;
  const isThere = circuit.points[index].distanceKm >= 0;
  const point = ionosphereAt(path, isThere ? circuit.points[index] : circuit.points[MID_PATH]);
  const { lat, lon } = isThere ? point : { lat: 0, lon: 0 };
  const { sun, sunHour } = ionosphere;
  // A point that the path does not have is listed with zeros.
  const line = (label: string, value: number, unit?: string): string => valueLine(label, isThere ? value : 0, unit);
  const time = (label: string, hourUtc: number): string => timeLine(label, isThere ? hourUtc : 0, lon);
  const noon = noonUtc(sun, lon);
  const halfDayHours = (Math.acos(cosSunsetAngle(sun, point.z, point.cosLat)) * DEGREES_PER_RADIAN) / 15;
  const kind = isLong && index % (2 * MID_PATH) === 0 ? 'Penetration Point' : '  Control Point  ';
  const isMufPoint = isLong && (index === FIRST_HOP || index === LAST_HOP);
  return [
    ...boxedTitle(10, `${kind} - ${(isLong ? LONG_POINT_NAMES : SHORT_POINT_NAMES)[index]}`),
    ...Object.entries({ Latitude: lat, Longitude: lon }).map(([label, deg]) => {
      const { radians, degrees, sexagesimal } = angleTexts(deg);
      return `\t${label}\t=\t${radians}\t(${degrees})\t[${sexagesimal}]`;
    }),
    line('distance', point.distanceKm),
    ...[D_LAYER_KM, F_LAYER_KM].flatMap((heightKm) => {
      const { dip, gyroMHz } = magneticField(lat, lon, heightKm);
      return [
        line(`Magnetic dip (${heightKm} km) `, dip * DEGREES_PER_RADIAN, 'deg'),
        line(`Gyrofrequency (${heightKm} km)`, gyroMHz, 'MHz'),
      ];
    }),
    line('M(3000)F2', point.m3000),
    line('foE  ', isMufPoint ? 0 : point.foEMHz, 'MHz'),
    line('foF2 ', point.foF2MHz, 'MHz'),
    ...(index === MID_PATH ? [line('reflection height ', isLong ? 0 : f2HeightKm(point), 'km')] : []),
    line('solar zenith angle', Math.acos(clamp(path.cosZenith(point), -1, 1)) * DEGREES_PER_RADIAN, 'deg'),
    line('solar declination ', sun.lat, 'deg'),
    line('solar hour angle  ', 15 * (sunHour - noon), 'deg'),
    line('equation of time  ', sun.equationOfTimeMinutes, 'minutes'),
    time('local sunrise', Number.isNaN(halfDayHours) ? halfDayHours : wrap(noon - halfDayHours, 24)),
    time('local solar noon', wrap(noon, 24)),
    time('local sunset', Number.isNaN(halfDayHours) ? halfDayHours : wrap(noon + halfDayHours, 24)),
    time('local time', sunHour),
  ];
}

export function pointLines(solved: AssessedCircuit): string[] {
  const path = new P533Path(solved.ionosphere);
  return solved.circuit.points.flatMap((_, index) => onePointLines(solved, path, index));
}
