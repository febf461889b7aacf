import { dbFromPower } from '../../../core/math';
import type { HfSettings } from '../../../project/hf';
import { NOISE_ENVIRONMENTS } from '../../../propagation/hf/man-made-noise';
import type { SkyConditions } from '../../../propagation/hf/voacap/sky';
import { type Band, manMadeNoise, type System, variantFlags } from '../../../propagation/hf/voacap/system';
import { gainTableAt } from '../antenna-gains';

export function conditionsOf({ sunspots, foF2OverrideMHz, voacap }: HfSettings, hourUtc: number): SkyConditions {
  const { coefficients, fprob } = voacap;
  return { ssn: sunspots.number, hourUtc, foF2Map: coefficients, fprob, foF2OverrideMHz: foF2OverrideMHz ?? 0 };
}

export function systemOf(settings: HfSettings): System {
  const { voacap } = settings;
  const { at1MHzDb, dbPerDecade } = NOISE_ENVIRONMENTS[settings.noise];
  return {
    longPath: settings.longPath,
    minElevationDeg: voacap.minElevationDeg,
    smooths: true,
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

export function bandOf(settings: HfSettings, frequencyMHz: number): Band {
  return {
    frequencyMHz,
    powerDbw: dbFromPower(settings.powerW),
    txGains: gainTableAt(settings.txAntennas, frequencyMHz),
    rxGains: gainTableAt(settings.rxAntennas, frequencyMHz),
    rxEfficiencyDb: settings.voacap.rxEfficiencyDb,
  };
}
