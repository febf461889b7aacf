import { packTables } from '../../../compute/gpu/buffers';
import type { Gpu } from '../../../compute/gpu/gpu';
import type { Substitutions } from '../../../compute/gpu/shader';
import { EARTH_RADIUS_KM } from '../../../propagation/hf/great-circle';
import { FIELD_COSINE_TERMS, FIELD_SINE_TERMS, GEOMAGNETIC_POLE } from '../../../propagation/hf/magnetic-field';
import { POWERS_BY_ORDER } from '../../../propagation/hf/p533/f2-maps';
import { hourlySunVectors } from '../../../propagation/hf/p533/ionosphere';
import { LATTICE_STEP_DEG } from '../../../propagation/hf/p533/lattice';
import { HOP_FACTOR, WINTER_ANOMALIES } from '../../../propagation/hf/p533/long-path';
import {
  AURORAL_LOSSES_DB,
  EXPONENT_BREAKS_DEG,
  EXPONENT_POLYNOMIALS,
  NOON_ABSORPTION,
  NOON_ROWS,
} from '../../../propagation/hf/p533/loss-tables';
import type { MonthData } from '../../../propagation/hf/p533/month';
import { NORTHERN_SEASONS } from '../../../propagation/hf/p533/muf-deciles';
import { DAILY_LOWER_DB, DAILY_UPPER_DB, MUF_RATIOS } from '../../../propagation/hf/p533/reliability';
import { COS_SUNSET_ZENITH } from '../../../propagation/hf/sun';

const FIXED_TABLES = {
  FIELD_COSINE_TERMS,
  FIELD_SINE_TERMS,
  POWERS_BY_ORDER,
  HOP_FACTOR,
  WINTER_ANOMALIES,
  AURORAL_LOSSES_DB,
  EXPONENT_BREAKS_DEG,
  EXPONENT_POLYNOMIALS,
  NOON_ABSORPTION,
  NOON_ROWS,
  NORTHERN_SEASONS,
  DAILY_LOWER_DB,
  DAILY_UPPER_DB,
  MUF_RATIOS,
};

function monthTables({ coefficients, decileTable }: MonthData): [string, ArrayLike<number>][] {
  return Object.entries({
    NOISE_MAPS: coefficients.noiseMaps,
    NOISE_MAP_TRENDS: coefficients.noiseMapTrends,
    NOISE_SPECTRA: coefficients.noiseSpectra,
    NOISE_DECILES: coefficients.noiseDeciles,
    HOURLY_SUN: hourlySunVectors(coefficients.month),
    DECILE_TABLE: decileTable,
  });
}

/** The buffer of shaders/hf/tables.wgsl: the fixed tables, then room for those of twelve months. */
export class GpuTables {
  readonly buffer: GPUBuffer;
  /** The constants of the HF shaders, and where each table starts. */
  readonly substitutions: Substitutions;
  private readonly monthsStart: number;
  private readonly written: MonthData[] = [];

  /** Any month shows the layout of all. */
  constructor(
    private readonly gpu: Gpu,
    sample: MonthData,
  ) {
    const fixed = packTables(Object.entries(FIXED_TABLES));
    const month = packTables(monthTables(sample));
    this.monthsStart = fixed.values.length;
    this.buffer = gpu.buffer('hfTables', fixed.values.byteLength + 12 * month.values.byteLength);
    gpu.device.queue.writeBuffer(this.buffer, 0, fixed.values);
    this.substitutions = {
      ...Object.fromEntries([...fixed.starts, ...month.starts]),
      MONTHS: this.monthsStart,
      MONTH_SIZE: month.values.length,
      EARTH_RADIUS_KM,
      COS_SUNSET_ZENITH,
      LATTICE_STEP_DEG,
      GEOMAGNETIC_POLE: Object.values(GEOMAGNETIC_POLE).join(', '),
    };
  }

  /** Makes sure that the next dispatch finds this month. */
  use(data: MonthData): void {
    const index = data.coefficients.month - 1;
    if (this.written[index] === data) return;
    const { values } = packTables(monthTables(data));
    this.gpu.device.queue.writeBuffer(this.buffer, 4 * (this.monthsStart + index * values.length), values);
    this.written[index] = data;
  }
}
