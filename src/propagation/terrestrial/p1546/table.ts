import { InputError } from '../../../core/errors';
import { splitLines } from '../../../core/text';
import {
  COLD_SEA,
  CURVE_VALUES,
  curveIndex,
  DISTANCES_KM,
  FREQUENCIES_MHZ,
  HEIGHTS_M,
  LAND,
  TIMES_PCT,
  WARM_SEA,
} from './curves';
import { landCurves } from './land-formulas';

const KEYS = ['frequencyMHz', 'path', 'timePct', 'distanceKm'];
const COLUMNS = [...KEYS, ...HEIGHTS_M.map((heightM) => `h${heightM}`)];
const SURFACE_NAMES = ['land', 'cold-sea', 'warm-sea'];
const SURFACES = new Map([
  ['land', [LAND]],
  ['sea', [COLD_SEA, WARM_SEA]],
  ['cold-sea', [COLD_SEA]],
  ['warm-sea', [WARM_SEA]],
]);
/** No curve rises above 106.9 dB(µV/m) by more than the sea's enhancement, or falls anywhere near the lower limit. */
const FIELD_LIMITS_DB = [-150, 112];

function refuse(cause: string): never {
  throw new InputError(`curveTable: ${cause}`);
}

function readRow(curves: Float32Array, cells: readonly string[], place: string): void {
  const position = (column: number, allowed: readonly number[]): number => {
    const found = allowed.indexOf(Number(cells[column]));
    return found < 0 ? refuse(`${place}: ${KEYS[column]} "${cells[column]}" is not one of P.1546’s`) : found;
  };
  const surfaces =
    SURFACES.get(cells[1].toLowerCase().replace(' ', '-')) ??
    refuse(`${place}: path "${cells[1]}" must be one of ${[...SURFACES.keys()].join(', ')}`);
  const fieldsDb = cells.slice(KEYS.length).map((cell, i) => {
    const fieldDb = cell === '' ? Number.NaN : Number(cell);
    if (fieldDb >= FIELD_LIMITS_DB[0] && fieldDb <= FIELD_LIMITS_DB[1]) return fieldDb;
    return refuse(`${place}: h${HEIGHTS_M[i]} "${cell}" must be a field of ${FIELD_LIMITS_DB.join(' to ')} dB(µV/m)`);
  });
  for (const surface of surfaces) {
    const index = curveIndex(surface, position(0, FREQUENCIES_MHZ), position(2, TIMES_PCT), position(3, DISTANCES_KM));
    if (!Number.isNaN(curves[index])) refuse(`${place}: an earlier line has the same curve and distance`);
    curves.set(fieldsDb, index);
  }
}

function checkComplete(curves: Float32Array): void {
  const missing = curves.findIndex(Number.isNaN);
  if (missing < 0) return;
  const row = missing / HEIGHTS_M.length;
  const figure = Math.floor(row / DISTANCES_KM.length);
  const curve = `${SURFACE_NAMES[Math.floor(figure / 9)]} at ${FREQUENCIES_MHZ[Math.floor(figure / 3) % 3]} MHz`;
  refuse(`there is no line for ${curve}, ${TIMES_PCT[figure % 3]} % and ${DISTANCES_KM[row % DISTANCES_KM.length]} km`);
}

/** The ITU's 24 figures from one table with a line for each figure and distance. docs/models.md gives the format. */
function readCurveTable(text: string): Float32Array {
  const lines = splitLines(text.replace(/^\uFEFF/, ''));
  const separator = [';', '\t'].find((mark) => lines[0].includes(mark)) ?? ',';
  const splitCells = (line: string): string[] =>
    line.split(separator).map((cell) => cell.replaceAll('"', '').replace(',', '.').trim());
  const headings = splitCells(lines[0].toLowerCase());
  const columns = COLUMNS.map((name) => headings.indexOf(name.toLowerCase()));
  if (columns.includes(-1)) {
    refuse(`line 1 has no column ${COLUMNS[columns.indexOf(-1)]}; it must be a CSV file with ${COLUMNS.join(', ')}`);
  }
  const curves = new Float32Array(CURVE_VALUES).fill(Number.NaN);
  for (let i = 1; i < lines.length; i++) {
    const cells = splitCells(lines[i]);
    const chosen = columns.map((column) => cells[column] ?? '');
    if (chosen.some(Boolean)) readRow(curves, chosen, `line ${i + 1}`);
  }
  checkComplete(curves);
  return curves;
}

let latest: { text: string; curves: Float32Array } | undefined;

/** The curves of the user's table, or without one the land curves of the formulas. */
export function loadCurves(text: string): Float32Array {
  if (text === '') return landCurves();
  if (latest?.text !== text) latest = { text, curves: readCurveTable(text) };
  return latest.curves;
}
