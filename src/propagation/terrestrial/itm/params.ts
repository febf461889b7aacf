import { normalDeviate } from '../../../core/normal';
import { CLIMATES, type ClimateCurve, type FrequencyFactor } from './climates';

/** The inputs that ITM's two modes share. */
export interface ItmInput {
  frequencyMHz: number;
  polarization: 'horizontal' | 'vertical';
  /** 1 to 7, as in `CLIMATES`. */
  climate: number;
  /** N-units at sea level. */
  refractivity: number;
  permittivity: number;
  conductivitySm: number;
  /** 0 single message, 1 accidental, 2 mobile, 3 broadcast; +10 drops location and +20 situation variability. */
  variabilityMode: number;
  timePct: number;
  locationPct: number;
  situationPct: number;
}

/** A `ClimateCurve` in metres, times its frequency factor. */
export interface VariabilityCurve {
  bump: [heightDb: number, centreM: number, widthM: number];
  baseDb: number;
  riseM: number;
}

/** Everything that follows from the inputs alone. WGSL receives it as the struct of the same name. */
export interface ItmParams {
  frequencyMHz: number;
  logFrequency: number;
  cbrtFrequency: number;
  wavenumber: number;
  seaLevelRefractivity: number;
  /** The ground's surface transfer impedance Zg. */
  impedanceReal: number;
  impedanceImaginary: number;
  /** Vogler's K on an earth of 4/3 the true radius. */
  groundFactor: number;
  median: VariabilityCurve;
  timeSpread: VariabilityCurve;
  /** The part of the knee of the effective distance that does not depend on the heights. Algorithm eq. 5.3. */
  kneeM: number;
  /** Single message 0, accidental 1, mobile 2, broadcast 3. */
  service: number;
  /** 1, or 0 where that variability is dropped. */
  locationWeight: number;
  situationWeight: number;
  timeDeviate: number;
  locationDeviate: number;
  situationDeviate: number;
  /** The bits of NTIA's warning mask that the inputs alone set. */
  warnings: number;
}

export const SINGLE_MESSAGE = 0;
export const ACCIDENTAL = 1;
export const MOBILE = 2;

/** Zg as [real, imaginary]: √(ε − 1), and that over ε for vertical polarisation. */
function groundImpedance(input: ItmInput): [number, number] {
  const { permittivity } = input;
  const loss = (18000 * input.conductivitySm) / input.frequencyMHz;
  const real = Math.sqrt((Math.hypot(permittivity - 1, loss) + permittivity - 1) / 2);
  const imaginary = loss / (2 * real);
  if (input.polarization === 'horizontal') return [real, imaginary];
  const norm = permittivity ** 2 + loss ** 2;
  return [(real * permittivity + imaginary * loss) / norm, (imaginary * permittivity - real * loss) / norm];
}

function scaledCurve([baseDb, bumpDb, riseKm, centreKm, widthKm]: ClimateCurve, scale: number): VariabilityCurve {
  return { bump: [bumpDb * scale, centreKm * 1000, widthKm * 1000], baseDb: baseDb * scale, riseM: riseKm * 1000 };
}

/** σT over effective distance, on the side of the median that the deviate asks for. Algorithm eqs. 5.6 to 5.8. */
function timeSpreadCurve(climateNumber: number, wavenumber: number, deviate: number): VariabilityCurve {
  const climate = CLIMATES[climateNumber - 1];
  const factor = ([base, height, sharpness]: FrequencyFactor = [1, 0, 0]): number =>
    base + height / ((sharpness * Math.log(0.133 * wavenumber)) ** 2 + 1);
  if (deviate < 0) return scaledCurve(climate.fading, factor(climate.fadingFactor));
  const { ductingDeviate, ductingSpread } = climate;
  const ducting = deviate > ductingDeviate ? ductingSpread + ((1 - ductingSpread) * ductingDeviate) / deviate : 1;
  return scaledCurve(climate.enhancement, factor(climate.enhancementFactor) * ducting);
}

/** The approximation misses 0 by 1e-9, which would cost the median its short cut. */
function percentDeviate(percent: number): number {
  return percent === 50 ? 0 : normalDeviate(percent / 100);
}

export function itmParams(input: ItmInput): ItmParams {
  const { frequencyMHz, variabilityMode } = input;
  const wavenumber = frequencyMHz / 47.7;
  const cbrtFrequency = Math.cbrt(frequencyMHz);
  const [impedanceReal, impedanceImaginary] = groundImpedance(input);
  const service = variabilityMode % 10;
  // A service that cannot tell two kinds of variability apart uses one percentage for both.
  const situationDeviate = percentDeviate(input.situationPct);
  const timeDeviate = service === SINGLE_MESSAGE ? situationDeviate : percentDeviate(input.timePct);
  const locationDeviate = [situationDeviate, situationDeviate, timeDeviate, percentDeviate(input.locationPct)][service];
  const isExtreme = [timeDeviate, locationDeviate, situationDeviate].some((deviate) => Math.abs(deviate) > 3.1);
  return {
    frequencyMHz,
    logFrequency: Math.log(frequencyMHz),
    cbrtFrequency,
    wavenumber,
    seaLevelRefractivity: input.refractivity,
    impedanceReal,
    impedanceImaginary,
    groundFactor: 0.017778 / (cbrtFrequency * Math.hypot(impedanceReal, impedanceImaginary)),
    median: scaledCurve(CLIMATES[input.climate - 1].median, 1),
    timeSpread: timeSpreadCurve(input.climate, wavenumber, timeDeviate),
    kneeM: Math.cbrt(575.7e12 / wavenumber),
    service,
    locationWeight: variabilityMode % 20 >= 10 ? 0 : 1,
    situationWeight: variabilityMode >= 20 ? 0 : 1,
    timeDeviate,
    locationDeviate,
    situationDeviate,
    warnings: (+(frequencyMHz < 40 || frequencyMHz > 10_000) << 2) | (+isExtreme << 13),
  };
}
