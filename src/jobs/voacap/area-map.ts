import type { Compute } from '../../compute/compute';
import type { Notice, Task } from '../../core/task';
import { areaMapGrid, isInArea } from '../../engine/hf/voacap/area';
import type { OutputName } from '../../engine/hf/voacap/batch';
import { powerKwAt } from '../../engine/hf/voacap/deck-setup';
import type { ExportedMap } from '../../formats/maps/map';
import { SHORT_MONTH_NAMES } from '../../formats/voacap/page-header';
import type { AreaRun } from '../../formats/voacap/prepared-run';
import { cellCentreAt, cellCount } from '../../geo/grid';
import { HF_LAYERS } from '../../layers/hf';
import { hfColourScale } from '../../layers/hf-legend';
import type { ContinuousLegend } from '../../layers/legend';
import { THERMAL_NOISE_DBW_PER_HZ } from '../../propagation/hf/man-made-noise';
import { predictPlaces } from './area';
import type { AreaLayerId } from './area-layers';

/** Each layer's column, and what turns it into the layer's unit. */
const LAYERS: Record<AreaLayerId, readonly [column: OutputName, scale: number, offset: number]> = {
  reliability: ['reliability', 100, 0],
  snr: ['snrDbHz', 1, 0],
  fieldStrength: ['fieldStrengthDbuVm', 1, 0],
  receivedPower: ['receivedPowerDbw', 1, 30],
  muf: ['mufMHz', 1, 0],
  fot: ['fotMHz', 1, 0],
  takeOffAngle: ['elevationDeg', 1, 0],
  noise: ['noiseDbw', 1, -THERMAL_NOISE_DBW_PER_HZ],
};

/** A deck has no bandwidth, so its SNR is that in 1 Hz. The colours centre on what it requires. */
function snrLegend({ system: { requiredSnrDbHz } }: AreaRun): Partial<ContinuousLegend> {
  const min = 10 * Math.round(requiredSnrDbHz / 10) - 40;
  return { unit: 'dB-Hz', min, max: min + 80, threshold: { value: min, hide: 'below' } };
}

function listAssumptions(areaRun: AreaRun): [string, string][] {
  const { run, system, frequenciesMHz } = areaRun;
  const antennas = (own: AreaRun['txAntennas']): string => own.map(({ file }) => file.trim()).join(', ') || 'isotropic';
  return [
    ['Frequency', `${frequenciesMHz.length > 1 ? 'the best of ' : ''}${frequenciesMHz.join(', ')} MHz`],
    ['Time', `${SHORT_MONTH_NAMES[areaRun.month - 1]}, ${+areaRun.hourUtc.toFixed(2)} UT`],
    ['Sunspot number', String(areaRun.ssn)],
    ['Power', `${powerKwAt(areaRun, frequenciesMHz[0])} kW`],
    ['Transmitting antenna', antennas(areaRun.txAntennas)],
    ['Receiving antenna', antennas(areaRun.rxAntennas)],
    ['Required SNR', `${system.requiredSnrDbHz} dB-Hz`],
    ['Path', run.circuit.longPath ? 'long' : 'short'],
  ];
}

/** Runs an area on a grid of latitude and longitude, for the map formats. */
export async function runAreaMap(
  areaRun: AreaRun,
  layer: AreaLayerId,
  notices: readonly Notice[],
  compute: Compute,
  task: Task,
): Promise<ExportedMap> {
  const grid = areaMapGrid(areaRun.area);
  const centres = Array.from({ length: cellCount(grid) }, (_, i) => cellCentreAt(grid, i));
  const cells = [...centres.keys()].filter((cell) => isInArea(areaRun.area, centres[cell]));
  const [column, scale, offset] = LAYERS[layer];
  const places = cells.map((cell) => centres[cell]);
  const results = await predictPlaces(areaRun, places, [column], compute, task);
  const values = new Float32Array(centres.length).fill(Number.NaN);
  for (const [i, cell] of cells.entries()) values[cell] = results[column][i] * scale + offset;
  const name = areaRun.run.names[0].trim() || 'Transmitter';
  return {
    raster: { grid, values },
    legend: { ...hfColourScale(layer), ...(layer === 'snr' && snrLegend(areaRun)) },
    title: `${HF_LAYERS[layer].name} from ${name}`,
    model: `VOACAP Method ${areaRun.run.method}`,
    sources: [`${areaRun.foF2Map} ionospheric maps; CCIR Report 322 noise maps`],
    assumptions: listAssumptions(areaRun),
    notices,
    sites: [{ name, ...areaRun.tx }],
  };
}
