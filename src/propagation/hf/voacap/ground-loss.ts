import { dbFromPower } from '../../../core/math';

/** Loss of the mean of the two Fresnel power coefficients, as for a randomly polarised wave. */
function fresnelLossDb(permittivity: number, conduction: number, cosElevation: number): number {
  const sine = Math.sqrt(1 - cosElevation * cosElevation);
  // a − jb is √(n² − cos²), with n² = permittivity − j conduction.
  const real = permittivity - cosElevation * cosElevation;
  const a = Math.sqrt((Math.sqrt(real * real + conduction * conduction) + real) / 2);
  const b = conduction / (2 * a);
  const horizontal = ((sine - a) ** 2 + b * b) / ((sine + a) ** 2 + b * b);
  const c = permittivity * sine;
  const d = conduction * sine;
  const vertical = ((c - a) ** 2 + (d - b) ** 2) / ((c + a) ** 2 + (d + b) ** 2);
  return -dbFromPower((horizontal + vertical) / 2);
}

/**
 * Loss at one ground reflection, averaged over poor land (εr 4, 1 mS/m) and sea (εr 80, 5 S/m). A grazing ray
 * loses 6 dB. VOACAP's GAIN.
 */
export function groundLossDb(landFraction: number, cosElevation: number, frequencyMHz: number): number {
  if (cosElevation >= 1) return 6;
  const perSiemens = 18_000 / frequencyMHz;
  const landDb = landFraction > 0 ? fresnelLossDb(4, 0.001 * perSiemens, cosElevation) : 0;
  const seaDb = landFraction < 1 ? fresnelLossDb(80, 5 * perSiemens, cosElevation) : 0;
  return landFraction * landDb + (1 - landFraction) * seaDb;
}
