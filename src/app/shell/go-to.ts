import { html } from 'lit';
import { InputError } from '../../core/errors';
import { parsePlace } from '../../geo/coordinates';
import { circleBounds } from '../../geo/grid';
import type { LatLon } from '../../geo/sphere';
import { showBounds } from '../state/map';
import { $project } from '../state/project';
import { button } from '../ui/buttons';
import { openDialog } from '../ui/dialog';
import { textField } from '../ui/fields';

const HF_RADIUS_M = 2_000_000;

function devicePlace(): Promise<LatLon> {
  return new Promise((resolve, reject) =>
    navigator.geolocation.getCurrentPosition(
      ({ coords }) => resolve({ lat: coords.latitude, lon: coords.longitude }),
      ({ message }) => reject(new InputError(`The browser gave no location: ${message}`)),
      { timeout: 20_000 },
    ),
  );
}

/** Takes the map to typed coordinates or to the device's own. No name service is asked. */
export async function goToPlace(): Promise<void> {
  const answer = await openDialog<LatLon | 'here'>({
    title: 'Go to a place',
    content: (close) => html`${textField({
      label: 'Coordinates or locator',
      value: '',
      placeholder: '47.42, 10.98 or JN57lk',
      onChange: (text) => close(parsePlace(text)),
    })}
      <div class="actions">${button({ label: 'Use my location', icon: 'target', onClick: () => close('here') })}</div>`,
  });
  if (!answer) return;
  const place = answer === 'here' ? await devicePlace() : answer;
  const { mode, study } = $project.get();
  showBounds(circleBounds(place, mode === 'hf' ? HF_RADIUS_M : 1000 * study.radiusKm));
}
