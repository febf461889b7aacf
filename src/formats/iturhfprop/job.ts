import { InputError } from '../../core/errors';
import type { Notice } from '../../core/task';
import type { LatLon } from '../../geo/sphere';
import { GreatCircle } from '../../propagation/hf/great-circle';
import {
  findNoiseId,
  type ManMadeNoise,
  NOISE_ENVIRONMENTS,
  NOISE_IDS,
  type NoiseId,
  THERMAL_NOISE_DBW_PER_HZ,
} from '../../propagation/hf/man-made-noise';
import type { DigitalRequirements } from '../../propagation/hf/p533/digital';
import type { VoacapAntenna } from '../voacap/antenna-file';
import { hasCorners, LATITUDE, LONGITUDE, type ReceiverArea, readArea } from './area';
import { REPORT_OPTIONS, type ReportOption } from './columns';
import { JobEntries, type JobEntry, type NumberLimits } from './entries';

const MAX_JOB_CIRCUITS = 200_000_000;
const MAX_FREQUENCIES = 300;
export const ISOTROPIC = 'ISOTROPIC';
/** A number from 0 to 5 stands for a class. */
const NUMBERED_NOISE: readonly NoiseId[] = ['city', 'residential', 'rural', 'quietRural', 'noisy', 'quiet'];

export interface JobTerminal extends LatLon {
  name: string;
  /** `ISOTROPIC` or a path. */
  antennaFile: string;
  /** Where the job names the antenna, for messages. */
  antennaPlace: string;
  /** The contents of `antennaFile`, once `loadJobFiles` has read it. An isotropic antenna has none. */
  antenna?: VoacapAntenna;
  gainOffsetDb: number;
  bearingDeg: number;
}

/** An ITURHFProp input file. docs/hf.md lists the keys. */
export interface IturhfpropJob {
  name: string;
  tx: JobTerminal;
  rx: JobTerminal;
  /** The bearings follow from the two ends, not from the job. */
  isAimed: boolean;
  year: number;
  months: number[];
  /** From 1 to 24 UTC. */
  hours: number[];
  frequenciesMHz: number[];
  ssn: number;
  powerDbKw: number;
  bandwidthHz: number;
  requiredSnrDb: number;
  /** Share of the month for which the SNR is reported. */
  sharePct: number;
  /** A class; man-made noise in dB below 1 W/Hz; or, when negative, minus the whole noise in dB over kT0b. */
  noise: NoiseId | number;
  isDigital: boolean;
  digital: DigitalRequirements;
  longPath: boolean;
  area: ReceiverArea;
  options: ReportOption[] | 'dump';
  reportFolder: string;
  dataFolder: string | undefined;
  /** P.1239's table of MUF deciles, if `loadJobFiles` has found it in `dataFolder`. */
  decileTable?: Float32Array;
  referenceQuirks: boolean;
  notices: Notice[];
}

function readNoise(entry: JobEntry): IturhfpropJob['noise'] {
  if (!entry.isNumber) return findNoiseId(entry.choice(NOISE_IDS.map((id) => id.toUpperCase()))) as NoiseId;
  const value = entry.number({ min: -200, max: 200, unit: 'dB' });
  return NUMBERED_NOISE[value] ?? value;
}

function readOptions(
  entry: JobEntry | undefined,
  referenceQuirks: boolean,
  notices: Notice[],
): IturhfpropJob['options'] {
  if (!entry) return [...REPORT_OPTIONS];
  let names = entry.text.split('|').map((name) => name.trim().toUpperCase());
  if (names.length > 1 && names.at(-1) === '') names.pop();
  const known = [...REPORT_OPTIONS, 'RPT_ALL', 'RPT_DUMPPATH'];
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw entry.error(`there is no "${unknown.slice(0, 40)}"; the options are ${known.join(', ')}`);
  const lost = referenceQuirks ? names.findIndex((name, i) => i > 0 && /\d/.test(name)) : -1;
  if (lost > 0) {
    const text = `${entry.place}: as in the ITU's program, ${names.slice(lost).join(', ')} are lost, because ${names[lost]} does not come first; --corrected keeps them`;
    notices.push({ level: 'warning', text });
    names = names.slice(0, lost);
  }
  if (names.includes('RPT_DUMPPATH')) return 'dump';
  return REPORT_OPTIONS.filter((option) => names.includes(option) || names.includes('RPT_ALL'));
}

/** Reads a job, or throws an `InputError` that names the line, the key and the limit. */
export function readIturhfpropJob(bytes: Uint8Array, fileName: string, referenceQuirks: boolean): IturhfpropJob {
  const entries = new JobEntries(bytes, fileName);
  const notices: Notice[] = [];
  const number = (key: string, min: number, max: number, unit: string): number =>
    entries.find(key)?.number({ min, max, unit }) ?? 0;
  /** For a key that matters, whose default the user should hear of. */
  const assumed = <Value>(key: string, read: (entry: JobEntry) => Value, value: Value): Value => {
    const entry = entries.find(key);
    if (!entry) notices.push({ level: 'warning', text: `${fileName}: ${key} is missing, so ${value} is taken` });
    return entry ? read(entry) : value;
  };
  const whole = (min: number, max: number): NumberLimits => ({ min, max, isWhole: true });
  const isAimed = (entries.find('AntennaOrientation')?.choice(['TX2RX', 'ARBITRARY', 'MANUAL']) ?? 'TX2RX') === 'TX2RX';
  const readEnd = (end: 'TX' | 'RX', name: string): JobTerminal => {
    const coordinate = (key: string, limits: NumberLimits): number =>
      end === 'RX' && hasCorners(entries)
        ? assumed(key, (entry) => entry.number(limits), 0)
        : entries.required(key).number(limits);
    return {
      name: entries.find(`Path${end}Name`)?.text ?? name,
      lat: coordinate(`Path.L_${end.toLowerCase()}.lat`, LATITUDE),
      lon: coordinate(`Path.L_${end.toLowerCase()}.lng`, LONGITUDE),
      antennaFile: assumed(`${end}AntFilePath`, (entry) => entry.text, ISOTROPIC),
      antennaPlace: entries.find(`${end}AntFilePath`)?.place ?? fileName,
      gainOffsetDb: number(`${end}GOS`, -307, 60, 'dB'),
      bearingDeg: number(`${end}Bearing`, 0, 360, 'degrees'),
    };
  };
  const tx = readEnd('TX', 'Transmitter');
  const rx = readEnd('RX', 'Receiver');
  const ssn = assumed('Path.SSN', (entry) => entry.number({ min: 0, max: 311 }), 99);
  if (referenceQuirks && !Number.isInteger(ssn))
    notices.push({
      level: 'warning',
      text: `${entries.required('Path.SSN').place}: the ITU's program drops the fraction`,
    });
  const job: IturhfpropJob = {
    name: entries.find('PathName')?.text ?? 'Path Data',
    tx,
    rx,
    isAimed,
    year: entries.find('Path.year')?.number(whole(1900, 2100)) ?? 2022,
    months: entries.required('Path.month').numbers(whole(1, 12), 12),
    hours: entries.required('Path.hour').numbers({ ...whole(1, 24), unit: 'UTC' }, 24),
    frequenciesMHz: entries.required('Path.frequency').numbers({ min: 1, max: 30, unit: 'MHz' }, MAX_FREQUENCIES),
    ssn: referenceQuirks ? Math.trunc(ssn) : ssn,
    powerDbKw: assumed('Path.txpower', (entry) => entry.number({ min: -30, max: 60, unit: 'dB over 1 kW' }), 0),
    bandwidthHz: entries.required('Path.BW').number({ min: 0.005, max: 3e6, unit: 'Hz' }),
    requiredSnrDb: assumed('Path.SNRr', (entry) => entry.number({ min: -30, max: 200, unit: 'dB' }), 0),
    sharePct: entries.find('Path.SNRXXp')?.number({ ...whole(1, 99), unit: '%' }) ?? 99,
    noise: assumed('Path.ManMadeNoise', readNoise, 'noisy'),
    isDigital: entries.find('Path.Modulation')?.choice(['ANALOG', 'DIGITAL']) === 'DIGITAL',
    digital: {
      requiredSirDb: number('Path.SIRr', -30, 200, 'dB'),
      amplitudeRatioDb: number('Path.A', 0, 1000, 'dB'),
      timeWindowMs: number('Path.TW', 0, 50, 'ms'),
      frequencyWindowHz: number('Path.FW', 0, 1000, 'Hz'),
      timeSpreadMs: number('Path.T0', 0, 1000, 'ms'),
      frequencySpreadHz: number('Path.F0', 0, 1000, 'Hz'),
    },
    longPath: entries.find('Path.SorL')?.choice(['SHORTPATH', 'LONGPATH']) === 'LONGPATH',
    area: readArea(entries, rx),
    options: readOptions(entries.find('RptFileFormat'), referenceQuirks, notices),
    reportFolder: entries.find('RptFilePath')?.text ?? '',
    dataFolder: entries.find('DataFilePath')?.text,
    referenceQuirks,
    notices,
  };
  if (circuitCount(job) > MAX_JOB_CIRCUITS) {
    throw new InputError(
      `${fileName}: the job has ${circuitCount(job)} circuits and the limit is ${MAX_JOB_CIRCUITS / 1e6} million; raise latinc and lnginc`,
    );
  }
  if (isAimed) {
    const path = new GreatCircle();
    path.setEnds(tx, rx, job.longPath);
    tx.bearingDeg = path.txBearingDeg;
    rx.bearingDeg = path.rxBearingDeg;
  }
  notices.push(...entries.unusedKeyNotices());
  return job;
}

export function circuitCount({ months, hours, frequenciesMHz, area }: IturhfpropJob): number {
  return months.length * hours.length * frequenciesMHz.length * area.lat.count * area.lon.count;
}

/** A level holds at every frequency and takes the deciles of a city, which the ITU's program has the wrong way round. */
export function jobManMadeNoise({ noise, referenceQuirks }: IturhfpropJob): ManMadeNoise {
  if (typeof noise === 'string') return NOISE_ENVIRONMENTS[noise];
  const { upperDb, lowerDb } = NOISE_ENVIRONMENTS.city;
  const deciles = referenceQuirks ? { upperDb: lowerDb, lowerDb: upperDb } : { upperDb, lowerDb };
  return { at1MHzDb: -THERMAL_NOISE_DBW_PER_HZ - Math.abs(noise), dbPerDecade: 0, ...deciles };
}
