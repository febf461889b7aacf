import type { ClearanceVerdict } from './clearance';

export const VERDICT_LABELS: Readonly<Record<ClearanceVerdict, { name: string; meaning: string }>> = {
  clear: { name: 'Clear', meaning: 'At least 60 % of the first Fresnel zone is free.' },
  partly: { name: 'Partly clear', meaning: 'In sight, but less than 60 % of the first Fresnel zone is free.' },
  blocked: { name: 'Blocked', meaning: 'The direct ray is cut, so the signal has to bend or scatter past.' },
};

/** A path over unknown ground has no verdict. */
export function verdictName(verdict: ClearanceVerdict | undefined): string {
  return verdict ? VERDICT_LABELS[verdict].name : 'Unknown';
}

/** Where an obstacle stands: "3.5 m above the ray". */
export function formatClearance(clearanceM: number): string {
  return `${Math.abs(clearanceM).toFixed(1)} m ${clearanceM < 0 ? 'above' : 'below'} the ray`;
}

/** A mast height to build to: rounded up to the decimetre, so that it does clear. */
export function roundMastUpM(heightM: number): number {
  return Math.ceil(10 * heightM - 1e-9) / 10 + 0;
}
