import { version } from '../../../package.json';
import { MONTH_NAMES, twoDigits } from '../../core/format';
import { wrap } from '../../core/math';
import type { P533Circuit } from '../../propagation/hf/p533/circuit';
import type { ReportColumn } from './columns';
import { ISOTROPIC, type IturhfpropJob } from './job';

const RULE = '-'.repeat(75);
const DAY_NAMES = 'Sun Mon Tue Wed Thu Fri Sat'.split(' ');

/** A line of stars with a title among them. */
export const starredTitle = (before: number, title: string, after: number): string =>
  `${'*'.repeat(before)} ${title} ${'*'.repeat(after)}`;

/** As many lines as ITURHFProp's own banner has, for scripts that skip them by count. */
export function reportBanner({ referenceQuirks }: IturhfpropJob, time: Date): string[] {
  const day = `${DAY_NAMES[time.getDay()]} ${MONTH_NAMES[time.getMonth()].slice(0, 3)} ${String(time.getDate()).padStart(2)}`;
  const clock = [time.getHours(), time.getMinutes(), time.getSeconds()].map(twoDigits).join(':');
  const variant = referenceQuirks ? 'with the quirks of ITURHFProp' : 'corrected';
  return [
    RULE,
    ' Farfield, in the report layout of the ITU-R program ITURHFProp',
    `     Farfield           Ver ${version}`,
    `     HF Model (P533)    Ver 14, ${variant}`,
    `     Noise Model (P372) Ver 14, ${variant}`,
    `     Analysis Prepared  ${day} ${clock} ${time.getFullYear()}`,
    '',
    RULE,
    '',
  ];
}

export function antennaNames({ tx, rx }: IturhfpropJob): string[] {
  return [tx, rx].map(({ antenna }) => antenna?.title.slice(0, 40) ?? ISOTROPIC);
}

export function antennaOrientation({ isAimed }: IturhfpropJob): string {
  return isAimed ? 'Transmitter main beam to receiver main beam' : 'User determined';
}

const sixDecimals = (value: number): string => value.toFixed(6);
const angle = (deg: number, signs: string): string =>
  `${sixDecimals(Math.abs(deg)).padStart(10)} ${signs[Math.sign(deg) + 1]}`;
const latText = (lat: number): string => angle(lat, 'S=N');
const lonText = (lon: number): string => angle(lon, 'W=E');

/** The job, as its first circuit has it. */
function pathLines(job: IturhfpropJob, first: Pick<P533Circuit, 'distanceKm' | 'dmaxKm'>): string[] {
  const { tx, rx, area, digital, noise } = job;
  const zoneTime = (lon: number): string => `${wrap(job.hours[0] + Math.trunc(lon / 15), 24)} (hour UTC)`;
  const [txAntenna, rxAntenna] = antennaNames(job);
  const digitalLines = [
    `Frequency dispersion for simple BCR (F0) : ${sixDecimals(digital.frequencySpreadHz)}`,
    `Time spread for simple BCR (T0) : ${sixDecimals(digital.timeSpreadMs)}`,
    `Required Amplitude ratio (A) : ${sixDecimals(digital.amplitudeRatioDb)}`,
    `Time window (usec) : ${sixDecimals(digital.timeWindowMs)}`,
    `Frequency window (Hz) : ${sixDecimals(digital.frequencyWindowHz)}`,
  ];
  return [
    job.name,
    `Year          : ${job.year}`,
    `Month         : ${MONTH_NAMES[job.months[0] - 1]}`,
    `Hour          : ${job.hours[0]} (hour UTC)`,
    `SSN (R12)     : ${job.ssn}`,
    `Distance      : ${sixDecimals(first.distanceKm)} (km)`,
    `dmax          : ${sixDecimals(first.dmaxKm)} (km)`,
    `Tx power      : ${sixDecimals(job.powerDbKw)}`,
    `Tx Location     ${tx.name}`,
    `Tx latitude   : ${latText(tx.lat)}`,
    `Tx longitude  : ${lonText(tx.lon)}`,
    `Rx Location     ${rx.name}`,
    `Rx latitude   : ${latText(area.lat.from)}`,
    `Rx longitude  : ${lonText(area.lon.from)}`,
    `local time Rx : ${zoneTime(area.lon.from)}`,
    `local time Tx : ${zoneTime(tx.lon)}`,
    `Frequency     : ${sixDecimals(job.frequenciesMHz[0])}`,
    `Bandwidth     : ${sixDecimals(job.bandwidthHz)}`,
    `Modulation : ${job.isDigital ? 'DIGITAL' : 'ANALOG'}`,
    `Required signal-to-noise ratio : ${sixDecimals(job.requiredSnrDb)}`,
    `Required % of month signal-to-noise ratio :  ${job.sharePct}`,
    `Required signal-to-interference ratio : ${sixDecimals(digital.requiredSirDb)}`,
    `Man-made noise : ${typeof noise === 'string' ? noise.toUpperCase() : `${sixDecimals(noise)} (dB)`}`,
    ...(job.isDigital ? digitalLines : []),
    `Antenna configuration : ${antennaOrientation(job)}`,
    `Path Direction : ${job.longPath ? 'LONGPATH' : 'SHORTPATH'}`,
    `Transmit antenna               ${txAntenna}`,
    `Transmit antenna bearing     : ${sixDecimals(tx.bearingDeg)}`,
    `Transmit antenna gain offset : ${sixDecimals(tx.gainOffsetDb)}`,
    `Receive antenna                ${rxAntenna}`,
    `Receive antenna bearing      : ${sixDecimals(rx.bearingDeg)}`,
    `Receive antenna gain offset  : ${sixDecimals(rx.gainOffsetDb)}`,
  ];
}

function areaLines({ area: { lat, lon }, frequenciesMHz, hours, months }: IturhfpropJob): string[] {
  return [
    `Upper left (North West) latitude   : ${latText(lat.to)}`,
    `Upper left (North West) longitude  : ${lonText(lon.from)}`,
    `Lower right (South East) latitude  : ${latText(lat.from)}`,
    `Lower right (South East) longitude : ${lonText(lon.to)}`,
    `Number of frequencies : ${frequenciesMHz.length}`,
    `Number of hours       : ${hours.length}`,
    `Number of months      : ${months.length}`,
    `Latitude increment    : ${sixDecimals(lat.stepDeg)} (deg)`,
    `Longitude increment   : ${sixDecimals(lon.stepDeg)} (deg)`,
  ];
}

/** All that stands between the banner and the first row. */
export function reportHeader(
  job: IturhfpropJob,
  columns: readonly ReportColumn[],
  first: Pick<P533Circuit, 'distanceKm' | 'dmaxKm'>,
): string {
  const indented = (lines: string[]): string => lines.map((line) => `\t${line}`).join('\n');
  const headings = columns.map(({ heading }) => heading.replace('XX%', `${job.sharePct}%`));
  const paragraphs = [
    starredTitle(29, 'P533 Input Parameters', 28),
    indented(pathLines(job, first)),
    starredTitle(24, 'End P533 Input Parameters', 29),
    starredTitle(26, 'ITURHFP Input Parameters', 29),
    indented(areaLines(job)),
    starredTitle(26, 'ITURHFP Input Parameters', 29),
    starredTitle(32, 'Data Format', 35),
    ['Month', 'Hour', 'Frequency (MHz)', ...headings]
      .map((text, i) => `Column ${twoDigits(i + 1)}: ${text}`)
      .join('\n'),
    starredTitle(26, 'End Data Format', 32),
    starredTitle(24, 'Calculated Parameters', 28),
  ];
  return paragraphs.map((paragraph) => `${paragraph}\n\n`).join('');
}

export const REPORT_FOOTER = `\n${'*'.repeat(26)}End Calculated Parameters ${'*'.repeat(23)}\n\n`;
