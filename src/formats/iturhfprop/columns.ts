import type { P533Quantity } from '../../engine/hf/p533/quantities';
import { LAYER_E, LAYER_F2, modeCode, modeName } from '../../propagation/hf/mode-code';
import { NO_SIGNAL_DB } from '../../propagation/hf/p533/circuit';

/** A column of the report. Its names and widths are those that users' scripts expect of ITURHFProp. */
export interface ReportColumn {
  quantity: P533Quantity | 'lat' | 'lon';
  csvName: string;
  /** `XX` stands for the job's share of the month. */
  heading: string;
  width: number;
  decimals: number;
  /** What is printed where the circuit has no such value. */
  absent: number;
  /** For a column of modes. */
  label?: (value: number) => string;
}

type Style = Partial<Pick<ReportColumn, 'width' | 'decimals' | 'absent' | 'label'>>;

const LEVEL: Style = { absent: NO_SIGNAL_DB };
const WIDE: Style = { width: 9 };
const FINE: Style = { width: 9, decimals: 4 };
const FINE_LEVEL: Style = { ...FINE, ...LEVEL };
const hopsOff = (layer: number): Style => ({ label: (hops) => modeName(modeCode(hops, layer)) });

function column(quantity: ReportColumn['quantity'], csvName: string, heading: string, style: Style = {}): ReportColumn {
  return { quantity, csvName, heading, width: 7, decimals: 2, absent: 0, ...style };
}

/** A column whose heading starts with its name. */
function named(quantity: P533Quantity, csvName: string, meaning: string, style?: Style): ReportColumn {
  return column(quantity, csvName, `${csvName} - ${meaning}`, style);
}

function deciles(upper: P533Quantity, lower: P533Quantity, suffix: string, of: string, style?: Style): ReportColumn[] {
  return [
    named(upper, `Du${suffix}`, `Upper decile deviation of ${of} (dB)`, style),
    named(lower, `Dl${suffix}`, `Lower decile deviation of ${of} (dB)`, style),
  ];
}

function ofDominant(quantity: P533Quantity, name: string, meaning: string): ReportColumn {
  return column(quantity, `DM${name}`, `Dominant mode - ${meaning}`);
}

/** The columns of each option. They are printed in this order, whatever the job's. */
export const REPORT_COLUMNS = {
  RPT_RXLOCATION: [
    column('lat', 'rxlat', 'Receiver latitude (deg)', FINE),
    column('lon', 'rxlng', 'Receiver longitude (deg)', FINE),
  ],
  RPT_D: [column('distanceKm', 'distance', 'D - Path distance (km)', WIDE)],
  RPT_DMAX: [
    named('dmaxKm', 'dmax', 'Path maximum hop distance (km)'),
    named('slantKm', 'ptick', 'Slant Path distance (km)', WIDE),
  ],
  RPT_ELE: [named('elevationDeg', 'ele', 'Path minimum Rx elevation angle (deg)', { absent: 360 })],
  RPT_BMUF: [named('basicMufMHz', 'BMUF', 'Path basic MUF (MHz)')],
  RPT_BMUFD: ([50, 90, 10] as const).map((pct) => named(`muf${pct}MHz`, `MUF${pct}`, `${pct}% Path basic MUF (MHz)`)),
  RPT_OPMUF: [named('operationalMufMHz', 'OPMUF', 'Operation MUF (MHz)')],
  RPT_OPMUFD: ([90, 10] as const).map((pct) =>
    named(`operationalMuf${pct}MHz`, `OPMUF${pct}`, `${pct}% Operation MUF (MHz)`),
  ),
  RPT_N0_F2: [column('minF2Hops', 'n0_F2', 'Lowest order mode for the F2 layer', hopsOff(LAYER_F2))],
  RPT_N0_E: [column('minEHops', 'n0_E', 'Lowest order mode for the E layer', hopsOff(LAYER_E))],
  RPT_E: [column('fieldDbuVm', 'Ep', 'E - Path Field Strength (dB(1uV/m))')],
  RPT_PR: [column('receivedPowerDbw', 'PR', 'Pr - Median receiver power (dB)')],
  RPT_GRW: [named('rxGainDbi', 'Grw', 'Receive Antenna Gain (dbi)')],
  RPT_NOISESOURCES: [
    named('atmosphericDb', 'FaA', 'Atmospheric noise (dB)'),
    named('manMadeDb', 'FaM', 'Man-made noise (dB)'),
    named('galacticDb', 'FaG', 'Galactic noise (dB)'),
  ],
  RPT_NOISESOURCESD: [
    ...deciles('atmosphericUpperDb', 'atmosphericLowerDb', 'A', 'atmospheric noise'),
    ...deciles('manMadeUpperDb', 'manMadeLowerDb', 'M', 'man-made noise'),
    // The layout has this heading over the galactic deciles too.
    ...deciles('galacticDecileDb', 'galacticDecileDb', 'G', 'atmospheric noise'),
  ],
  RPT_NOISETOTALD: deciles('noiseUpperDb', 'noiseLowerDb', 'T', 'total noise'),
  RPT_NOISETOTAL: [named('noiseDb', 'FamT', 'Total noise (dB)')],
  RPT_SNR: [named('snrDb', 'SNR', 'Median signal-to-noise ratio (dB)')],
  RPT_SNRD: deciles('snrUpperDb', 'snrLowerDb', 'SN', 'signal-to-noise ratio'),
  RPT_SNRXX: [named('snrAtPercentileDb', 'SNRXXp', 'Signal-to-noise ratio at XX% of month', LEVEL)],
  RPT_SIR: [named('sirDb', 'SIR', 'Signal-to-interference ratio (dB)', LEVEL)],
  RPT_SIRD: deciles('sirUpperDb', 'sirLowerDb', 'SI', 'signal-to-interference ratio', LEVEL),
  RPT_RSN: [
    named('snrPct', 'RSN', 'Probability that the required SNR is achieved (%)'),
    named('timeSpreadPct', 'RT', 'Probability that the required time spread T0 is not exceeded (%)'),
    named('frequencySpreadPct', 'RF', 'Probability that the required frequency spread f0 is not exceeded (%)'),
  ],
  RPT_BCR: [named('reliabilityPct', 'BCR', 'Basic circuit reliability (%)')],
  RPT_OCR: [named('overallPct', 'OCR', 'Overall circuit reliability not considering scattering (%)')],
  RPT_OCRS: [
    named('overallWithScatterPct', 'OCRs', 'Overall circuit reliability considering scattering (%)'),
    column('scatterPct', 'probocc', 'Probocc - Probability of scattering (%)'),
  ],
  RPT_MIR: [named('multimodePct', 'MIR', 'Multimode Interference (%)', LEVEL)],
  RPT_DOMMODE: [
    column('dominantCode', 'DMidx', 'Dominant mode', { label: modeName }),
    ofDominant('dominantElevationDeg', 'ele', 'Elevation angle (deg)'),
    ofDominant('dominantDelayMs', 'tau', 'Delay (mS)'),
    ofDominant('dominantLossDb', 'Lb', 'Loss (dB)'),
    ofDominant('dominantSupport', 'Fprob', 'Propagation probability (%)'),
    ofDominant('dominantHeightKm', 'hr', 'Virtual height (km)'),
    ofDominant('dominantPowerDbw', 'Prw', 'Median received power (dB)'),
    ofDominant('dominantRxGainDbi', 'Grw', 'Receiver Antenna Gain (dBi)'),
    ofDominant('dominantFieldDbuVm', 'Ew', 'Field Strength (dB(1uV/m))'),
    ofDominant('dominantMufMHz', 'BMUF', 'Basic MUF (MHz)'),
  ],
  RPT_ESL: [
    column('shortFieldDbuVm', 'Es', 'Short Path (<=7000 km) Field Strength (dB(1uV/m))', FINE_LEVEL),
    column('longFieldDbuVm', 'El', 'Long Path (>9000km) Field Strength (dB(1uV/m))', FINE_LEVEL),
  ],
  RPT_LONG: [
    column('freeSpaceDbuVm', 'E0', 'Free-space Field Strength 3 MW e.i.r.p. (dB(1uV/m)', FINE_LEVEL),
    column('focusingDb', 'Gap', 'Increased Long Distance Field Strength due to Focusing (dB)', FINE_LEVEL),
    column('longPathLossDb', 'Ly', '"Not otherwise included loss" (dB)', FINE),
    column('upperReferenceMHz', 'fM', 'Upper Reference Frequency (MHz)', FINE),
    column('lowerReferenceMHz', 'fL', 'Lower Reference Frequency (MHz)', FINE),
    column('txCorrection', 'K0', 'Correction Factor at T + d0/2', FINE),
    column('rxCorrection', 'K1', 'Correction Factor at R - d0/2', FINE),
    column('longTxGainDbi', 'Gtl', 'Max Antenna Gain G_tl (0 - 8 deg)', FINE_LEVEL),
    column('rxGainDbi', 'Grw', 'Max Antenna Gain G_rw (0 - 8 deg)', FINE),
    column('gyroMHz', 'fH', 'Mean gyrofrequency', FINE),
    column('frequencyFactor', 'Fscale', 'Scale factor f(f ,fL, fM, fH)', FINE_LEVEL),
  ],
} satisfies Record<string, ReportColumn[]>;

export type ReportOption = keyof typeof REPORT_COLUMNS;
export const REPORT_OPTIONS = Object.keys(REPORT_COLUMNS) as ReportOption[];
