import type { Calibration } from '../../project/propagation';
import { COVER_CLASSES, type CoverClass } from '../../propagation/clutter/classes';

const COVER_LABELS: Readonly<Record<CoverClass, string>> = {
  open: 'On open ground',
  shrub: 'In shrubs',
  trees: 'Among trees',
  builtUp: 'In built-up areas',
  water: 'On inland water',
  sea: 'At sea',
  building: 'At buildings',
};

/** A calibration's terms as table rows. The offset is always listed, and the others if they change the loss. */
export function correctionTerms(calibration: Calibration): { label: string; value: number; unit: string }[] {
  const { offsetDb, slopeDbPerDecade, diffractionWeight, coverDb } = calibration;
  return [
    { label: 'Added loss at 1 km', value: offsetDb, unit: 'dB' },
    ...(slopeDbPerDecade === 0 ? [] : [{ label: 'Added slope', value: slopeDbPerDecade, unit: 'dB/decade' }]),
    ...(diffractionWeight === 1 ? [] : [{ label: 'Diffraction weight', value: diffractionWeight, unit: '' }]),
    ...coverDb.flatMap((value, cover) =>
      value === 0 ? [] : { label: COVER_LABELS[COVER_CLASSES[cover]] ?? `On land cover ${cover}`, value, unit: 'dB' },
    ),
  ];
}
