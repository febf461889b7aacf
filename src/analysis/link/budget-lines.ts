import type { Budget } from '../../project/budget';
import type { Duplex, Ray } from './rays';

/** A line of the link budget, signed as it adds up: losses are negative. */
export interface BudgetLine {
  label: string;
  unit: string;
  out: number;
  back: number;
  /** A sum of the lines before it. */
  total: boolean;
}

interface Direction {
  budget: Budget;
  tx: Ray;
  rx: Ray;
}

type Line = [label: string, unit: string, value: (direction: Direction) => number, kind?: 'total' | 'optional'];

const LINES: readonly Line[] = [
  ['Transmitter power', 'dBm', ({ budget }) => budget.powerDbm],
  ['Feeder or body loss', 'dB', ({ budget }) => -budget.txLossDb],
  ['Antenna gain', 'dBi', ({ tx }) => tx.sector.gainDbi],
  ['Off the beam', 'dB', ({ tx }) => -tx.patternDb, 'optional'],
  ['Radiated (EIRP)', 'dBm', ({ budget }) => budget.eirpDbm, 'total'],
  ['Loss over distance', 'dB', ({ tx }) => -tx.path.curveDb],
  ['Loss to terrain', 'dB', ({ tx }) => -tx.path.terrainDb],
  ['Calibration', 'dB', ({ tx }) => -tx.path.calibrationDb, 'optional'],
  ['Receiving gain', 'dBi', ({ rx }) => rx.sector.gainDbi],
  ['Off the receiving beam', 'dB', ({ rx }) => -rx.patternDb, 'optional'],
  ['Receiving loss', 'dB', ({ budget }) => -budget.rxLossDb],
  ['Received', 'dBm', ({ budget }) => budget.receivedDbm, 'total'],
  ['Less sensitivity', 'dBm', ({ budget }) => budget.sensitivityDbm],
  ['Fade margin', 'dB', ({ budget }) => -budget.fadeMarginDb],
  ['Margin', 'dB', ({ budget }) => budget.marginDb, 'total'],
];

/** Both directions side by side. Lines that a link often lacks are left out when they are zero. */
export function budgetLines({ from, to, out, back }: Duplex): BudgetLine[] {
  return LINES.flatMap(([label, unit, value, kind]) => {
    const values = { out: value({ budget: out, tx: from, rx: to }), back: value({ budget: back, tx: to, rx: from }) };
    return kind === 'optional' && !values.out && !values.back
      ? []
      : { label, unit, ...values, total: kind === 'total' };
  });
}
