import { normalDeviate } from '../../../core/normal';
import type { LinkParams } from '../model';
import type { ModelParameters } from '../parameters';
import { CLIMATES, type ClimateCurve, type FrequencyFactor } from './climates';

/** Relative permittivity and S/m. Hufford, Longley and Kissick (1982), Table 3. */
const GROUNDS: Readonly<Record<string, ModelParameters>> = {
  average: { permittivity: 15, conductivitySm: 0.005 },
  poor: { permittivity: 4, conductivitySm: 0.001 },
  good: { permittivity: 25, conductivitySm: 0.02 },
  freshWater: { permittivity: 81, conductivitySm: 0.01 },
  seaWater: { permittivity: 81, conductivitySm: 5 },
};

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
function groundImpedance({ frequencyMHz, polarization }: LinkParams, parameters: ModelParameters): [number, number] {
  const ground = GROUNDS[`${parameters.ground}`] ?? parameters;
  const permittivity = +ground.permittivity;
  const loss = (18000 * +ground.conductivitySm) / frequencyMHz;
  const real = Math.sqrt((Math.hypot(permittivity - 1, loss) + permittivity - 1) / 2);
  const imaginary = loss / (2 * real);
  if (polarization === 'horizontal') return [real, imaginary];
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

export function itmParams(link: LinkParams, parameters: ModelParameters): ItmParams {
  const { frequencyMHz } = link;
  const climate = +parameters.climate;
  const variabilityMode = +parameters.variabilityMode;
  const wavenumber = frequencyMHz / 47.7;
  const cbrtFrequency = Math.cbrt(frequencyMHz);
  const [impedanceReal, impedanceImaginary] = groundImpedance(link, parameters);
  // The last digit is the service; 10 more drops location variability, and 20 more situation variability.
  const service = variabilityMode % 10;
  // A service that cannot tell two kinds of variability apart uses one percentage for both.
  const situationDeviate = percentDeviate(+parameters.situationPct);
  const timeDeviate = service === SINGLE_MESSAGE ? situationDeviate : percentDeviate(+parameters.timePct);
  const broadcastDeviate = percentDeviate(+parameters.locationPct);
  const locationDeviate = [situationDeviate, situationDeviate, timeDeviate, broadcastDeviate][service];
  const isExtreme = [timeDeviate, locationDeviate, situationDeviate].some((deviate) => Math.abs(deviate) > 3.1);
  return {
    frequencyMHz,
    logFrequency: Math.log(frequencyMHz),
    cbrtFrequency,
    wavenumber,
    seaLevelRefractivity: +parameters.refractivity,
    impedanceReal,
    impedanceImaginary,
    groundFactor: 0.017778 / (cbrtFrequency * Math.hypot(impedanceReal, impedanceImaginary)),
    median: scaledCurve(CLIMATES[climate - 1].median, 1),
    timeSpread: timeSpreadCurve(climate, wavenumber, timeDeviate),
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
