import type { DataLoader } from '../../core/data';
import type { P533Area } from '../../engine/hf/p533/area-slice';
import type { ReceiverRequirements } from '../../engine/hf/p533/quantities';
import { type AreaAxis, axisValue } from '../../formats/iturhfprop/area';
import { type IturhfpropJob, type JobTerminal, jobManMadeNoise } from '../../formats/iturhfprop/job';
import { type GainTable, isotropicTable } from '../../propagation/hf/antennas/gain-table';
import { gainTableFromPattern } from '../../propagation/hf/antennas/pattern';
import type { P533BandInputs } from '../../propagation/hf/p533/band';
import type { IonosphereInputs } from '../../propagation/hf/p533/ionosphere';
import { loadMonthData, type MonthData } from '../../propagation/hf/p533/month';
import { percentileInDeciles } from '../../propagation/hf/p533/percentile';

/** The rounded constants of the ITU's program, whose product is a little under 1. */
const ITU_RADIANS_PER_DEGREE = 0.0174532925;
const ITU_DEGREES_PER_RADIAN = 57.2957795;

/** A job as the inputs of P.533. */
export interface JobModelInputs extends Omit<P533Area, 'quantities'> {
  ionosphere(month: number, hour: number): IonosphereInputs;
  month(month: number, loadData: DataLoader): Promise<MonthData>;
}

/** With the quirks, a file's table is that of the nearest megahertz, turned by whole degrees, and takes no offset. */
function terminalGains(job: IturhfpropJob, end: JobTerminal, frequencyMHz: number): GainTable {
  const { antenna } = end;
  if (!antenna) return isotropicTable(end.gainOffsetDb);
  if (job.referenceQuirks) {
    const beamDeg = Math.trunc(end.bearingDeg * ITU_RADIANS_PER_DEGREE * ITU_DEGREES_PER_RADIAN);
    return { ...gainTableFromPattern(antenna.pattern, Math.ceil(frequencyMHz - 0.5)), beamDeg };
  }
  const { azimuths, gainsDbi } = gainTableFromPattern(antenna.pattern, frequencyMHz);
  return { beamDeg: end.bearingDeg, azimuths, gainsDbi: gainsDbi.map((gainDbi) => gainDbi + end.gainOffsetDb) };
}

/**
 * The ITU's program steps along a row in radians, so rounding decides the time zone of a receiver on a multiple of 15°.
 * This moves such a receiver into that zone, by `epsilonDeg`.
 */
function zonedLon(axis: AreaAxis, index: number, epsilonDeg: number): number {
  const lon = axisValue(axis, index);
  const edge = Math.round(lon / 15);
  if (Math.abs(lon - 15 * edge) > 1e-9) return lon;
  const radians = axis.from * ITU_RADIANS_PER_DEGREE + index * (axis.stepDeg * ITU_RADIANS_PER_DEGREE);
  const zone = Math.trunc(radians / (15 * ITU_RADIANS_PER_DEGREE));
  return zone === edge ? 15 * edge : 15 * edge - Math.sign(edge) * epsilonDeg;
}

/** `inSinglePrecision` is for the GPU. */
export function jobModelInputs(job: IturhfpropJob, inSinglePrecision: boolean): JobModelInputs {
  const { area, ssn, referenceQuirks, powerDbKw, noise } = job;
  const manMadeNoise = jobManMadeNoise(job);
  const bands = job.frequenciesMHz.map(
    (frequencyMHz): P533BandInputs => ({
      frequencyMHz,
      powerDbKw,
      manMadeNoise,
      txAntenna: terminalGains(job, job.tx, frequencyMHz),
      rxAntenna: terminalGains(job, job.rx, frequencyMHz),
    }),
  );
  const requirements: ReceiverRequirements = {
    bandwidthHz: job.bandwidthHz,
    requiredSnrDb: job.requiredSnrDb,
    digital: job.isDigital ? job.digital : undefined,
    percentileDeciles: percentileInDeciles(job.sharePct),
    fixedNoiseDb: typeof noise === 'number' && noise < 0 ? -noise : null,
  };
  const epsilonDeg = inSinglePrecision ? 1e-4 : 1e-9;
  return {
    tx: { lat: job.tx.lat, lon: job.tx.lon },
    longPath: job.longPath,
    lats: Float64Array.from({ length: area.lat.count }, (_, i) => axisValue(area.lat, i)),
    lons: Float64Array.from({ length: area.lon.count }, (_, i) =>
      referenceQuirks ? zonedLon(area.lon, i, epsilonDeg) : axisValue(area.lon, i),
    ),
    bands,
    requirements,
    ionosphere: (month, hour) => ({ month, hourUtc: hour % 24, ssn, foF2OverrideMHz: null, referenceQuirks }),
    month: async (month, loadData) => {
      const data = await loadMonthData(loadData, month);
      return { ...data, decileTable: job.decileTable ?? data.decileTable };
    },
  };
}
