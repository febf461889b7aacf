import type { Compute } from '../../compute/compute';
import { MONTH_NAMES } from '../../core/format';
import { checkpoint, type Task } from '../../core/task';
import { encodeText } from '../../core/text';
import { areaReceiver } from '../../engine/hf/p533/area-slice';
import { solveCircuits } from '../../engine/hf/p533/circuits';
import {
  type AssessedCircuit,
  assessCircuit,
  P533_QUANTITIES,
  type P533Quantity,
} from '../../engine/hf/p533/quantities';
import { splitIntoSlices } from '../../engine/hf/slices';
import { antennaNames, antennaOrientation, reportBanner, starredTitle } from '../../formats/iturhfprop/header';
import { circuitCount, type IturhfpropJob } from '../../formats/iturhfprop/job';
import type { LatLon } from '../../geo/sphere';
import {
  BLEND_FROM_KM,
  BLEND_TO_KM,
  E_MODES,
  hopsOfMode,
  MID_PATH,
  NO_SIGNAL_DB,
} from '../../propagation/hf/p533/circuit';
import { P533Ionosphere } from '../../propagation/hf/p533/ionosphere';
import { seasonIndex } from '../../propagation/hf/p533/muf-deciles';
import { OTHER_LOSS_DB } from '../../propagation/hf/p533/short-path';
import { angleTexts, boxedTitle, modeLines, pointLines, signed, signedInteger } from './dump-details';
import type { JobModelInputs } from './model-inputs';

const CIRCUITS_PER_PIECE = 256;

function inputLines(job: IturhfpropJob, rx: LatLon, { ionosphere, frequencyMHz }: AssessedCircuit): string[] {
  const { tx, digital, noise } = job;
  const hour = ionosphere.hourUtc || 24;
  const angle = (deg: number): string => {
    const { radians, degrees, sexagesimal } = angleTexts(deg);
    return `${radians} (${degrees}) [${sexagesimal.startsWith('-') ? '' : ' '}${sexagesimal}]`;
  };
  const [txAntenna, rxAntenna] = antennaNames(job);
  const digitalLines = [
    `Frequency dispersion for simple BCR (F0) = ${signed(digital.frequencySpreadHz)} (Hz)`,
    `Time spread for simple BCR (T0)          = ${signed(digital.timeSpreadMs)} (mS)`,
    `Required Amplitude ratio (A)             = ${signed(digital.amplitudeRatioDb)} (dB)`,
    `Time window                              = ${signed(digital.timeWindowMs)} (mS)`,
    `Frequency window                         = ${signed(digital.frequencyWindowHz)} (Hz)`,
  ];
  return [
    job.name,
    `Year = ${job.year}`,
    `Month = ${MONTH_NAMES[ionosphere.month - 1]}`,
    `Hour  = ${hour} (hour UTC)`,
    `SSN (R12) = ${job.ssn}`,
    `Tx power = ${signed(job.powerDbKw)} (dB(1kW))`,
    `Tx Location ${tx.name}`,
    `Tx latitude  = ${angle(tx.lat)}`,
    `Tx longitude = ${angle(tx.lon)}`,
    `Rx Location ${job.rx.name}`,
    `Rx latitude  = ${angle(rx.lat)}`,
    `Rx longitude = ${angle(rx.lon)}`,
    `local time Rx   = ${signedInteger(hour + Math.trunc(rx.lon / 15))} `,
    `local time Tx   = ${signedInteger(hour + Math.trunc(tx.lon / 15))} `,
    `Frequency = ${signed(frequencyMHz)} (MHz)`,
    `Bandwidth = ${signed(job.bandwidthHz)} (Hz)`,
    `Short or Long Path = ${job.longPath ? 'Long' : 'Short'}`,
    `Modulation = ${job.isDigital ? 'DIGITAL' : 'ANALOG'}`,
    `Required signal-to-noise ratio = ${signed(job.requiredSnrDb)}`,
    `Required Reliability (%) =  ${job.sharePct}`,
    `Required signal-to-interference ratio = ${signed(digital.requiredSirDb)}`,
    `Man-made noise = ${typeof noise === 'string' ? noise.toUpperCase() : `${signed(noise)} (dB)`}`,
    ...(job.isDigital ? digitalLines : []),
    `Antenna configuration: ${antennaOrientation(job)}`,
    `Transmit antenna ${txAntenna}`,
    `Transmit antenna bearing = ${tx.bearingDeg.toFixed(6)}`,
    `Transmit antenna gain offset = ${tx.gainOffsetDb.toFixed(6)}`,
    `Receive antenna  ${rxAntenna}`,
    `Receive antenna bearing = ${job.rx.bearingDeg.toFixed(6)}`,
    `Receive antenna gain offset = ${job.rx.gainOffsetDb.toFixed(6)}`,
  ].map((line) => `\t${line}`);
}

function modeSummary({ ionosphere, circuit }: AssessedCircuit): string[] {
  const { dominant, minF2Hops, minEHops, points } = circuit;
  const order = (hops: number): string => (hops > 0 ? ` ${hops}` : 'No Mode');
  // The ITU's program turns the southern season round a second time, and so names the northern one.
  const season = seasonIndex(ionosphere.month, ionosphere.referenceQuirks ? 0 : points[MID_PATH].lat);
  return [
    starredTitle(9, 'Lowest Order and Dominant Mode', 17),
    `\tlowest order F2 layer mode = ${order(minF2Hops)}`,
    `\tlowest order E layer mode = ${order(minEHops)}`,
    dominant < 0
      ? '\tNo Dominant mode for this path length'
      : `\tDominant mode: ${dominant < E_MODES ? 'E' : 'F2'} layer mode ${hopsOfMode(dominant)}`,
    starredTitle(24, 'Season', 27),
    `\tseason = ${['Winter', 'Equinox', 'Summer'][season]}`,
  ];
}

function resultLines({ sharePct }: IturhfpropJob, solved: AssessedCircuit): string[] {
  /** Lines of labels padded to `width`, with `absent` where the circuit has no such value. */
  const values = (width: number, absent: number, labels: Partial<Record<P533Quantity, string>>): string[] =>
    Object.entries(labels).map(([name, label]) => {
      const value = P533_QUANTITIES[name as P533Quantity](solved);
      return `\t${label.padEnd(width)} = ${signed(Number.isNaN(value) ? absent : value)}`;
    });
  const { distanceKm } = solved.circuit;
  const otherLoss = '"Not otherwise included loss" (dB)';
  const shortLines = [starredTitle(17, 'Short Path Parameters', 19), `\t${otherLoss} = ${signed(OTHER_LOSS_DB)}`];
  const longLines = [
    starredTitle(17, 'Long Path Parameters', 19),
    ...values(0, 0, {
      freeSpaceDbuVm: 'Free-space Field Strength 3 MW e.i.r.p. (dB(1uV/m)',
      focusingDb: 'Increased Long Distance Field Strength due to Focusing (dB)',
      longPathLossDb: otherLoss,
    }),
    ...values(36, 0, {
      upperReferenceMHz: 'Upper Reference Frequency (MHz)',
      lowerReferenceMHz: 'Lower Reference Frequency (MHz)',
      txCorrection: 'Correction Factor at T + dM/2',
      rxCorrection: 'Correction Factor at R - dM/2',
      longTxGainDbi: 'Max Antenna Gain G_tl (0 to 8 deg)',
      rxGainDbi: 'Max Antenna Gain G_w (0 to 8 deg)',
      gyroMHz: 'Mean gyrofrequency (T + dM/2 & R - dM/2)',
      frequencyFactor: 'Scale factor f(f ,fL, fM, fH)',
    }),
  ];
  const noise = (name: string, upper: P533Quantity, lower: P533Quantity, median: P533Quantity): string[] => [
    ...values(30, 0, { [upper]: `${name} noise upper decile` }),
    ...values(30, 0, { [lower]: `${name} noise lower decile`, [median]: `${name} noise` }),
  ];
  return [
    starredTitle(18, 'Distances (km)', 24),
    ...values(8, 0, { distanceKm: 'distance', slantKm: 'slant range', dmaxKm: 'dmax' }),
    starredTitle(12, 'Maximum Usable Frequencies (MHz)', 12),
    ...values(15, 0, {
      basicMufMHz: 'basic MUF',
      muf10MHz: '10% MUF',
      muf50MHz: '50% MUF',
      muf90MHz: '90% MUF',
      operationalMufMHz: 'Operational MUF',
      operationalMuf10MHz: '10% OPMUF',
      operationalMuf90MHz: '90% OPMUF',
    }),
    ...modeSummary(solved),
    starredTitle(6, 'Field Strength (dB(1 uV/m)) and Rx Power (dBW)', 5),
    ...values(38, NO_SIGNAL_DB, {
      shortFieldDbuVm: 'Field Strength (7000 km > D)',
      blendedFieldDbuVm: 'Field Strength (7000 km < D < 9000 km)',
      longFieldDbuVm: 'Field Strength           (D > 9000 km)',
    }),
    ...values(0, 0, { receivedPowerDbw: 'Median Rx power' }),
    `${'*'.repeat(16)} Rx Elevation Angle (degs)${'*'.repeat(16)}`,
    ...values(0, 360, { elevationDeg: 'Rx Elevation angle' }),
    ...(distanceKm <= BLEND_TO_KM ? shortLines : []),
    ...(distanceKm > BLEND_FROM_KM ? longLines : []),
    starredTitle(17, 'Noise Parameters (dB)', 19),
    ...noise('Atmospheric', 'atmosphericUpperDb', 'atmosphericLowerDb', 'atmosphericDb'),
    ...noise('Man made', 'manMadeUpperDb', 'manMadeLowerDb', 'manMadeDb'),
    ...noise('Galactic', 'galacticDecileDb', 'galacticDecileDb', 'galacticDb'),
    ...noise('Total', 'noiseUpperDb', 'noiseLowerDb', 'noiseDb'),
    starredTitle(22, 'SNR Parameters (dB)', 37),
    ...values(46, NO_SIGNAL_DB, {
      snrDb: 'Monthly median resultant signal-to-noise ratio',
      snrUpperDb: 'Upper decile deviation signal-to-noise ratio',
      snrLowerDb: 'Lower decile deviation signal-to-noise ratio',
    }),
    ...values(0, NO_SIGNAL_DB, { snrAtPercentileDb: `Signal-to-noise exceeded for ${sharePct}% of the month ` }),
    starredTitle(22, 'SIR Parameters (dB)', 37),
    ...values(0, NO_SIGNAL_DB, {
      sirDb: 'Signal-to-interference ratio',
      sirUpperDb: 'Upper decile deviation of the signal-to-interference ratio',
      sirLowerDb: 'Lower decile deviation of the signal-to-interference ratio',
    }),
    starredTitle(20, 'Reliability Parameters (%)', 31),
    ...values(46, NO_SIGNAL_DB, {
      reliabilityPct: 'Basic Circuit Reliability',
      multimodePct: 'Multimode Interference',
    }),
    ...values(46, 0, {
      overallPct: 'Overall Circuit Reliability without scattering',
      overallWithScatterPct: 'Overall Circuit Reliability with scattering',
      scatterPct: 'Probability of scattering',
    }),
    ...values(57, 0, {
      snrPct: 'Probability required SNR is achieved',
      timeSpreadPct: 'Probability required time spread T0 is not exceeded',
      frequencySpreadPct: 'Probability required frequency spread f0 is not exceeded',
    }),
  ];
}

function circuitDump(job: IturhfpropJob, rx: LatLon, solved: AssessedCircuit): string {
  const lines = [
    ...boxedTitle(6, 'DumpPathData - p533() Path data structure'),
    ...boxedTitle(17, 'Input Parameters'),
    ...inputLines(job, rx, solved),
    ...boxedTitle(17, 'Calculated Parameters'),
    ...resultLines(job, solved),
    ...(solved.circuit.distanceKm <= BLEND_TO_KM ? modeLines(solved) : []),
    ...pointLines(solved),
    ...boxedTitle(15, 'End DumpPathData()'),
  ];
  return `${lines.join('\n')}\n`;
}

/** RPT_DUMPPATH: all that is known of each circuit, of its modes and of its control points. */
export async function* runPathDump(
  job: IturhfpropJob,
  inputs: JobModelInputs,
  compute: Compute,
  task: Task,
): AsyncGenerator<Uint8Array> {
  const { tx, longPath, bands, requirements } = inputs;
  const receivers = inputs.lats.length * inputs.lons.length;
  let done = 0;
  for (const month of job.months) {
    const data = await inputs.month(month, compute.loadData);
    const ionospheres = job.hours.map((hour) => new P533Ionosphere(data, inputs.ionosphere(month, hour)));
    yield encodeText(`${reportBanner(job, new Date()).join('\n')}\n`);
    for (const { first, count } of splitIntoSlices(ionospheres.length * bands.length * receivers, CIRCUITS_PER_PIECE)) {
      const requests = Array.from({ length: count }, (_, i) => {
        const sweep = Math.floor((first + i) / receivers);
        const rx = areaReceiver(inputs, (first + i) % receivers);
        const ionosphere = ionospheres[Math.floor(sweep / bands.length)];
        return { tx, rx, longPath, ionosphere, band: bands[sweep % bands.length] };
      });
      const dumps = await solveCircuits(compute.gpu, requests, (solved, i) =>
        circuitDump(job, requests[i].rx, assessCircuit(solved, requirements)),
      );
      yield encodeText(dumps.join(''));
      done += count;
      task.onProgress?.({ stage: 'Circuits', fraction: done / circuitCount(job) });
      await checkpoint(task);
    }
  }
}
