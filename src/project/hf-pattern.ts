import { unzlibSync, zlibSync } from 'fflate';
import { fromBase64, toBase64 } from '../core/base64';
import { ELEVATIONS } from '../propagation/hf/antennas/gain-table';
import type { GainPattern } from '../propagation/hf/antennas/pattern';

/** A gain pattern as a project holds it. docs/hf-antennas.md gives the layout of `gains`. */
export interface StoredPattern {
  slices: number;
  azimuths: number;
  gains: string;
}

const STEPS_PER_DB = 100;

/** Predicts a value from its three earlier neighbours, so that only the small residual has to be compressed. */
function predictedValue(steps: Int16Array, i: number): number {
  return (steps[i - 1] ?? 0) + (steps[i - ELEVATIONS] ?? 0) - (steps[i - ELEVATIONS - 1] ?? 0);
}

export function encodeGainPattern({ slices, azimuths, gainsDbi }: GainPattern): StoredPattern {
  const steps = Int16Array.from(gainsDbi, (gainDbi) => Math.round(gainDbi * STEPS_PER_DB));
  const bytes = new Uint8Array(2 * steps.length);
  for (let i = 0; i < steps.length; i++) {
    // The offset keeps the high byte at zero for small residuals of either sign.
    const residual = steps[i] - predictedValue(steps, i) + 128;
    bytes[i] = residual;
    bytes[steps.length + i] = residual >> 8;
  }
  return { slices, azimuths, gains: toBase64(zlibSync(bytes, { level: 9 })) };
}

/** Undefined when `gains` is damaged or does not hold the stated number of values. */
export function decodeGainPattern({ slices, azimuths, gains }: StoredPattern): GainPattern | undefined {
  const steps = new Int16Array(slices * azimuths * ELEVATIONS);
  let bytes: Uint8Array;
  try {
    bytes = unzlibSync(fromBase64(gains), { out: new Uint8Array(2 * steps.length + 1) });
  } catch {
    return undefined;
  }
  if (bytes.length !== 2 * steps.length) return undefined;
  for (let i = 0; i < steps.length; i++)
    steps[i] = bytes[i] + (bytes[steps.length + i] << 8) - 128 + predictedValue(steps, i);
  return { slices, azimuths, gainsDbi: Float32Array.from(steps, (step) => step / STEPS_PER_DB) };
}
