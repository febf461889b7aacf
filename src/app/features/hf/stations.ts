import { wrapSignedDeg } from '../../../core/math';
import type { LatLon } from '../../../geo/sphere';
import { editHf } from './settings';

export type StationId = 'transmitter' | 'receiver';

export const STATION_NAMES: Readonly<Record<StationId, string>> = { transmitter: 'Transmitter', receiver: 'Receiver' };

/** A station that moves loses its name, which was that of a place. */
export function placeStation(id: StationId, { lat, lon }: LatLon): void {
  editHf({ [id]: { name: '', lat: Number(lat.toFixed(4)), lon: Number(wrapSignedDeg(lon).toFixed(4)) } });
}
