import { twoDigits } from '../../core/format';
import { clamp, wrap } from '../../core/math';
import { encodeText } from '../../core/text';
import type { OutputArrays } from '../../engine/hf/voacap/batch';
import { modeLabel } from '../../engine/hf/voacap/mode-label';
import { centralAngleRad, type LatLon } from '../../geo/sphere';
import { longFromKm } from '../../propagation/hf/voacap/circuit';
import { EARTH_RADIUS_KM } from '../../propagation/hf/voacap/hop';
import { writeAscii } from '../fixed-width';
import { formatA, formatF, formatI, writeF } from './fortran';
import { SHORT_MONTH_NAMES, voacapVersion } from './page-header';
import type { AreaRun } from './prepared-run';

const WIDTH = 6;
/** The point's place in the grid, and its latitude and longitude. */
const LEAD = 26;
/** What fits in a field with 1, 2 and 3 decimals. */
const LIMITS = [[], [-999.9, 9999.9], [-99.99, 999.99], [-9.999, 99.999]];

export type AreaTableValues = OutputArrays & Record<'lossDb' | 'snrAtReliabilityDbHz' | 'powerCut', Float32Array>;
type TableColumn = readonly [heading: string, value: keyof AreaTableValues, decimals: number];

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
  const hour = twoDigits(run.time.hours[0]);
  const on = frequenciesMHz.length > 1 ? `${frequenciesMHz.length}Freqs` : `${formatF(frequenciesMHz[0], 7, 3)}MHz`;
  const { day } = run.months[0];
  const date = SHORT_MONTH_NAMES[month - 1] + (day > 0 ? `.${twoDigits(day)}` : '');
  const sunspots = `${Math.round(ssn)}ssn${system.longPath ? '/Long' : ''}`;
  const from = `${formatA(run.names[0], 20)}[${formatA(title, 10)}] ${power} ${Math.round(beamDeg)}deg`;
  return `${from} ${hour}ut ${on} ${date} ${sunspots}`.replace(/ +/g, ' ');
}

/** VOACAP gives longitudes from 0 to 360, unless an area in degrees starts in the west. */
function listedLon({ area }: AreaRun, { lat, lon }: LatLon, column: number): number {
  const east = Math.abs(lat) > 89.9 ? 0 : wrap(lon, 360);
  const isWest = area.inDegrees && area.xMin < 0 && east > 0 && (column === 0 || east > 180);
  return isWest ? east - 360 : east;
}

/** VOACAP's .vg1 table: a line for each point of an area, row by row from the south-west. */
export class AreaTable {
  readonly bytes: Uint8Array;
  private readonly columns: readonly TableColumn[];
  private readonly lineLength: number;
  /** The bytes after the headings. */
  private readonly body: Uint8Array;

  constructor(private readonly areaRun: AreaRun) {
    const { area, frequenciesMHz, absorption } = areaRun;
    this.columns = TABLE_COLUMNS.filter(
      ([name]) => frequenciesMHz.length === 1 || OF_SEVERAL_FREQUENCIES.includes(name),
    );
    const names = this.columns.map(([heading]) => heading.padStart(WIDTH)).join('');
    const headings = `${formatI(area.columns, 3)}${formatI(area.rows, 3)}  Latitude Longitude${names}\n`;
    const head = encodeText(
      `VOACAPL Version ${voacapVersion(absorption)} (Farfield)\n${tableTitle(areaRun)}\n${headings}`,
    );
    this.lineLength = headings.length;
    this.bytes = new Uint8Array(head.length + area.columns * area.rows * this.lineLength);
    this.bytes.set(head);
    this.body = this.bytes.subarray(head.length);
  }

  /** Writes the lines of these receivers, of which the first is point number `first` of the area. */
  writeLines(first: number, receivers: readonly LatLon[], results: AreaTableValues): void {
    const { body, columns, lineLength, areaRun } = this;
    const { area, tx, system } = areaRun;
    for (const [c, [, name, decimals]] of columns.entries()) {
      const [values, [low, high]] = [results[name], LIMITS[decimals]];
      for (let i = 0; i < receivers.length; i++) {
        writeF(body, (first + i) * lineLength + LEAD + WIDTH * c, clamp(values[i], low, high), WIDTH, decimals);
      }
    }
    const modeColumn = columns.findIndex(([heading]) => heading === 'MODE');
    for (const [i, rx] of receivers.entries()) {
      const start = (first + i) * lineLength;
      const x = (first + i) % area.columns;
      writeAscii(body, start, formatI(x + 1, 3) + formatI(Math.floor((first + i) / area.columns) + 1, 3));
      writeF(body, start + 6, rx.lat, 10, 4);
      writeF(body, start + 16, listedLon(areaRun, rx, x), 10, 4);
      writeAscii(body, start + lineLength - 1, '\n');
      if (modeColumn < 0) continue;
      const arc = centralAngleRad(tx, rx);
      const usesLongModel = (system.longPath ? 2 * Math.PI - arc : arc) * EARTH_RADIUS_KM >= longFromKm(system);
      const mode = { hops: results.hops[i], layer: results.layer[i], rxLayer: results.rxLayer[i] };
      writeAscii(body, start + LEAD + WIDTH * modeColumn, modeLabel(mode, usesLongModel).padStart(WIDTH));
    }
  }
}
