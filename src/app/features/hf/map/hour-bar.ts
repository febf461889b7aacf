import { html, nothing, type TemplateResult } from 'lit';
import { atom } from 'nanostores';
import { $appState } from '../../../state/activity';
import { watch } from '../../../state/watch';
import { button, iconButton } from '../../../ui/buttons';
import { rangeInput } from '../../../ui/fields';
import { formatHour, localClock } from '../format';
import { $hf, editHf, stepHour } from '../settings';

const HOUR_MS = 450;

const $player = atom<number | undefined>(undefined);

export function pausePlayback(): void {
  clearTimeout($player.get());
  $player.set(undefined);
}

/** Steps through the day, waiting for each map so that a slow device skips no hour. */
function play(): void {
  const run = Symbol('play');
  const tick = (): void => {
    const state = $appState.get();
    $player.set(window.setTimeout(tick, state === 'ready' ? HOUR_MS : HOUR_MS / 10));
    if (state === 'ready') stepHour(run);
    else if (state === 'error') pausePlayback();
  };
  tick();
}

function setNow(): void {
  const nearestHour = new Date(Date.now() + 30 * 60_000);
  pausePlayback();
  editHf({ month: nearestHour.getUTCMonth() + 1, hourUtc: nearestHour.getUTCHours() });
}

export function hourBar(): TemplateResult {
  const settings = watch($hf);
  const playing = watch($player) !== undefined;
  const local = localClock(settings);
  const onChange = (hourUtc: number): void => {
    pausePlayback();
    editHf({ hourUtc });
  };
  return html`<div class="hf-hour-bar" role="group" aria-label="Time of day">
    ${iconButton({
      label: playing ? 'Pause' : 'Play the day',
      icon: playing ? 'pause' : 'play',
      kind: 'primary',
      onClick: playing ? pausePlayback : play,
    })}
    <p class="hf-clock">${formatHour(settings.hourUtc)}${local ? html`<small>${local} your time</small>` : nothing}</p>
    <div class="hf-hours">
      ${rangeInput({ label: 'Hour', value: settings.hourUtc, min: 0, max: 23, format: formatHour, onChange })}
      <div aria-hidden="true">${[0, 6, 12, 18, 23].map((hour) => html`<span style="left: ${(100 * hour) / 23}%">${hour}</span>`)}</div>
    </div>
    ${button({ label: 'Now', title: 'Go to the present month and hour', onClick: setNow })}
  </div>`;
}
