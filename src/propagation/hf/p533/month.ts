import type { DataLoader } from '../../../core/data';
import { type HfCoefficients, loadHfCoefficients } from '../coefficients';
import { decileTableFrom, SEASON_MONTHS } from './muf-deciles';

/** The tables of one month. */
export interface MonthData {
  coefficients: HfCoefficients;
  decileTable: Float32Array;
}

const decileTables = new WeakMap<HfCoefficients, Float32Array>();
const months = new WeakMap<HfCoefficients, MonthData>();

/** Every caller gets the same object for a month. */
export async function loadMonthData(loadData: DataLoader, month: number): Promise<MonthData> {
  const [coefficients, ...seasonal] = await Promise.all(
    [month, ...SEASON_MONTHS].map((each) => loadHfCoefficients(loadData, each)),
  );
  const decileTable = decileTables.get(seasonal[0]) ?? decileTableFrom(seasonal);
  decileTables.set(seasonal[0], decileTable);
  const data = months.get(coefficients) ?? { coefficients, decileTable };
  months.set(coefficients, data);
  return data;
}
