import { ELEVATIONS } from '../../propagation/hf/antennas/gain-table';
import { formatF, formatI } from './fortran';

const GAINS_PER_LINE = 10;
const LEAD_COLUMNS = 9;

/** A gain in dBi at an elevation, in one block of a table. */
type Gain = (block: number, elevationDeg: number) => number;

/** `leads` has the text that opens each block: its azimuth, or its frequency and efficiency. */
function tableText(title: string, type: number, thirdParameter: string, leads: readonly string[], gain: Gain): string {
  const lines = [
    title,
    ' 3     3 parameters',
    '  0.00  [ 1] Max Gain dBi..:',
    `  ${type}    [ 2] Antenna Type..:`,
    thirdParameter,
  ];
  for (const [block, lead] of leads.entries()) {
    const gains = Array.from({ length: ELEVATIONS }, (_, deg) => formatF(Math.max(gain(block, deg), -99.99), 7, 3));
    for (let first = 0; first < ELEVATIONS; first += GAINS_PER_LINE) {
      lines.push((first === 0 ? lead : '').padEnd(LEAD_COLUMNS) + gains.slice(first, first + GAINS_PER_LINE).join(''));
    }
  }
  return `${lines.join('\n')}\n`;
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
