import { html, nothing } from 'lit';
import type { HfSounding, SoundedMode } from '../../../../engine/hf/sounding';
import type { HfSettings } from '../../../../project/hf';
import { watch } from '../../../state/watch';
import type { Content } from '../../../ui/view';
import { $sounding } from '../results';

const SERIES = 6;

/** The colour of a mode, by its place in the sounding's list. */
export function modeColour(index: number): string {
  return `var(--series-${(index % SERIES) + 1})`;
}

/** Modes far below the strongest, or returned on hardly any day, carry nothing worth drawing. */
export function significantModes({ modes }: HfSounding): SoundedMode[] {
  return modes.filter(({ lossDb }) => lossDb < modes[0].lossDb + 30).slice(0, SERIES);
}

/** A round height that takes in the F2 peak. */
export function chartTopKm({ layers }: HfSounding): number {
  return 100 * Math.ceil((layers[layers.length - 1].peakKm + 60) / 100);
}

/** A view of the sounding, with a line under it. That line says so when the map is by another model. */
export function soundingView(
  draw: (sounding: HfSounding, settings: HfSettings) => { figure: Content; key: Content },
): () => Content {
  return () => {
    const result = watch($sounding);
    if (!result) return nothing;
    const { figure, key } = draw(result.sounding, result.settings);
    const source = result.settings.model === 'voacap' ? '' : 'By VOACAP: P.533 has no density profile.';
    return html`<div class="hf-figure">${figure}<div class="hf-key">${key}<p class="hint">${source}</p></div></div>`;
  };
}
