import { InputError } from '../../core/errors';
import { MOST_ANTENNA_FILE_BYTES, projectAntenna, readVoacapAntenna } from '../../formats/voacap-antenna';
import { setMode } from '../state/document';
import { notify } from '../state/toasts';
import { $slot, antennaIn, END_NAMES, existingSlot, putAntenna } from './antenna-slot';
import { revealAntennas } from './panel/antenna-section';
import { $hf } from './settings';

/** The first `mostBytes` of a file and one more, which is enough for its reader to refuse a longer one. */
async function bytesOf(file: File, mostBytes: number): Promise<Uint8Array> {
  return new Uint8Array(await file.slice(0, mostBytes + 1).arrayBuffer());
}

/** Puts an antenna file in the place of the antenna in the editor, on the same bearing. */
export async function openAntennaFiles([file, ...others]: readonly File[]): Promise<void> {
  if (others.length > 0)
    throw new InputError('Open one HF antenna file at a time: each replaces the antenna being edited.');
  const read = readVoacapAntenna(await bytesOf(file, MOST_ANTENNA_FILE_BYTES), file.name);
  const slot = existingSlot($hf.get(), $slot.get());
  const old = antennaIn($hf.get(), slot);
  putAntenna(slot, projectAntenna(read, 'azimuthDeg' in old ? old.azimuthDeg : null));
  setMode('hf');
  revealAntennas();
  const inRange = slot.range === 'main' ? '' : ' for the range being edited';
  notify({ level: 'info', text: `${file.name} is now the ${END_NAMES[slot.end].toLowerCase()} antenna${inRange}.` });
}
