import type { CurveModel, LinkParams } from './model';
import type { ModelParameters } from './parameters';

export const HATA_AREAS = { largeCity: 0, urban: 1, suburban: 2, quasiOpen: 3, open: 4 };

export interface HataSetup {
  frequencyMHz: number;
  txHeightM: number;
  rxHeightM: number;
  area: number;
  /** 1 for the COST-231 extension to 2 GHz. */
  extended: number;
}

/** The mobile antenna's correction a(h). Hata (1980), table III. */
function mobileGainDb({ frequencyMHz, rxHeightM, area }: HataSetup, logF: number): number {
  if (area !== HATA_AREAS.largeCity) return (1.1 * logF - 0.7) * rxHeightM - (1.56 * logF - 0.8);
  if (frequencyMHz <= 300) return 8.29 * Math.log10(1.54 * rxHeightM) ** 2 - 1.1;
  return 3.2 * Math.log10(11.75 * rxHeightM) ** 2 - 4.97;
}

/** What an area loses against a medium city. */
function areaLossDb({ frequencyMHz, area, extended }: HataSetup, logF: number): number {
  if (area === HATA_AREAS.largeCity) return 3 * extended;
  if (area === HATA_AREAS.urban) return 0;
  if (area === HATA_AREAS.suburban) return -2 * Math.log10(frequencyMHz / 28) ** 2 - 5.4;
  return -4.78 * logF * logF + 18.33 * logF - (area === HATA_AREAS.open ? 40.94 : 35.94);
}

/** Hata (1980), table III; extended, COST 231 final report §4.4.1. */
export function hataLossDb(setup: HataSetup, distanceM: number): number {
  const logF = Math.log10(setup.frequencyMHz);
  const logH = Math.log10(setup.txHeightM);
  const frequencyDb = setup.extended ? 46.3 + 33.9 * logF : 69.55 + 26.16 * logF;
  const distanceDb = (44.9 - 6.55 * logH) * Math.log10(distanceM / 1000);
  return frequencyDb - 13.82 * logH - mobileGainDb(setup, logF) + distanceDb + areaLossDb(setup, logF);
}

export function hataSetup(link: LinkParams, { environment }: ModelParameters, extended: boolean): HataSetup {
  const { frequencyMHz, txHeightM, rxHeightM } = link;
  const area = HATA_AREAS[environment as keyof typeof HATA_AREAS];
  return { frequencyMHz, txHeightM, rxHeightM, area, extended: +extended };
}

function hataModel(extended: boolean): CurveModel<HataSetup> {
  return {
    kind: 'curve',
    shader: { file: 'terrestrial/hata.wgsl', name: 'hata', substitutions: HATA_AREAS },
    setUp: (link, parameters) => hataSetup(link, parameters, extended),
    lossDb: hataLossDb,
  };
}

export const hata = hataModel(false);
export const cost231Hata = hataModel(true);
