import type { DirectionBudget, LinkEnd, LinkReport } from './report';

/** A line of the link budget, signed as it adds up: losses are negative. */
export interface BudgetLine {
  label: string;
  unit: string;
  out: number;
  back: number;
  /** A sum of the lines before it. */
  total: boolean;
}

type LineValue = (budget: DirectionBudget, tx: LinkEnd, rx: LinkEnd) => number;
type LineDefinition = [label: string, unit: string, value: LineValue, kind?: 'total' | 'optional'];

const LINES: readonly LineDefinition[] = [
  ['Transmitter power', 'dBm', ({ powerDbm }) => powerDbm],
  ['Feeder or body loss', 'dB', ({ txLossDb }) => -txLossDb],
  ['Antenna gain', 'dBi', ({ txGainDbi }, tx) => txGainDbi + tx.offBeamDb],
  ['Off the beam', 'dB', (_, tx) => -tx.offBeamDb, 'optional'],
  ['Radiated (EIRP)', 'dBm', ({ eirpDbm }) => eirpDbm, 'total'],
  ['Loss over distance', 'dB', ({ curveDb }) => -curveDb],
  ['Loss to terrain', 'dB', ({ terrainDb }) => -terrainDb],
  ['Loss to buildings and trees', 'dB', ({ clutterDb }) => -clutterDb, 'optional'],
  ['Calibration', 'dB', ({ calibrationDb }) => -calibrationDb, 'optional'],
  ['Receiving gain', 'dBi', ({ rxGainDbi }, _, rx) => rxGainDbi + rx.offBeamDb],
  ['Off the receiving beam', 'dB', (_, __, rx) => -rx.offBeamDb, 'optional'],
  ['Receiving loss', 'dB', ({ rxLossDb }) => -rxLossDb],
  ['Received', 'dBm', ({ receivedDbm }) => receivedDbm, 'total'],
  ['Less sensitivity', 'dBm', ({ sensitivityDbm }) => sensitivityDbm],
  ['Fade margin', 'dB', ({ fadeMarginDb }) => -fadeMarginDb],
  ['Link margin', 'dB', ({ marginDb }) => marginDb, 'total'],
];

/** Both directions side by side. Lines that a link often lacks are left out when they are zero. */
export function budgetLines({ from, to, out, back }: LinkReport): BudgetLine[] {
  return LINES.flatMap(([label, unit, value, kind]) => {
    const values = { out: value(out, from, to), back: value(back, to, from) };
    return kind === 'optional' && !values.out && !values.back
      ? []
      : { label, unit, ...values, total: kind === 'total' };
  });
}
