import { html, nothing, type TemplateResult } from 'lit';
import { formatPlace, parsePlace } from '../../../../geo/coordinates';
import type { HfSettings } from '../../../../project/hf';
import { withNvis } from '../../../../project/hf-nvis';
import { pickOnMap, showPlace } from '../../../state/map';
import { notify } from '../../../state/toasts';
import { fitToProject } from '../../../state/workspace';
import { section } from '../../../ui/blocks';
import { button, iconButton, segmented } from '../../../ui/buttons';
import { textField } from '../../../ui/fields';
import { stationName } from '../format';
import { editHf, placeStation, STATION_NAMES, type StationId } from '../settings';

function stationField(settings: HfSettings, id: StationId): TemplateResult {
  const station = settings[id];
  const pick = async (): Promise<void> => {
    const place = await pickOnMap(`Click where the ${id} stands`);
    if (place) placeStation(id, place);
  };
  const onChange = (text: string): void => {
    if (id === 'receiver' && !text.trim()) {
      editHf({ receiver: null });
      return;
    }
    const place = parsePlace(text);
    placeStation(id, place);
    if (id === 'transmitter' && settings.radiusKm !== null) fitToProject();
    else showPlace(place);
  };
  return textField({
    label: STATION_NAMES[id],
    hint: 'Type latitude and longitude, such as 46.2 N 6.15 E, or a Maidenhead locator, such as JN36be. You can also drag the marker.',
    value: station ? formatPlace(station).replace(/\.?0+°/g, '°') : '',
    placeholder: 'Click the map, or type a place',
    unit: html`<span class="hf-locator">${station ? formatPlace(station, 'locator') : nothing}
      ${iconButton({ label: `Place the ${id} on the map`, icon: 'target', onClick: pick })}</span>`,
    onChange,
  });
}

function startNvis(before: HfSettings): void {
  const restore = (settings: HfSettings): void => {
    editHf(settings);
    fitToProject();
  };
  restore(withNvis(before));
  notify({
    level: 'info',
    text: 'NVIS: low dipoles at both ends send 80 m almost straight up, to cover the region with no skip zone. By day, try 60 m or 40 m.',
    action: { label: 'Go back', run: () => restore(before) },
  });
}

function showWorld(): void {
  editHf({ radiusKm: null, resolutionDeg: null });
  fitToProject();
}

export function circuitSection(settings: HfSettings): TemplateResult {
  const { transmitter, receiver, radiusKm } = settings;
  return section(
    { title: 'Stations', summary: [transmitter, receiver ?? []].flat().map(stationName).join(' to '), open: true },
    stationField(settings, 'transmitter'),
    stationField(settings, 'receiver'),
    html`<div class="row hf-spread">
      ${segmented({
        label: 'Way round the earth',
        value: settings.longPath,
        options: [
          { value: false, label: 'Short path' },
          { value: true, label: 'Long path' },
        ],
        onChange: (longPath) => editHf({ longPath }),
      })}
      ${radiusKm === null ? nothing : button({ label: 'World', title: 'Map the whole world', onClick: showWorld })}
      ${button({
        label: 'NVIS',
        title: 'Near-vertical incidence sky wave: a preset for covering your own region',
        onClick: () => startNvis(settings),
      })}
    </div>`,
  );
}
