import { atom } from 'nanostores';
import type { HfSettings } from '../../../project/hf';
import type { HfAntenna, HfAntennas } from '../../../project/hf-antenna';
import { $panelOpen } from '../../state/workspace';
import { $hf, editHf } from './settings';

export type AntennaEnd = 'txAntennas' | 'rxAntennas';

/** One antenna of the project: that of a frequency range, by its index, or an end's main one. */
export interface AntennaSlot {
  end: AntennaEnd;
  range: number | 'main';
}

export const END_NAMES: Readonly<Record<AntennaEnd, string>> = { txAntennas: 'Transmitting', rxAntennas: 'Receiving' };

/** The antenna in the editor, which is also the one that a dropped file replaces. */
export const $antennaSlot = atom<AntennaSlot>({ end: 'txAntennas', range: 'main' });

/** The slot, or its end's main one if undo or another project has taken its range away. */
export function existingSlot(settings: HfSettings, { end, range }: AntennaSlot): AntennaSlot {
  return { end, range: range !== 'main' && range < settings[end].ranges.length ? range : 'main' };
}

export function antennaInSlot(settings: HfSettings, { end, range }: AntennaSlot): HfAntenna {
  return range === 'main' ? settings[end].main : settings[end].ranges[range].antenna;
}

export function editRange(end: AntennaEnd, index: number, change: Partial<HfAntennas['ranges'][number]>): void {
  const { main, ranges } = $hf.get()[end];
  editHf({ [end]: { main, ranges: ranges.map((range, i) => (i === index ? { ...range, ...change } : range)) } });
}

/** VOACAP takes the main receiving antenna's efficiency off the noise. Another kind of antenna starts without loss. */
export function setAntenna({ end, range }: AntennaSlot, antenna: HfAntenna, efficiencyDb?: number): void {
  if (range !== 'main') {
    editRange(end, range, { antenna });
    return;
  }
  const { [end]: antennas, voacap } = $hf.get();
  const rxEfficiencyDb = efficiencyDb ?? (antenna.kind === antennas.main.kind ? voacap.rxEfficiencyDb : 0);
  editHf({
    [end]: { ...antennas, main: antenna },
    ...(end === 'rxAntennas' && { voacap: { ...voacap, rxEfficiencyDb } }),
  });
}

/** Whether the editor has been unfolded. Until then no pattern is computed. */
export const $antennaEditorOpened = atom(false);

/** Unfolds the antenna editor, so that the user sees the pattern that was just loaded. */
export function revealAntennas(): void {
  $panelOpen.set(true);
  $antennaEditorOpened.set(true);
  // The user may have folded it since.
  const editor = document.querySelector('.antenna-plot')?.closest('details');
  editor?.toggleAttribute('open', true);
  editor?.scrollIntoView({ block: 'nearest' });
}
