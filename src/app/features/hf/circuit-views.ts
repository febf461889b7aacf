import { atom } from 'nanostores';
import { whileBusy } from '../../state/activity';
import type { Content } from '../../ui/view';

/** Fills the drawer beside the summary. It runs again when a store that it watches changes. */
type CircuitView = () => Content;

interface CircuitViewEntry {
  label: string;
  /** It draws `$sounding`, which is computed only while such a view is open. */
  needsSounding?: boolean;
  load(): Promise<CircuitView>;
}

/** The tabs of the drawer, in order. */
export const CIRCUIT_VIEWS: readonly CircuitViewEntry[] = [
  { label: '24 hours', load: async () => (await import('./drawer/day-chart')).dayChartView },
  { label: 'Bands', load: async () => (await import('./drawer/band-table')).bandTableView },
  { label: 'Rays', needsSounding: true, load: async () => (await import('./drawer/rays')).raysView },
  { label: 'Modes', needsSounding: true, load: async () => (await import('./drawer/mode-table')).modeTableView },
  { label: 'Ionogram', needsSounding: true, load: async () => (await import('./drawer/ionogram')).ionogramView },
];

export const $circuitTab = atom<{ entry: CircuitViewEntry; draw?: CircuitView }>({ entry: CIRCUIT_VIEWS[0] });

/** Loads a tab's code and shows it; by default the tab last shown. */
export async function openTab(entry = $circuitTab.get().entry): Promise<void> {
  $circuitTab.set({ entry });
  const draw = await whileBusy(entry.load);
  if ($circuitTab.get().entry === entry) $circuitTab.set({ entry, draw });
}
