import { contours } from 'd3-contour';
import { line } from 'd3-shape';
import { type SVGTemplateResult, svg } from 'lit';
import { clamp, mix } from '../../../../core/math';
import type { HfCircuit, HfCircuitHour } from '../../../../engine/hf/results';
import { hexColour } from '../../../../layers/colours';
import { hfColourScale } from '../../../../layers/hf-legend';
import { legendColour } from '../../../../layers/legend';
import type { ChartScale } from '../../../ui/chart';

const STEP_PCT = 10;
const LEVELS_PCT = Array.from({ length: 100 / STEP_PCT - 1 }, (_, i) => STEP_PCT * (i + 1));

/** The three curves, with the class that styles each. */
export const CURVES = [
  { name: 'MUF', style: 'muf', key: 'mufMHz' },
  { name: 'FOT', style: 'fot', key: 'fotMHz' },
  { name: 'LUF', style: 'luf', key: 'lufMHz' },
] as const;

/** The 24 hours with midnight repeated at the end, so that the curves span the whole axis. */
const midnightToMidnight = ({ hours }: HfCircuit): HfCircuitHour[] => [...hours, hours[0]];

/** Filled contours of reliability, in the colours of the map's layer. */
export function reliabilityMarks(circuit: HfCircuit, x: ChartScale, y: ChartScale): SVGTemplateResult[] {
  const { frequenciesMHz } = circuit;
  const hours = midnightToMidnight(circuit);
  const values = frequenciesMHz.flatMap((_, row) => hours.map(({ spectrum }) => spectrum[row].reliabilityPct));
  // d3 puts each value at the middle of a unit cell.
  const point = ([column, row]: number[]): string => {
    const at = clamp(row - 0.5, 0, frequenciesMHz.length - 1);
    const frequencyMHz = mix(frequenciesMHz[Math.floor(at)], frequenciesMHz[Math.ceil(at)], at % 1);
    return `${x(clamp(column - 0.5, 0, 24)).toFixed(1)} ${y(frequencyMHz).toFixed(1)}`;
  };
  const traced = contours().size([hours.length, frequenciesMHz.length]).thresholds(LEVELS_PCT)(values);
  return traced.map(({ value, coordinates }) => {
    const outline = coordinates.flat().map((ring) => `M${ring.map(point).join('L')}Z`);
    const fill = hexColour(legendColour(hfColourScale('reliability'), value + STEP_PCT / 2));
    return svg`<path class="hf-level" fill=${fill} fill-rule="evenodd" d=${outline.join('')} />`;
  });
}

/** MUF, FOT and LUF, each on a casing that keeps it clear of the colours. A curve breaks where it has no value. */
export function curveMarks(circuit: HfCircuit, x: ChartScale, y: ChartScale): SVGTemplateResult[] {
  return CURVES.map(({ style, key }) => {
    const trace = line<HfCircuitHour>(
      (_, hourUtc) => x(hourUtc),
      (hour) => y(hour[key] ?? 0),
    ).defined((hour) => hour[key] !== null);
    const outline = trace(midnightToMidnight(circuit)) ?? '';
    return svg`<path class="hf-casing" d=${outline} /><path class="hf-curve ${style}" d=${outline} />`;
  });
}
