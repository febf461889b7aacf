import { InputError } from '../core/errors';
import type { Polarization } from '../propagation/link-budget';
import type { Project } from './project';
import { type Radio, radioSchema } from './radio';
import { type Sector, sectorSchema } from './site';

/** Typical equipment for one service. It is a starting point, not a statement of what a licence allows. */
export interface Band {
  name: string;
  group: string;
  sector: Partial<Sector>;
  radio: Partial<Radio>;
  polarization?: Polarization;
}

type Equipment = Omit<Band, 'name' | 'group'>;

function omni(gainDbi: number, verticalBeamwidthDeg: number, feederLossDb: number): Partial<Sector> {
  return { gainDbi, verticalBeamwidthDeg, feederLossDb };
}

const HANDHELD = { heightM: 1.5, gainDbi: 0, lossDb: 3, noiseFigureDb: 7, requiredSnrDb: 10, fadeMarginDb: 10 };

const MOBILE_RADIO: Equipment = {
  sector: { ...omni(5.15, 30, 2), powerDbm: 44 },
  radio: { ...HANDHELD, bandwidthKHz: 12.5, txPowerDbm: 37 },
};
const MARINE: Equipment = {
  sector: { ...omni(5.15, 30, 2), powerDbm: 44 },
  radio: { ...HANDHELD, heightM: 4, gainDbi: 3, lossDb: 1, bandwidthKHz: 16, txPowerDbm: 44, shadowingDb: 3 },
};
const PMR446: Equipment = {
  sector: { ...omni(2.15, 78, 0), powerDbm: 27 },
  radio: { ...HANDHELD, bandwidthKHz: 12.5, txPowerDbm: 27 },
};
const LONG_FAST: Equipment = {
  sector: { ...omni(3, 60, 0.5), powerDbm: 22 },
  radio: {
    ...HANDHELD,
    gainDbi: 2,
    lossDb: 1,
    bandwidthKHz: 250,
    noiseFigureDb: 6,
    requiredSnrDb: -17.5,
    txPowerDbm: 22,
    siteNoiseFigureDb: 6,
    loadPct: 10,
  },
};
const LORAWAN: Equipment = {
  sector: { ...omni(3, 60, 1), powerDbm: 14 },
  radio: { ...LONG_FAST.radio, gainDbi: 0, bandwidthKHz: 125, requiredSnrDb: -20, txPowerDbm: 14, loadPct: 1 },
};
const BROADCAST = { heightM: 10, fadeMarginDb: 9, shadowingDb: 5.5, loadPct: 100 };
const FM: Equipment = {
  sector: { ...omni(5.15, 35, 1), powerDbm: 60 },
  radio: { ...BROADCAST, gainDbi: 2.15, lossDb: 2, bandwidthKHz: 200, noiseFigureDb: 15, requiredSnrDb: 30 },
};
const TV: Equipment = {
  sector: { ...omni(10, 8, 1.5), powerDbm: 60, tiltDeg: 1 },
  radio: { ...BROADCAST, gainDbi: 13, lossDb: 4, bandwidthKHz: 7770, noiseFigureDb: 6, requiredSnrDb: 20 },
  polarization: 'horizontal',
};
const WIFI: Equipment = {
  sector: { ...omni(5, 30, 0), powerDbm: 15 },
  radio: { ...HANDHELD, lossDb: 0, bandwidthKHz: 20_000, requiredSnrDb: 4, txPowerDbm: 15, loadPct: 30 },
};
const MICROWAVE_LINK: Equipment = {
  sector: {
    horizontalBeamwidthDeg: 3.2,
    verticalBeamwidthDeg: 3.2,
    gainDbi: 34.5,
    frontToBackDb: 55,
    feederLossDb: 1,
    powerDbm: 24,
  },
  radio: {
    heightM: 20,
    gainDbi: 34.5,
    lossDb: 1,
    bandwidthKHz: 28_000,
    noiseFigureDb: 5,
    requiredSnrDb: 20,
    fadeMarginDb: 25,
    txPowerDbm: 24,
    loadPct: 100,
  },
};

const PANEL = { horizontalBeamwidthDeg: 65, frontToBackDb: 30, tiltDeg: 3, feederLossDb: 1 };

/** A macro cell. The phone's uplink fills about 700 kHz at the cell's edge. */
function macroCell(bandwidthMHz: number, gainDbi: number, powerDbm: number, subcarrierKHz = 15): Equipment {
  const uplinkSharePct = (4.8 * subcarrierKHz) / bandwidthMHz;
  return {
    sector: { ...PANEL, verticalBeamwidthDeg: gainDbi < 17 ? 10 : 7, gainDbi, powerDbm },
    radio: {
      ...HANDHELD,
      bandwidthKHz: 1000 * bandwidthMHz,
      requiredSnrDb: -4,
      fadeMarginDb: 8,
      subcarrierKHz,
      siteNoiseFigureDb: 3,
      uplinkSharePct,
    },
  };
}

/** By group: id, name, frequency in MHz (the downlink's middle, where there are two), equipment. */
const BANDS_BY_GROUP: Record<string, [string, string, number, Equipment][]> = {
  'Two-way radio': [
    ['vhf', 'VHF land mobile', 160, MOBILE_RADIO],
    ['uhf', 'UHF land mobile', 460, MOBILE_RADIO],
    ['marine', 'Marine VHF, channel 16', 156.8, MARINE],
    ['pmr446', 'PMR446', 446.1, PMR446],
  ],
  Amateur: [
    ['amateur-6m', '6 m', 51.5, MOBILE_RADIO],
    ['amateur-2m', '2 m', 145.5, MOBILE_RADIO],
    ['amateur-70cm', '70 cm', 433.5, MOBILE_RADIO],
    ['amateur-23cm', '23 cm', 1297.5, MOBILE_RADIO],
  ],
  'LoRa and mesh': [
    ['meshtastic-868', 'Meshtastic 868 (LongFast)', 869.525, LONG_FAST],
    ['meshtastic-915', 'Meshtastic 915 (LongFast)', 906.875, LONG_FAST],
    ['meshtastic-433', 'Meshtastic 433 (LongFast)', 433.875, LONG_FAST],
    ['lorawan-868', 'LoRaWAN 868 (SF12)', 868.1, LORAWAN],
  ],
  Broadcast: [
    ['fm', 'FM radio', 98, FM],
    ['tv', 'UHF television (DVB-T2)', 602, TV],
  ],
  'Wi-Fi and microwave': [
    ['wifi-2.4', 'Wi-Fi 2.4 GHz', 2437, WIFI],
    ['wifi-5', 'Wi-Fi 5 GHz', 5500, WIFI],
    ['microwave-11', 'Microwave hop, 11 GHz', 11_200, MICROWAVE_LINK],
  ],
  LTE: [
    ['lte-1', 'Band 1 (2100 MHz)', 2140, macroCell(20, 18, 46)],
    ['lte-3', 'Band 3 (1800 MHz)', 1842.5, macroCell(20, 17.5, 46)],
    ['lte-7', 'Band 7 (2600 MHz)', 2655, macroCell(20, 18, 46)],
    ['lte-8', 'Band 8 (900 MHz)', 942.5, macroCell(10, 16, 46)],
    ['lte-20', 'Band 20 (800 MHz)', 806, macroCell(10, 15.5, 46)],
    ['lte-28', 'Band 28 (700 MHz)', 780.5, macroCell(10, 15, 46)],
    ['lte-38', 'Band 38 (2600 MHz TDD)', 2595, macroCell(20, 18, 46)],
    ['lte-40', 'Band 40 (2300 MHz TDD)', 2350, macroCell(20, 18, 46)],
    ['lte-41', 'Band 41 (2500 MHz TDD)', 2593, macroCell(20, 18, 46)],
  ],
  '5G NR': [
    ['n77', 'n77 (3.7 GHz)', 3750, macroCell(100, 24, 53, 30)],
    ['n78', 'n78 (3.5 GHz)', 3550, macroCell(100, 24, 53, 30)],
    ['n258', 'n258 (26 GHz)', 25_875, macroCell(100, 28, 33, 120)],
  ],
};

export const BANDS: Readonly<Record<string, Band>> = Object.fromEntries(
  Object.entries(BANDS_BY_GROUP).flatMap(([group, rows]) =>
    rows.map(([id, name, frequencyMHz, equipment]) => [
      id,
      { ...equipment, name, group, sector: { ...equipment.sector, frequencyMHz } },
    ]),
  ),
);

/** A sector with a band's equipment, or with the defaults when there is no such band. */
export function bandSector(bandId: string | undefined, azimuthDeg = 0): Sector {
  return sectorSchema.parse({ ...(bandId && BANDS[bandId]?.sector), azimuthDeg });
}

/**
 * Returns a copy of the project with a band's typical equipment: the radio, the polarization and every sector. Sectors
 * keep their azimuths, and stay switched on or off. An unknown id throws an `InputError` that lists the known ones.
 *
 * @example
 * ```ts
 * const mesh = applyBand(project, 'meshtastic-868');
 * console.log(mesh.sites[0].sectors[0].frequencyMHz); // 869.525
 * ```
 */
export function applyBand(project: Project, bandId: string): Project {
  if (!Object.hasOwn(BANDS, bandId)) {
    throw new InputError(`there is no band "${bandId}"; the bands are ${Object.keys(BANDS).join(', ')}`);
  }
  const band = BANDS[bandId];
  return {
    ...project,
    radio: radioSchema.parse({ ...band.radio, band: bandId }),
    propagation: { ...project.propagation, polarization: band.polarization ?? 'vertical' },
    sites: project.sites.map((site) => ({
      ...site,
      sectors: site.sectors.map(({ azimuthDeg, enabled }) => ({ ...bandSector(bandId, azimuthDeg), enabled })),
    })),
  };
}
