import { ELEVATIONS } from '../../propagation/hf/antennas/gain-table';
import { formatF, formatI } from './fortran';

const GAINS_PER_LINE = 10;
const LEAD_COLUMNS = 9;

/** A gain in dBi at an elevation, in one block of a table. */
type Gain = (block: number, elevationDeg: number) => number;

function tableText(title: string, type: number, third: string, leads: readonly string[], gain: Gain): string {
  const head = [
    title,
    ' 3     3 parameters',
    '  0.00  [ 1] Max Gain dBi..:',
    `  ${type}    [ 2] Antenna Type..:`,
    third,
  ];
  const blocks = leads.flatMap((lead, block) =>
    Array.from({ length: Math.ceil(ELEVATIONS / GAINS_PER_LINE) }, (_, line) => {
      const first = line * GAINS_PER_LINE;
      const gains = Array.from({ length: Math.min(GAINS_PER_LINE, ELEVATIONS - first) }, (_, i) =>
        gain(block, first + i),
      );
      return (
        (line === 0 ? lead : '').padEnd(LEAD_COLUMNS) +
        gains.map((dbi) => formatF(Math.max(dbi, -99.99), 7, 3)).join('')
      );
    }),
  );
  return `${[...head, ...blocks].join('\n')}\n`;
}

/** An antenna file of type 13, whose blocks are the degrees from 0 to 359 clockwise from the beam. */
export function azimuthTableText(title: string, efficiencyDb: number, gain: Gain): string {
  const leads = Array.from({ length: 360 }, (_, degrees) => formatI(degrees, 5));
  return tableText(title, 13, `${formatF(efficiencyDb, 7, 2)} [ 3] Efficiency`, leads, gain);
}

/** An antenna file of type 14, whose blocks are the frequencies from 1 to 30 MHz. `gain` gets the frequency. */
export function frequencyTableText(title: string, efficiencyDb: number, gain: Gain): string {
  const leads = Array.from({ length: 30 }, (_, i) => formatI(i + 1, 2) + formatF(Math.max(efficiencyDb, -99.9), 6, 1));
  return tableText(title, 14, ' 10.00  [ 3] Frequency', leads, (block, elevationDeg) => gain(block + 1, elevationDeg));
}
