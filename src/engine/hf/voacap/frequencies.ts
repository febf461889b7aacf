import { mix } from '../../../core/math';
import type { CircuitMufs, DeckHourResult } from './deck-hours';

export const MAX_FREQUENCIES = 11;
const MIN_MHZ = 2;
const MAX_MHZ = 40;

function steps(fromMHz: number, stepMHz: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => fromMHz + i * stepMHz);
}

/** Eleven frequencies from 2 MHz to the HPF, with one at or near the lower layer's MUF. VOACAP's FRQCOM. */
export function frequencyComplement({ lowerMufMHz, hpfMHz }: CircuitMufs): number[] {
  const topMHz = Math.min(hpfMHz, MAX_MHZ);
  const spanMHz = topMHz - MIN_MHZ;
  if (spanMHz <= 0) return steps(MIN_MHZ, 2, MAX_FREQUENCIES);
  if (lowerMufMHz <= MIN_MHZ) return steps(MIN_MHZ, spanMHz / MAX_FREQUENCIES, MAX_FREQUENCIES);
  if (spanMHz <= 20) return [...steps(MIN_MHZ, spanMHz / 9, 10), lowerMufMHz].sort((a, b) => a - b);
  if (lowerMufMHz <= 4) return [MIN_MHZ, lowerMufMHz, ...steps(4, (topMHz - 4) / 9, 9)];
  const count = Math.min(Math.floor((lowerMufMHz - MIN_MHZ) / 2), 7);
  const below = steps(MIN_MHZ, (lowerMufMHz - MIN_MHZ) / count, count);
  const rest = MAX_FREQUENCIES - count;
  const stepMHz = (topMHz - below[count - 1]) / rest;
  return [...below, ...steps(below[count - 1] + stepMHz, stepMHz, rest)];
}

/**
 * The lowest frequency with the required reliability, interpolated between those tried. Where none has it, VOACAP gives
 * the negative of the last that is more reliable than the first. VOACAP's LUFFY.
 */
export function lowestUsableMHz({ frequenciesMHz, outputs }: DeckHourResult, required: number): number {
  const first = outputs.findIndex(({ reliability }) => reliability >= required);
  if (first === 0) return frequenciesMHz[0];
  if (first < 0) {
    const better = outputs.findLastIndex(({ reliability }) => reliability > outputs[0].reliability);
    return -frequenciesMHz[Math.max(better, 0)];
  }
  const [below, above] = [outputs[first - 1].reliability, outputs[first].reliability];
  return mix(frequenciesMHz[first - 1], frequenciesMHz[first], (required - below) / (above - below));
}
