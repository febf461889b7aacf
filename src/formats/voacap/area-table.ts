import type { Compute } from '../../compute/compute';
import { clamp, wrap } from '../../core/math';
import type { Task } from '../../core/task';
import { encodeText } from '../../core/text';
import { areaPoint, receiverAt } from '../../engine/hf/voacap/area';
import { OUTPUT_NAMES, type OutputArrays, type OutputName } from '../../engine/hf/voacap/batch';
import { powerDbwAt } from '../../engine/hf/voacap/deck-setup';
import { modeLabel } from '../../engine/hf/voacap/mode-label';
import { centralAngleRad, type LatLon } from '../../geo/sphere';
import { type AreaRun, predictPlaces } from '../../jobs/voacap/area';
import { longFromKm } from '../../propagation/hf/voacap/circuit';
import { EARTH_RADIUS_KM } from '../../propagation/hf/voacap/hop';
import { powerSavingFraction } from '../../propagation/hf/voacap/power-saving';
import type { AbsorptionVariant } from '../../propagation/hf/voacap/system';
import { formatA, formatF, formatI, writeF } from './fortran';
import { MONTH_NAMES, voacapVersion } from './page-header';

const WIDTH = 6;
/** The point's place in the grid, and its latitude and longitude. */
const LEAD = 26;
/** Computed at a time, so that a million points need little more memory than their text. */
const POINTS_PER_BATCH = 40_000;
/** What fits in a field with 1, 2 and 3 decimals. */
const LIMITS = [[], [-999.9, 9999.9], [-99.99, 999.99], [-9.999, 99.999]];

type Derived = 'lossDb' | 'snrAtReliabilityDbHz' | 'powerCut';
type TableColumn = readonly [heading: string, value: OutputName | Derived, decimals: number];

const TABLE_COLUMNS: readonly TableColumn[] = [
  ['MUF', 'mufMHz', 2],
  ['MODE', 'hops', 1],
  ['ANGLE', 'elevationDeg', 2],
  ['DELAY', 'delayMs', 2],
  ['VHITE', 'virtualHeightKm', 1],
  ['MUFda', 'mufDay', 3],
  ['LOSS', 'lossDb', 1],
  ['DBU', 'fieldStrengthDbuVm', 1],
  ['SDBW', 'receivedPowerDbw', 1],
  ['NDBW', 'noiseDbw', 1],
  ['SNR', 'snrDbHz', 1],
  ['RPWRG', 'requiredPowerGainDb', 1],
  ['REL', 'reliability', 3],
  ['MPROB', 'multipathProbability', 3],
  ['SPROB', 'serviceProbability', 3],
  ['TGAIN', 'txGainDbi', 2],
  ['RGAIN', 'rxGainDbi', 2],
  ['SNRxx', 'snrAtReliabilityDbHz', 1],
  ['DU', 'noiseUpperDecileDb', 2],
  ['DL', 'noiseLowerDecileDb', 2],
  ['SIGLW', 'signalLowerDecileDb', 2],
  ['SIGUP', 'signalUpperDecileDb', 2],
  ['PWRCT', 'powerCut', 3],
  ['ANGLER', 'rxElevationDeg', 2],
];
const OF_SEVERAL_FREQUENCIES = ['MUF', 'DBU', 'SDBW', 'SNR', 'REL', 'SPROB', 'SNRxx'];

function tableTitle({ run, txAntennas: [antenna], frequenciesMHz, month, ssn, system }: AreaRun): string {
  const { title = 'ISOTROPE', powerKw = 1, beamDeg = 0 } = antenna ?? {};
  const power = powerKw < 1 ? `${+(1000 * powerKw).toFixed(4)}W` : `${+powerKw.toFixed(powerKw < 10 ? 4 : 2)}kW`;
  const hour = String(run.time.hours[0]).padStart(2, '0');
  const on = frequenciesMHz.length > 1 ? `${frequenciesMHz.length}Freqs` : `${formatF(frequenciesMHz[0], 7, 3)}MHz`;
  const { day } = run.months[0];
  const date = MONTH_NAMES[month - 1] + (day > 0 ? `.${String(day).padStart(2, '0')}` : '');
  const sunspots = `${Math.round(ssn)}ssn${system.longPath ? '/Long' : ''}`;
  const from = `${formatA(run.names[0], 20)}[${formatA(title, 10)}] ${power} ${Math.round(beamDeg)}deg`;
  return `${from} ${hour}ut ${on} ${date} ${sunspots}`.replace(/ +/g, ' ');
}

function derive(job: AreaRun, results: OutputArrays): Record<Derived, Float32Array> {
  const { snrDbHz, snrLowerDecileDb, snrUpperDecileDb } = results;
  const powerDbw = powerDbwAt(job, job.frequenciesMHz[0]);
  return {
    lossDb: results.receivedPowerDbw.map((receivedDbw) => powerDbw - receivedDbw),
    snrAtReliabilityDbHz: results.requiredPowerGainDb.map((lackDb) => job.system.requiredSnrDbHz - lackDb),
    powerCut: snrDbHz.map((medianDbHz, i) => powerSavingFraction(medianDbHz, snrLowerDecileDb[i], snrUpperDecileDb[i])),
  };
}

function writeAscii(bytes: Uint8Array, start: number, text: string): void {
  for (let i = 0; i < text.length; i++) bytes[start + i] = text.charCodeAt(i);
}

/** VOACAP gives longitudes from 0 to 360, unless an area in degrees starts in the west. */
function listedLon({ area }: AreaRun, { lat, lon }: LatLon, column: number): number {
  const east = Math.abs(lat) > 89.9 ? 0 : wrap(lon, 360);
  const isWest = area.inDegrees && area.xMin < 0 && east > 0 && (column === 0 || east > 180);
  return isWest ? east - 360 : east;
}

interface Lines {
  bytes: Uint8Array;
  fields: readonly TableColumn[];
  /** The index of the first place among the area's points. */
  first: number;
  places: readonly LatLon[];
}

function writeLines({ bytes, fields, first, places }: Lines, job: AreaRun, results: OutputArrays): void {
  const { area, tx, system } = job;
  const all = { ...results, ...derive(job, results) };
  const length = LEAD + WIDTH * fields.length + 1;
  for (const [f, [, name, decimals]] of fields.entries()) {
    const [values, [low, high]] = [all[name], LIMITS[decimals]];
    for (let i = 0; i < places.length; i++) {
      writeF(bytes, (first + i) * length + LEAD + WIDTH * f, clamp(values[i], low, high), WIDTH, decimals);
    }
  }
  const modeField = fields.findIndex(([heading]) => heading === 'MODE');
  for (const [i, place] of places.entries()) {
    const start = (first + i) * length;
    const column = (first + i) % area.columns;
    const rx = receiverAt(place, tx);
    writeAscii(bytes, start, formatI(column + 1, 3) + formatI(Math.floor((first + i) / area.columns) + 1, 3));
    writeF(bytes, start + 6, rx.lat, 10, 4);
    writeF(bytes, start + 16, listedLon(job, rx, column), 10, 4);
    writeAscii(bytes, start + length - 1, '\n');
    if (modeField < 0) continue;
    const arc = centralAngleRad(tx, rx);
    const byEnds = (system.longPath ? 2 * Math.PI - arc : arc) * EARTH_RADIUS_KM >= longFromKm(system);
    const mode = { hops: results.hops[i], layer: results.layer[i], rxLayer: results.rxLayer[i] };
    writeAscii(bytes, start + LEAD + WIDTH * modeField, modeLabel(mode, byEnds).padStart(WIDTH));
  }
}

/** Runs an area and gives VOACAP's .vg1 table: a line for each point, row by row from the south-west. */
export async function runAreaTable(
  job: AreaRun,
  absorption: AbsorptionVariant,
  compute: Compute,
  task: Task,
): Promise<Uint8Array> {
  const { area } = job;
  const points = area.columns * area.rows;
  const fields = TABLE_COLUMNS.filter(
    ([name]) => job.frequenciesMHz.length === 1 || OF_SEVERAL_FREQUENCIES.includes(name),
  );
  const names = fields.map(([heading]) => heading.padStart(WIDTH)).join('');
  const headings = `${formatI(area.columns, 3)}${formatI(area.rows, 3)}  Latitude Longitude${names}`;
  const head = encodeText(`VOACAPL Version ${voacapVersion(absorption)} (Farfield)\n${tableTitle(job)}\n${headings}\n`);
  const table = new Uint8Array(head.length + points * (headings.length + 1));
  table.set(head);
  const each = Math.ceil(POINTS_PER_BATCH / job.frequenciesMHz.length);
  for (let first = 0; first < points; first += each) {
    const places = Array.from({ length: Math.min(each, points - first) }, (_, i) =>
      areaPoint(area, (first + i) % area.columns, Math.floor((first + i) / area.columns)),
    );
    const onProgress: Task['onProgress'] = ({ stage, fraction }) =>
      task.onProgress?.({ stage, fraction: (first + fraction * places.length) / points });
    const results = await predictPlaces(job, places, OUTPUT_NAMES, compute, { ...task, onProgress });
    writeLines({ bytes: table.subarray(head.length), fields, first, places }, job, results);
  }
  return table;
}
