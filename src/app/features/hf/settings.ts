import { computed } from 'nanostores';
import { wrapSignedDeg } from '../../../core/math';
import type { LatLon } from '../../../geo/sphere';
import type { HfSettings } from '../../../project/hf';
import { $project, editProject, editSettings } from '../../state/project';
import { watch } from '../../state/watch';
import { SettingsForm } from '../../ui/settings-form';

export const $hf = computed($project, ({ hf }) => hf);
export const $hfDisplay = computed($project, ({ display }) => display.hf);

/** Throws an `InputError`, and changes nothing, if the outcome is not valid. */
export function editHf(change: Partial<HfSettings>): void {
  editSettings('Change HF settings', ({ hf }) => Object.assign(hf, change));
}

export const hfForm = new SettingsForm(() => watch($hf), editHf);

/** Advances the time by one hour. All steps of one `series` are undone together. */
export function stepHour(series: symbol): void {
  editProject('Play the day', ({ hf }) => Object.assign(hf, { hourUtc: (hf.hourUtc + 1) % 24 }), series);
}

export type StationId = 'transmitter' | 'receiver';

export const STATION_NAMES: Readonly<Record<StationId, string>> = { transmitter: 'Transmitter', receiver: 'Receiver' };

/** A station that moves loses its name, which was that of a place. */
export function placeStation(id: StationId, { lat, lon }: LatLon): void {
  editHf({ [id]: { name: '', lat: Number(lat.toFixed(4)), lon: Number(wrapSignedDeg(lon).toFixed(4)) } });
}
