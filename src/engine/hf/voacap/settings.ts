import { dbFromPower } from '../../../core/math';
import type { HfSettings } from '../../../project/hf';
import { NOISE_ENVIRONMENTS } from '../../../propagation/hf/man-made-noise';
import type { IonosphereConditions } from '../../../propagation/hf/voacap/ionosphere';
import {
  manMadeNoise,
  type SystemParameters,
  type VoacapBand,
  variantFlags,
} from '../../../propagation/hf/voacap/system';
import { gainTableAt } from '../antenna-gains';

export function ionosphereConditions(settings: HfSettings, hourUtc: number): IonosphereConditions {
  const { sunspots, foF2OverrideMHz, voacap } = settings;
  const { coefficients, fprob } = voacap;
  return { ssn: sunspots.number, hourUtc, foF2Map: coefficients, fprob, foF2OverrideMHz: foF2OverrideMHz ?? 0 };
}

export function systemParameters(settings: HfSettings): SystemParameters {
  const { voacap } = settings;
  const { at1MHzDb, dbPerDecade } = NOISE_ENVIRONMENTS[settings.noise];
  return {
    longPath: settings.longPath,
    minElevationDeg: voacap.minElevationDeg,
    blendsModels: true,
    ...variantFlags(voacap.absorption),
    ...(voacap.manMadeNoiseDbw3MHz === null
      ? { manMadeAt1MHzDb: at1MHzDb, manMadeDbPerDecade: dbPerDecade }
      : manMadeNoise(voacap.manMadeNoiseDbw3MHz)),
    unlimitedNoiseSpread: false,
    requiredSnrDbHz: settings.requiredSnrDb + dbFromPower(settings.bandwidthHz),
    requiredReliabilityPct: settings.requiredReliabilityPct,
    multipathPowerToleranceDb: voacap.multipathPowerToleranceDb,
    multipathDelayToleranceMs: voacap.multipathDelayToleranceMs,
  };
}

export function voacapBand(settings: HfSettings, frequencyMHz: number): VoacapBand {
  return {
    frequencyMHz,
    powerDbw: dbFromPower(settings.powerW),
    txAntenna: gainTableAt(settings.txAntennas, frequencyMHz),
    rxAntenna: gainTableAt(settings.rxAntennas, frequencyMHz),
    rxEfficiencyDb: settings.voacap.rxEfficiencyDb,
  };
}
