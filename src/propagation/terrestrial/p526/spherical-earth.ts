import { fastCbrt, fastLog, fastNegativeExp } from '../../../core/fast-math';
import type { Polarization } from '../../link-budget';

/** Electrical constants of P.1812-8 §4.3.3: relative permittivity and S/m. */
const LAND = { permittivity: 22, conductivitySm: 0.003 };
const SEA = { permittivity: 80, conductivitySm: 5 };

const DB_PER_NEPER = 20 / Math.LN10;
const TWO_DB = 10 ** (2 / 20);

/** What diffraction over a smooth sphere needs to know of the wave and the ground. */
export interface WaveParams {
  wavelengthM: number;
  /** The cube root of the frequency in GHz. */
  frequencyRoot: number;
  /** The surface admittance K over land and over sea, times the cube root of the earth radius in km. */
  landAdmittance: number;
  seaAdmittance: number;
}

/** P.526-15 eqs. (11a) and (12a), with the wavelength as P.1812 rounds it. */
export function waveParams(frequencyMHz: number, polarization: Polarization): WaveParams {
  const frequencyGHz = frequencyMHz / 1000;
  const frequencyRoot = Math.cbrt(frequencyGHz);
  const admittance = ({ permittivity, conductivitySm }: typeof LAND): number => {
    const loss = (18 * conductivitySm) / frequencyGHz;
    const horizontal = 0.036 / frequencyRoot / Math.sqrt(Math.hypot(permittivity - 1, loss));
    return polarization === 'vertical' ? horizontal * Math.hypot(permittivity, loss) : horizontal;
  };
  return {
    wavelengthM: 0.2998 / frequencyGHz,
    frequencyRoot,
    landAdmittance: admittance(LAND),
    seaAdmittance: admittance(SEA),
  };
}

/** The height gain G(Y) of P.526-15 eqs. (18) and (18a), in nepers. */
function heightGain(b: number, floor: number): number {
  if (b <= 2) return fastLog(Math.max(b + 0.1 * b * b * b, floor));
  const root = Math.sqrt(b - 1.1);
  const gain = (17.6 * root - 8) / DB_PER_NEPER - 0.5 * fastLog(root);
  return floor > 1 ? Math.max(gain, fastLog(floor)) : gain;
}

/** The first term of the residue series over one kind of ground. P.526-15 §3.1.1.2. */
function firstTermOverDb(
  wave: WaveParams,
  ground: number,
  radiusRoot: number,
  d: number,
  h1: number,
  h2: number,
): number {
  const k = ground / radiusRoot;
  const k2 = k * k;
  const beta = (1 + 1.6 * k2 + 0.67 * k2 * k2) / (1 + 4.5 * k2 + 1.53 * k2 * k2);
  const x = (0.02188 * beta * wave.frequencyRoot * d) / (radiusRoot * radiusRoot);
  const perMetre = (0.9575 * beta * beta * wave.frequencyRoot * wave.frequencyRoot) / radiusRoot;
  const gains = heightGain(perMetre * h1, TWO_DB * k) + heightGain(perMetre * h2, TWO_DB * k);
  const logX = fastLog(x);
  if (x >= 1.6) return 17.6 * x - 11 - DB_PER_NEPER * (logX / 2 + gains);
  return 5.6488 * Math.E * fastNegativeExp(1 - 1.425 * logX) + DB_PER_NEPER * (logX - gains);
}

function firstTermDb(
  wave: WaveParams,
  seaFraction: number,
  radiusM: number,
  d: number,
  h1: number,
  h2: number,
): number {
  const radiusRoot = fastCbrt(radiusM / 1000);
  const landDb = seaFraction < 1 ? firstTermOverDb(wave, wave.landAdmittance, radiusRoot, d, h1, h2) : 0;
  const seaDb = seaFraction > 0 ? firstTermOverDb(wave, wave.seaAdmittance, radiusRoot, d, h1, h2) : 0;
  return landDb + (seaDb - landDb) * seaFraction;
}

/** 2 sin(asin(x) / 3). A series serves the small x of most paths, and keeps their digits. */
function trisected(x: number): number {
  const s = x * x;
  if (s > 0.1) return 2 * Math.sin(Math.asin(x) / 3);
  const tail = 256 / 6561 + s * (14_080 / 531_441 + s * (93_184 / 4_782_969));
  return (2 / 3) * x * (1 + s * (4 / 27 + s * (16 / 243 + s * tail)));
}

/** How far along a clear path over a smooth earth the ray reflects, 0 to 1. P.526-15 eqs. (22a) to (22e). */
export function reflectionFraction(radiusM: number, d: number, h1: number, h2: number): number {
  const c = (h1 - h2) / (h1 + h2);
  const m = (d * d) / (4 * radiusM * (h1 + h2));
  const scale = Math.sqrt((3 * m) / (m + 1));
  // cos(π/3 + acos(x)/3) is written as a sine.
  const b = trisected((1.5 * c * scale) / (m + 1)) / scale;
  return (1 + b) / 2;
}

/** Diffraction loss over a smooth earth, `d` metres between antennas `h1` and `h2` metres high. P.526-15 §3.2. */
export function sphericalEarthLossDb(
  wave: WaveParams,
  seaFraction: number,
  radiusM: number,
  d: number,
  h1: number,
  h2: number,
): number {
  const roots = Math.sqrt(h1) + Math.sqrt(h2);
  const grazingRadiusM = (d * d) / (2 * roots * roots);
  if (grazingRadiusM >= radiusM) return firstTermDb(wave, seaFraction, radiusM, d, h1, h2);
  const d1 = d * reflectionFraction(radiusM, d, h1, h2);
  const d2 = d - d1;
  const clearanceM = ((h1 - (d1 * d1) / (2 * radiusM)) * d2 + (h2 - (d2 * d2) / (2 * radiusM)) * d1) / d;
  const neededM = 17.456 * Math.sqrt((d1 * d2 * wave.wavelengthM) / (1000 * d));
  if (clearanceM >= neededM) return 0;
  return (1 - clearanceM / neededM) * Math.max(firstTermDb(wave, seaFraction, grazingRadiusM, d, h1, h2), 0);
}
