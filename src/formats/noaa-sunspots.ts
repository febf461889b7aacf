import * as z from 'zod';
import { InputError } from '../core/errors';
import { twoDigits } from '../core/format';
import { checkByteLimit } from '../core/limits';
import { decodeText } from '../core/text';
import { numberIn, validate } from '../core/validate';
import type { HfSettings } from '../project/hf';
import { parseJson } from './json';

export const NOAA_FORECAST_URL = 'https://services.swpc.noaa.gov/json/solar-cycle/predicted-solar-cycle.json';
const MAX_FORECAST_BYTES = 1024 ** 2;

/** Sunspot numbers were revised upwards by about 45 % in 2015. The CCIR maps were fitted to the older scale. */
export const OLD_SCALE_FACTOR = 0.7;

const PLACE = "NOAA's sunspot forecast";

const forecastSchema = z.array(z.looseObject({ 'time-tag': z.string(), predicted_ssn: z.unknown() }), {
  error: 'expected a list of months',
});

/** The smoothed sunspot number for the next time that it is `month`, the present month included. */
export function readNoaaSunspots(bytes: Uint8Array, month: number, today: Date): HfSettings['sunspots'] {
  const year = today.getUTCFullYear() + (month > today.getUTCMonth() ? 0 : 1);
  const tag = `${year}-${twoDigits(month)}`;
  checkByteLimit(PLACE, bytes.length, MAX_FORECAST_BYTES);
  const forecast = validate(forecastSchema, parseJson(decodeText(bytes), PLACE), PLACE);
  const row = forecast.find((entry) => entry['time-tag'] === tag);
  if (!row) throw new InputError(`${PLACE} has no entry for ${tag}`);
  const published = validate(numberIn(0, 440), row.predicted_ssn, `${PLACE} for ${tag}`);
  return {
    number: Math.round(published * OLD_SCALE_FACTOR),
    source: `NOAA SWPC's smoothed forecast for ${tag} (${published}, times ${OLD_SCALE_FACTOR}), read on ${today.toISOString().slice(0, 10)}`,
  };
}
