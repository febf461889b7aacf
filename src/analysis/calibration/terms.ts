import type { Calibration } from '../../project/propagation';

/** A calibration's terms by name. Those that change nothing are left out, but for the offset. */
export function correctionTerms(calibration: Calibration): { label: string; value: number; unit: string }[] {
  const { offsetDb, slopeDbPerDecade, diffractionWeight, coverDb } = calibration;
  return [
    { label: 'Added loss at 1 km', value: offsetDb, unit: 'dB' },
    ...(slopeDbPerDecade === 0 ? [] : [{ label: 'Added slope', value: slopeDbPerDecade, unit: 'dB/decade' }]),
    ...(diffractionWeight === 1 ? [] : [{ label: 'Diffraction weight', value: diffractionWeight, unit: '' }]),
    ...coverDb.flatMap((value, cover) => (value === 0 ? [] : { label: `Land cover ${cover}`, value, unit: 'dB' })),
  ];
}
