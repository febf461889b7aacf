import { expect, test } from 'vitest';
import { formatPower, formatSigned } from '../../../src/app/ui/format';
import { parseNumber } from '../../../src/app/ui/parse-number';

test('numbers are read with either decimal mark, and an ambiguous one is refused', () => {
  expect([' 446,1', '−3.5', '.5', '1e3', '0,125'].map(parseNumber)).toEqual([446.1, -3.5, 0.5, 1000, 0.125]);
  expect(() => parseNumber('1,800')).toThrow('1800 or 1.800');
  for (const text of ['', '12 m', '0x10', 'Infinity', '1.2.3']) expect(() => parseNumber(text)).toThrow(/number/);
});

test('a power keeps three digits from microwatts to kilowatts', () => {
  expect([-30, 0, 14, 29.999, 30, 62.5].map(formatPower)).toEqual(['1 µW', '1 mW', '25.1 mW', '1 W', '1 W', '1.78 kW']);
});

test('a value that rounds to zero has no sign', () => {
  expect([-0.04, 0.04, -2, 2].map((db) => formatSigned(db, 1))).toEqual(['0.0', '0.0', '−2.0', '+2.0']);
});
